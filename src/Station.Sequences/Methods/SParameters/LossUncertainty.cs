using Station.Rf.Networks;
using Station.Sequences.Limits;

namespace Station.Sequences.Methods.SParameters;

/// <summary>Turns the uncertainty of |S| at one frequency into that of the worst loss in a band.</summary>
internal static class LossUncertainty
{
    /// <summary>The worst point of live sweeps, with its uncertainty.</summary>
    public static Point Worst(BandLimit band, List<BandScan> scans)
    {
        var all = scans.SelectMany(scan => scan.Points().Select(point => (Scan: scan, Point: point))).ToList();
        var margins = all.ConvertAll(each => band.At(each.Point.Hertz).Margin(each.Point.Value, uncertainty: 0));
        var least = margins.Min();
        var (scan, worst) = all[margins.IndexOf(least)];
        var noiseDb = -Loss.Db(1 + (scan.Spread!(worst.Hertz).Noise / Loss.Magnitude(worst.Value)));
        var rivals = margins.Count(margin => margin <= least + (2 * noiseDb));
        Point Stated(BandScan of, Point point) =>
            point with { Uncertainty = Db(of, point, rivals, IsNearerMinimum(band.At(point.Hertz), point.Value)) };

        return band.Limit.GuardsUncertainty
            ? band.Worst(all.Select(each => Stated(each.Scan, each.Point)))
            : Stated(scan, worst);
    }

    /// <summary>That of the difference between two losses, or null for a saved file.</summary>
    /// <param name="points">How many the band has. About a tenth of them are taken to be rivals.</param>
    public static double? OfDifference((BandScan Scan, Point Point) one, (BandScan Scan, Point Point) other, int points)
    {
        double Of((BandScan Scan, Point Point) each) => Db(each.Scan, each.Point, 1 + (points / 10), isMinimum: false);
        return one.Scan.Spread is null ? null : double.Hypot(Of(one), Of(other));
    }

    private static bool IsNearerMinimum(Limit limit, double value) =>
        limit.Max is null || value - limit.Min < limit.Max - value;

    /// <summary>An interval in |S| is lopsided in dB, so this gives the side that faces the limit.</summary>
    /// <param name="rivals">
    /// The points that noise could have made the worst. The worst of n noisy points lies about √(2 ln n) deviations
    /// out.
    /// </param>
    private static double Db(BandScan scan, Point point, int rivals, bool isMinimum)
    {
        var (steady, noise) = scan.Spread!(point.Hertz);
        var widened = noise * Math.Sqrt(1 + (2 * Math.Log(rivals) / (Budget.K * Budget.K)));
        var share = Budget.Expanded(steady, widened) / Loss.Magnitude(point.Value);
        return isMinimum ? -Loss.Db(1 + share) : Loss.Db(Math.Max(1 - share, 1e-3));
    }
}
