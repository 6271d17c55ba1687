using System.Text.Json.Serialization;
using Station.Fixtures.Reasons;

namespace Station.Sequences.Records;

public enum Bound
{
    /// <summary>The true value is this or more, as when a reading lies at the noise floor.</summary>
    Lower,

    /// <summary>The true value is this or less, as when a current is that of a whole group.</summary>
    Upper,
}

/// <summary>A limit as it stands at one frequency.</summary>
public sealed record MaskPoint(double AtMHz, double? Min, double? Max);

/// <summary>The lowest and the highest frequency among some saved readings, and how many they are.</summary>
public sealed record Coverage(double FromMHz, double ToMHz, int Readings);

/// <summary>One value judged against one limit. What does not apply is left out of its JSON.</summary>
public sealed record Measurement
{
    private const JsonIgnoreCondition IfAbsent = JsonIgnoreCondition.WhenWritingDefault;

    public required string Name { get; init; }

    public required string Quantity { get; init; }

    public required IReadOnlyList<string> Ports { get; init; }

    /// <summary>For saved readings, where they were taken: a location, an area or an outlet.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public string? Place { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public double? FromMHz { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public double? ToMHz { get; init; }

    /// <summary>For saved readings, the part of the band that they cover.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public Coverage? Covers { get; init; }

    /// <summary>Null where the station could not measure.</summary>
    public double? Value { get; init; }

    public required string Unit { get; init; }

    /// <summary>Expanded (k = 2), in the measurement's own unit. A saved file has none.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public double? Uncertainty { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public double? AtMHz { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public double? Min { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public double? Max { get; init; }

    /// <summary>Whether a value on the limit fails, as where a standard says "under".</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public bool Exclusive { get; init; }

    /// <summary>Only for a limit that slopes: enough points across the band to draw it with straight lines.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public IReadOnlyList<MaskPoint>? Mask { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public double GuardBand { get; init; }

    /// <summary>How far the value lies inside the limit and its guard band. Negative fails.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public double? Margin { get; init; }

    public Outcome Outcome { get; init; } = Outcome.Error;

    /// <summary>A pass within the limit's marginal zone.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public bool Marginal { get; init; }

    /// <summary>A pass or a failure so near its limit that the true value may lie on the other side.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public bool WithinUncertainty { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public Bound? Bound { get; init; }

    /// <summary>Whether it rests on a value that the operator typed, and that no instrument gave the station.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public bool Typed { get; init; }

    /// <summary>The withstand cycle that the unit shared with others.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public string? Group { get; init; }

    /// <summary>The clause that the limit comes from.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public string? Source { get; init; }

    /// <summary>Why it did not pass, in words.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public string? Reason { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public string? ReasonCode { get; init; }

    /// <summary>It is stored with the step that it decides, and not here.</summary>
    internal Reason? ReasonDetail { get; private init; }

    internal Measurement Because(Reason reason) =>
        this with { Reason = reason.Text, ReasonCode = reason.Code, ReasonDetail = reason };
}
