using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Sequences.Limits;
using Station.Sequences.Plans;
using Station.Sequences.Qualification;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using Station.Sequences.Verifications;

namespace Station.Sequences.Procedures;

/// <summary>
/// In every socket the golden unit must match its stored values, and the known-bad unit and the dummy load must fail.
/// They take the same way as production units. The first two are spared the high voltage, which would age them.
/// </summary>
internal sealed class VerificationProcedure(
    BenchDefinition bench,
    VerificationStatus status,
    RunLauncher launcher,
    SocketBoard sockets,
    IStationStore store,
    TimeProvider wallClock,
    bool learn,
    string? by,
    CancellationToken cancel)
{
    private readonly Guid id = Guid.CreateVersion7();
    private readonly List<Reason> findings = [];
    private readonly List<Guid> runs = [];

    /// <param name="plan">The plan that the bench's "verification" section names.</param>
    public async Task<Verification> RunAsync(Plan plan)
    {
        var setup = bench.Verification!;
        var signal = plan.SignalStepsOnly();
        var withstand = plan with { Steps = [.. plan.Steps.Where(step => step.StressesUnit)] };
        foreach (var socket in bench.Sockets.Select(socket => socket.Number))
        {
            if (signal.Steps.Count > 0)
            {
                var golden = await TestAsync(setup.GoldenSerial, signal, socket, Outcome.Pass);
                Compare(golden, setup);
                await TestAsync(setup.KnownBadSerial, signal, socket, Outcome.Fail);
            }

            if (withstand.Steps.Count > 0)
            {
                await TestAsync(Verification.DummyLoad, withstand, socket, Outcome.Fail);
            }

            await sockets.ForgetVerdictAsync(socket);
        }

        return Save();
    }

    /// <summary>The first finding fails the bench at once, so that neither a stop nor a crash can hide it.</summary>
    private void Find(int socket, Reason finding)
    {
        findings.Add(ProcedureReasons.InSocket(socket, finding));
        if (findings.Count == 1)
        {
            Save();
        }
    }

    private Verification Save()
    {
        var texts = findings.ConvertAll(finding => finding.Text);
        return status.Adopt(new Verification(id, bench.Name, wallClock.RecordTime(), by, texts, Suspects: [], [.. runs])
        {
            FindingDetails = [.. findings],
            Learned = learn,
        });
    }

    private async Task<UnitRecord> TestAsync(string serial, Plan plan, int socket, Outcome expected)
    {
        var draft = launcher.Draft(serial, plan) with { Purpose = Purpose.Verification, Operator = by };
        var record = await launcher.TestInAsync(socket, plan, draft, cancel);
        runs.Add(record.Id);
        if (record.Outcome != expected)
        {
            var (wanted, found) = (Word(expected), Word(record.Outcome));
            var finding = record.ReasonDetail is { } why
                ? ProcedureReasons.WrongOutcomeBecause(serial, wanted, found, why)
                : ProcedureReasons.WrongOutcome(serial, wanted, found);
            Find(socket, finding);
        }

        return record;
    }

    private void Compare(UnitRecord golden, VerificationSetup setup)
    {
        if (golden.Outcome != Outcome.Pass)
        {
            return;
        }

        if (learn && golden.Socket == 1)
        {
            var values = golden.Measurements.ToDictionary(each => each.Name, each => each.Value!.Value);
            store.SaveGolden(golden.Plan.Id, golden.Serial, values);
        }

        var stored = store.Golden(golden.Plan.Id, golden.Serial);
        foreach (var measurement in golden.Measurements)
        {
            var (socket, what) = (golden.Socket!.Value, Wording.Title(measurement));
            if (stored is null || !stored.TryGetValue(measurement.Name, out var expected))
            {
                Find(socket, ProcedureReasons.NoStoredValue(golden.Serial, what));
            }
            else if (!GoldenTolerance.Matches(measurement, expected, setup))
            {
                Find(socket, ProcedureReasons.Strayed(golden.Serial, what, Wording.Value(measurement), expected));
            }
        }
    }

    private static string Word(Outcome outcome) => outcome.ToString().ToLowerInvariant();
}
