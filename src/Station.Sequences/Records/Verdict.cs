using Station.Fixtures.Reasons;

namespace Station.Sequences.Records;

/// <summary>An outcome and its reason, of a step or of a whole unit.</summary>
internal sealed record Verdict(Outcome Outcome, Reason? Reason)
{
    public static Verdict Pass { get; } = new(Outcome.Pass, null);

    public static Verdict Error(Reason cause) => new(Outcome.Error, cause.Capitalised());

    /// <summary>The gravest outcome, with the reason of the first to have it. Nothing at all is no pass.</summary>
    public static Verdict Of(IEnumerable<Verdict> parts) =>
        parts.OrderByDescending(part => part.Outcome).FirstOrDefault() ?? Error(RecordReasons.NothingMeasured);

    public static Verdict Of(IEnumerable<Measurement> measurements) =>
        Of(measurements.Select(each => new Verdict(each.Outcome, each.ReasonDetail)));
}
