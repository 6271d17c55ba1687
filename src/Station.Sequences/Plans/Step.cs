using Station.Fixtures.Benches;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Methods.Shielding;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Plans;

/// <summary>One entry of a plan. Each method of test has a kind of step, listed in <see cref="PlanFile"/>.</summary>
/// <param name="Name">The same for every unit, so that it can label a metric.</param>
internal abstract record Step(string Name, string Title)
{
    /// <summary>The measurements that must all pass before a unit does.</summary>
    public virtual IReadOnlyList<Measurement> Declared => [];

    /// <summary>What it has the generator feed into the unit, if anything.</summary>
    public virtual Stimulus? Signal => null;

    /// <summary>How it is judged from a table of saved readings, if it can be.</summary>
    public virtual TableStep? FromTable => null;

    /// <summary>What this step needs and the bench lacks, or null.</summary>
    public virtual string? Needs(BenchDefinition bench) => null;

    /// <summary>Throws <see cref="Fixtures.StationFaultException"/> where the station cannot measure.</summary>
    public abstract Task<StepResult> RunAsync(StepContext context, CancellationToken cancel);
}

internal sealed record StepResult(Verdict Verdict, IReadOnlyList<Measurement> Measurements)
{
    /// <summary>Whether no further step may run, whatever the plan says about failures.</summary>
    public bool EndsSequence { get; init; }

    /// <summary>Whether only an engineer may let this serial be tested again.</summary>
    public bool Holds { get; init; }

    public static StepResult Of(params IReadOnlyList<Measurement> measurements) =>
        new(Verdict.Of(measurements), measurements);

    public static StepResult Error(string cause) => new(Verdict.Error(cause), []);
}
