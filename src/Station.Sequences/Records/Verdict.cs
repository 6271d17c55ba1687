namespace Station.Sequences.Records;

/// <summary>An outcome and its reason, of a step or of a whole unit.</summary>
internal sealed record Verdict(Outcome Outcome, string? Reason)
{
    public static Verdict Pass { get; } = new(Outcome.Pass, null);

    public static Verdict Error(string cause) => new(Outcome.Error, char.ToUpperInvariant(cause[0]) + cause[1..]);

    /// <summary>The gravest outcome, with the reason of the first to have it. Nothing at all is no pass.</summary>
    public static Verdict Of(IEnumerable<Verdict> parts) =>
        parts.OrderByDescending(part => part.Outcome).FirstOrDefault() ?? Error("nothing was measured");

    public static Verdict Of(IEnumerable<Measurement> measurements) =>
        Of(measurements.Select(each => new Verdict(each.Outcome, each.Reason)));
}
