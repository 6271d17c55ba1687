using Station.Sequences.Limits;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Methods.Networks;

/// <summary>Makes one band's measurement out of traces that are known to be sound.</summary>
internal delegate Measurement Figure(BandLimit band, Measurement blank, PairReading[] ways);

internal static class NetworkFigures
{
    /// <summary>The loss at its point of least margin.</summary>
    public static readonly Figure Loss = JudgeLoss;

    /// <summary>The greatest loss in the band less the least, placed at the greatest.</summary>
    public static readonly Figure Flatness = (band, blank, ways) => JudgeDifferences(
        band,
        blank,
        ways,
        ways[0].Scans.Select(scan => scan.Greatest with { Value = scan.Greatest.Value - scan.Least.Value }));

    /// <summary>At each frequency, the greatest loss among the ways less the least.</summary>
    public static readonly Figure Balance = (band, blank, ways) => JudgeDifferences(band, blank, ways, Imbalance(ways));

    /// <summary>A noise floor must lie this far beyond a limit to resolve it.</summary>
    private const double FloorMarginDb = 6;

    /// <summary>A reading this near the noise floor is only a bound.</summary>
    private const double AtFloorDb = 3;

    private static Measurement JudgeLoss(BandLimit band, Measurement blank, PairReading[] ways)
    {
        double DeepestDb(double hertz) => band.At(hertz) is var limit && limit.Max is { } max
            ? max
            : limit.Min!.Value + limit.GuardBand;

        var (scans, floorDb, _) = ways[0];
        if (floorDb < Math.Max(DeepestDb(band.FromHertz), DeepestDb(band.ToHertz)) + FloorMarginDb)
        {
            return blank.Invalid(
                Invariant($"the analyser's noise floor, at {floorDb:0.0} dB, does not clear the limit"));
        }

        // Against a flat limit only the extremes can be the worst, which spares a logarithm for every point.
        var worst = band.Worst(scans.SelectMany(scan => band.Slopes ? scan.Points() : [scan.Least, scan.Greatest]));
        return band.Judge(blank with { Bound = worst.Value > floorDb - AtFloorDb ? Bound.Lower : null }, [worst]);
    }

    /// <summary>Two ways that both read the noise floor would look perfectly alike.</summary>
    private static Measurement JudgeDifferences(
        BandLimit band, Measurement blank, PairReading[] ways, IEnumerable<Point> differences)
    {
        static bool IsDrowned(PairReading way) =>
            way.Scans.Exists(scan => scan.Greatest.Value > way.FloorDb - FloorMarginDb);

        return Array.Find(ways, IsDrowned)?.FloorDb is { } floorDb
            ? blank.Invalid(Invariant($"the signal does not clear the analyser's noise floor, at {floorDb:0.0} dB"))
            : band.Judge(blank, differences);
    }

    /// <summary>Files of one unit may differ in their frequencies, so each trace is read at those of all.</summary>
    private static IEnumerable<Point> Imbalance(PairReading[] ways)
    {
        var curves = ways.SelectMany(way => way.Scans).Select(scan => new Curve(scan.Points())).ToList();
        foreach (var hertz in curves.SelectMany(curve => curve.Hertz).Distinct())
        {
            var losses = curves.ConvertAll(curve => curve.At(hertz));
            yield return new Point(losses.Max() - losses.Min(), hertz);
        }
    }
}
