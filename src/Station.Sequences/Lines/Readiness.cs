using System.Collections.Immutable;
using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Supervision;
using Station.Sequences.Plans;
using Station.Sequences.Qualification;
using Station.Sequences.Runs;

namespace Station.Sequences.Lines;

/// <summary>Gathers all that stops production. It reads memory only, so the view never waits for it.</summary>
internal sealed class Readiness(
    Bench bench,
    Recorder recorder,
    CalibrationStatus calibrations,
    VerificationStatus verification,
    SocketLockouts lockouts)
{
    private ImmutableList<SupervisedLoop> vitalLoops = [];

    public void DependOn(SupervisedLoop loop) => ImmutableInterlocked.Update(ref vitalLoops, all => all.Add(loop));

    public IEnumerable<Blocker> Blockers()
    {
        var problems = bench.Instruments.Select(instrument => instrument.ProblemDetail).OfType<Reason>().ToList();
        (BlockerKind Kind, Reason? Reason)[] checks =
        [
            .. problems.Select(problem => (BlockerKind.Instrument, LineReasons.InstrumentDown(problem))),
            (BlockerKind.Safety, SafetyFault(problems)),
            (BlockerKind.Storage, recorder.Problem is { } problem ? LineReasons.StoreDown(problem) : null),
            .. vitalLoops.Select(loop => (BlockerKind.Supervision, FaultOf(loop))),
            (BlockerKind.Calibration, calibrations.Fault),
            (BlockerKind.Verification, verification.Fault),
            (BlockerKind.Sockets, SocketsFault()),
        ];

        return checks.Where(check => check.Reason is not null).Select(check => new Blocker(check.Kind, check.Reason!));
    }

    /// <summary>Why the sockets, as they were calibrated, cannot test to this plan, or null.</summary>
    public Reason? RefusalOf(Plan plan) => calibrations.Unresolved(plan.Steps)?.Capitalised();

    private static Reason? FaultOf(SupervisedLoop loop) => loop switch
    {
        { IsStale: false } => null,
        { Problem: { } problem } => LineReasons.LoopFailing(loop.Name, problem),
        _ => LineReasons.LoopSilent(loop.Name),
    };

    private Reason? SafetyFault(List<Reason> instrumentProblems) => bench.HazardDetail switch
    {
        null => null,
        var hazard when instrumentProblems.Contains(hazard) => LineReasons.UnsafeUntilAnswered,
        var hazard => LineReasons.Unsafe(hazard),
    };

    private Reason? SocketsFault() => bench.Sockets.All(socket => lockouts.WhyStopped(socket) is not null)
        ? lockouts.WhyStopped(bench.Sockets[0])
        : null;
}
