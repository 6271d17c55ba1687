namespace Station.Results.Statistics;

/// <summary>
/// How well a process fits its limits. An index is null where it needs a second limit, or the values do not vary.
/// </summary>
/// <param name="SigmaWithin">From ranges of values in a row. The C indices use it.</param>
/// <param name="SigmaOverall">The sample deviation. The P indices use it.</param>
public sealed record Capability(double Mean, double SigmaWithin, double SigmaOverall, double? Min, double? Max)
{
    public double? Cp => Index((Max - Min) / 2, SigmaWithin);

    public double? Cpk => Index(ToNearerLimit, SigmaWithin);

    public double? Pp => Index((Max - Min) / 2, SigmaOverall);

    public double? Ppk => Index(ToNearerLimit, SigmaOverall);

    /// <summary>The Taguchi index, with the middle of the limits as the target.</summary>
    public double? Cpm => (Min + Max) / 2 is { } middle ? CpmAbout(middle) : null;

    private double? ToNearerLimit => new[] { Mean - Min, Max - Mean }.Min();

    /// <param name="values">Two or more, in production order.</param>
    internal static Capability Of(ReadOnlySpan<double> values, double? min, double? max)
    {
        var moments = Moments.Of(values);
        return new Capability(moments.Mean, ControlChart.SigmaWithin(values), moments.Deviation, min, max);
    }

    internal double? CpmAbout(double target) => Index((Max - Min) / 2, double.Hypot(SigmaWithin, Mean - target));

    private static double? Index(double? room, double sigma) => sigma > 0 ? room / (3 * sigma) : null;
}
