using MathNet.Numerics.Distributions;

namespace Station.Results.Statistics;

/// <param name="F">Null where the source is not tested, or nothing varies under it.</param>
public sealed record AnovaRow(string Source, int Freedom, double SumOfSquares, double? F = null, double? P = null)
{
    public double MeanSquare => Freedom > 0 ? SumOfSquares / Freedom : 0;
}

/// <summary>The components of variation in a gauge's readings, as sigmas.</summary>
public sealed record GaugeSigmas(double Repeatability, double Reproducibility, double Part)
{
    public double Gauge => double.Hypot(Repeatability, Reproducibility);

    public double Total => double.Hypot(Gauge, Part);

    /// <summary>How many classes of parts the gauge can tell apart. Null where it shows no error.</summary>
    public int? DistinctCategories => Gauge > 0 ? (int)Math.Min(1.41 * Part / Gauge, int.MaxValue) : null;

    public double? ShareOfTotal(double sigma) => Total > 0 ? sigma / Total : null;

    /// <summary>Six sigmas of the gauge over the tolerance, or three over the room to a single limit.</summary>
    public double? ShareOfTolerance(double mean, double? min, double? max) =>
        ((max - min) / 2 ?? max - mean ?? mean - min) is > 0 and var room ? 3 * Gauge / room : null;
}

/// <summary>A crossed gauge R&amp;R study by two-way analysis of variance, as AIAG's MSA manual has it.</summary>
/// <param name="IsPooled">Whether the interaction was too slight to count, and went into repeatability.</param>
public sealed record GaugeAnova(double Mean, IReadOnlyList<AnovaRow> Rows, bool IsPooled, GaugeSigmas Sigmas)
{
    private const double PoolAboveP = 0.25;

    /// <param name="readings">By part, appraiser and trial: two or more parts and trials, and none missing.</param>
    internal static GaugeAnova Of(double[][][] readings)
    {
        var (parts, appraisers, trials) = (readings.Length, readings[0].Length, readings[0][0].Length);
        var cells = readings.SelectMany(part => part).ToList();
        var ofParts = appraisers * trials * Squares(GaugeRanges.PartMeans(readings));
        var ofAppraisers = parts * trials * Squares(GaugeRanges.AppraiserMeans(readings));
        var ofCells = trials * Squares(cells.Select(cell => cell.Average()));

        var error = new AnovaRow("Repeatability", cells.Count * (trials - 1), cells.Sum(Squares));
        var both = new AnovaRow(
            "Part × appraiser", (parts - 1) * (appraisers - 1), Math.Max(0, ofCells - ofParts - ofAppraisers));
        var interaction = Tested(both, against: error);
        var underEffects = appraisers > 1 ? interaction : error;
        var part = Tested(new AnovaRow("Part", parts - 1, ofParts), underEffects);
        var appraiser = Tested(new AnovaRow("Appraiser", appraisers - 1, ofAppraisers), underEffects);

        var isPooled = interaction.P > PoolAboveP || interaction.Freedom == 0;
        var pooled = (error.SumOfSquares + interaction.SumOfSquares) / (error.Freedom + interaction.Freedom);
        var (repeat, under) = isPooled ? (pooled, pooled) : (error.MeanSquare, interaction.MeanSquare);
        var reproduce = Variance(appraiser.MeanSquare, under, parts * trials) + Variance(under, repeat, trials);
        var sigmas = new GaugeSigmas(
            Math.Sqrt(repeat), Math.Sqrt(reproduce), Math.Sqrt(Variance(part.MeanSquare, under, appraisers * trials)));

        var total = new AnovaRow("Total", (cells.Count * trials) - 1, ofCells + error.SumOfSquares);
        AnovaRow[] rows = [part, appraiser, interaction, error, total];
        var mean = cells.Average(cell => cell.Average());
        return new GaugeAnova(mean, [.. rows.Where(row => row.Freedom > 0)], isPooled, sigmas);
    }

    private static double Squares(IEnumerable<double> values) => Moments.Of([.. values]).SumOfSquares;

    /// <summary>Estimates one component of variance. A negative estimate counts as zero.</summary>
    private static double Variance(double meanSquare, double under, int readings) =>
        Math.Max(0, (meanSquare - under) / readings);

    private static AnovaRow Tested(AnovaRow row, AnovaRow against)
    {
        if (row.Freedom == 0 || against.MeanSquare == 0)
        {
            return row;
        }

        var f = row.MeanSquare / against.MeanSquare;
        return row with { F = f, P = 1 - FisherSnedecor.CDF(row.Freedom, against.Freedom, f) };
    }
}
