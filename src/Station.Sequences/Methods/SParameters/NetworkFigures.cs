using Station.Sequences.Limits;
using Station.Sequences.Records;

namespace Station.Sequences.Methods.SParameters;

/// <summary>Makes one band's measurement out of traces that are known to be sound.</summary>
internal delegate Measurement Figure(BandLimit band, Measurement blank, PairReading[] pairs);

internal static class NetworkFigures
{
    /// <summary>The loss at its point of least margin.</summary>
    public static readonly Figure Loss = JudgeLoss;

    /// <summary>The greatest loss in the band less the least, placed at the greatest.</summary>
    public static readonly Figure Flatness = (band, blank, pairs) => JudgeDifferences(
        band,
        blank,
        pairs,
        pairs[0].Scans.Select(scan => Difference((scan, scan.Greatest), (scan, scan.Least), scan.Points().Count)));

    /// <summary>At each frequency, the greatest loss among the pairs less the least.</summary>
    public static readonly Figure Balance = (band, blank, pairs) =>
        JudgeDifferences(band, blank, pairs, Imbalance(pairs));

    /// <summary>A noise floor must lie this far beyond a limit to resolve it.</summary>
    public const double FloorMarginDb = 6;

    /// <summary>A reading this near the noise floor is only a bound.</summary>
    private const double AtFloorDb = 3;

    /// <summary>The greatest loss that a band's limit asks the bench to resolve.</summary>
    public static double DeepestDb(BandLimit band) => new[] { band.At(band.FromHertz), band.At(band.ToHertz) }
        .Max(limit => limit.Max ?? (limit.Min!.Value + limit.GuardBand));

    private static Measurement JudgeLoss(BandLimit band, Measurement blank, PairReading[] pairs)
    {
        var (scans, floorDb, _) = pairs[0];
        if (floorDb < DeepestDb(band) + FloorMarginDb)
        {
            return blank.Invalid(SweepReasons.FloorTooHigh(floorDb));
        }

        // Against a flat limit only the extremes can be the worst, which spares a logarithm for every point.
        var worst = scans[0].Spread is null
            ? band.Worst(scans.SelectMany(scan => band.Slopes ? scan.Points() : [scan.Least, scan.Greatest]))
            : LossUncertainty.Worst(band, scans);
        return band.Judge(blank with { Bound = worst.Value > floorDb - AtFloorDb ? Bound.Lower : null }, [worst]);
    }

    /// <summary>Two pairs that both read the noise floor would look perfectly alike.</summary>
    private static Measurement JudgeDifferences(
        BandLimit band, Measurement blank, PairReading[] pairs, IEnumerable<Point> differences)
    {
        static bool IsDrowned(PairReading pair) =>
            pair.Scans.Exists(scan => scan.Greatest.Value > pair.FloorDb - FloorMarginDb);

        return Array.Find(pairs, IsDrowned)?.FloorDb is { } floorDb
            ? blank.Invalid(SweepReasons.Drowned(floorDb))
            : band.Judge(blank, differences);
    }

    /// <summary>Files of one unit may differ in their frequencies, so each trace is read at those of all.</summary>
    private static IEnumerable<Point> Imbalance(PairReading[] pairs)
    {
        var scans = pairs.SelectMany(pair => pair.Scans).ToList();
        var curves = scans.ConvertAll(scan => new Curve(scan.Points()));
        foreach (var hertz in curves.SelectMany(curve => curve.Hertz).Distinct())
        {
            var losses = curves.ConvertAll(curve => curve.At(hertz));
            (BandScan, Point) At(double loss) => (scans[losses.IndexOf(loss)], new Point(loss, hertz));
            yield return Difference(At(losses.Max()), At(losses.Min()), curves[0].Hertz.Length);
        }
    }

    private static Point Difference((BandScan, Point Point) greater, (BandScan, Point Point) less, int points) => new(
        greater.Point.Value - less.Point.Value,
        greater.Point.Hertz,
        LossUncertainty.OfDifference(greater, less, points));
}
