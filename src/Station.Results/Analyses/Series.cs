using Station.Sequences.Limits;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>
/// One measurement of one plan, over many units. Against a limit that slopes, values taken at different frequencies
/// cannot be compared, so the series is of their margins.
/// </summary>
/// <param name="Latest">The newest measurement, whose limits apply to the series.</param>
public sealed record Series(string Plan, Measurement Latest)
{
    public string Name => IsOfMargins ? $"{Latest.Name}.margin" : Latest.Name;

    public string Title => IsOfMargins ? $"Margin of {Wording.Title(Latest)}" : Wording.Title(Latest);

    public double? Min => IsOfMargins ? 0 : Latest.Min;

    public double? Max => IsOfMargins ? null : Latest.Max;

    public double? Value => IsOfMargins ? Latest.Margin : Latest.Value;

    public bool IsOfMargins => Latest.Mask is not null;

    /// <summary>A flashover is an event, and recorded only where there was one.</summary>
    internal static bool Takes(Measurement measurement) =>
        measurement is { Value: not null, Quantity: not "flashover" };
}
