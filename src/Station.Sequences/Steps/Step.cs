using Station.Fixtures.Auxiliaries;
using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;
using Station.Sequences.Calibrations;
using Station.Sequences.Records;

namespace Station.Sequences.Steps;

/// <summary>
/// One entry of a plan. Each method of test derives from this, and overrides the questions that concern it.
/// </summary>
/// <param name="Name">The same for every unit, so that it can label a metric.</param>
internal abstract record Step(string Name, string Title)
{
    /// <summary>Null in a plan without stages.</summary>
    public string? Stage { get; init; }

    /// <summary>Null for a step that every unit gets.</summary>
    public Sampling? Sampling { get; init; }

    /// <summary>The measurements that must all pass before a unit does.</summary>
    public virtual IReadOnlyList<Measurement> Declared => [];

    /// <summary>How it tests, with the plan's figures, in words for a report.</summary>
    public virtual Reason? Conditions => null;

    /// <summary>Where its limits come from.</summary>
    public virtual string? Clause => Declared is [var first, ..] ? first.Source : null;

    /// <summary>Whether it ages the unit, so that a reference unit is spared it.</summary>
    public virtual bool StressesUnit => false;

    /// <summary>False for a step that only judges saved files.</summary>
    public virtual bool RunsOnBench => true;

    /// <summary>False for a step that can run on a unit whose plan lists no ports.</summary>
    public virtual bool NeedsPorts => true;

    /// <summary>The names of those that it listens through.</summary>
    public virtual IEnumerable<string> Transducers => [];

    /// <summary>The codes that it lets an operator give a unit.</summary>
    public virtual IEnumerable<string> DefectCodes => [];

    /// <summary>The cycles that it asks of the withstand tester.</summary>
    public virtual IEnumerable<WithstandProfile> WithstandProfiles => [];

    /// <summary>The commands of its own that it sends to further instruments.</summary>
    public virtual IEnumerable<Recipe> Recipes => [];

    /// <summary>The frequencies at which it wants the bench's sweep to have a point.</summary>
    public virtual IEnumerable<double> BandEdgesHertz => [];

    /// <summary>How it is judged from saved sweeps, if it can be.</summary>
    public virtual Func<Traces, Measurement[]>? FromSweeps => null;

    /// <summary>How it is judged from a table of saved readings, if it can be.</summary>
    public virtual TableStep? FromTable => null;

    /// <summary>The signals that it asks of the generator on this bench.</summary>
    public virtual IEnumerable<(double Hertz, double Dbm)> SignalsOn(BenchDefinition bench) => [];

    /// <summary>What this step needs and the bench lacks, or null.</summary>
    public virtual Reason? Needs(BenchDefinition bench) => null;

    /// <summary>Why a socket with this calibration, made at these frequencies, cannot resolve its limits.</summary>
    public virtual Reason? Unresolved(SocketCalibration calibration, double[] hertz) => null;

    /// <summary>Throws <see cref="Fixtures.StationFaultException"/> where the station cannot measure.</summary>
    public abstract Task<StepResult> RunAsync(StepContext context, CancellationToken cancel);
}

internal sealed record StepResult(Verdict Verdict, IReadOnlyList<Measurement> Measurements)
{
    /// <summary>Whether no further step may run, whatever the plan says about failures.</summary>
    public bool EndsSequence { get; init; }

    /// <summary>Whether only an engineer may let this serial be tested again.</summary>
    public bool Holds { get; init; }

    /// <summary>The defect that the operator chose.</summary>
    public string? DefectCode { get; init; }

    public static StepResult Of(params IReadOnlyList<Measurement> measurements) =>
        new(Verdict.Of(measurements), measurements);

    public static StepResult Error(Reason cause) => new(Verdict.Error(cause), []);
}
