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
        pairs[0].Scans.Select(scan => scan.Greatest with { Value = scan.Greatest.Value - scan.Least.Value }));

    /// <summary>At each frequency, the greatest loss among the pairs less the least.</summary>
    public static readonly Figure Balance = (band, blank, pairs) => JudgeDifferences(band, blank, pairs, Imbalance(pairs));

    /// <summary>A noise floor must lie this far beyond a limit to resolve it.</summary>
    private const double FloorMarginDb = 6;

    /// <summary>A reading this near the noise floor is only a bound.</summary>
    private const double AtFloorDb = 3;

    private static Measurement JudgeLoss(BandLimit band, Measurement blank, PairReading[] pairs)
    {
        double DeepestDb(double hertz) => band.At(hertz) is var limit && limit.Max is { } max
            ? max
            : limit.Min!.Value + limit.GuardBand;

        var (scans, floorDb, _) = pairs[0];
        if (floorDb < Math.Max(DeepestDb(band.FromHertz), DeepestDb(band.ToHertz)) + FloorMarginDb)
        {
            return blank.Invalid(SweepReasons.FloorTooHigh(floorDb));
        }

        // Against a flat limit only the extremes can be the worst, which spares a logarithm for every point.
        var worst = band.Worst(scans.SelectMany(scan => band.Slopes ? scan.Points() : [scan.Least, scan.Greatest]));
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
        var curves = pairs.SelectMany(pair => pair.Scans).Select(scan => new Curve(scan.Points())).ToList();
        foreach (var hertz in curves.SelectMany(curve => curve.Hertz).Distinct())
        {
            var losses = curves.ConvertAll(curve => curve.At(hertz));
            yield return new Point(losses.Max() - losses.Min(), hertz);
        }
    }
}
