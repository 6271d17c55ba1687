using Station.Fixtures.Benches;
using Station.Rf.Networks;
using Station.Sequences.Limits;
using Station.Sequences.Lines;
using Station.Sequences.Methods.Withstand;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using static System.FormattableString;

namespace Station.Sequences.Verifications;

/// <summary>
/// In every socket the golden unit must match its stored values, and the known-bad unit and the dummy load must fail.
/// They take the same way as production units. The first two are spared the high voltage, which would age them.
/// </summary>
internal sealed class VerificationProcedure(TestLine line, bool learn, string? by, CancellationToken cancel)
{
    /// <summary>A near-field reading depends on how the unit lies.</summary>
    private const double ShieldingToleranceDb = 3;

    /// <summary>
    /// Deep isolation is too near the noise to repeat in dB, so a difference this small in |S| matches too.
    /// </summary>
    private const double NoiseMagnitude = 2e-4;

    private readonly Cell cell = line.Cell;
    private readonly Guid id = Guid.CreateVersion7();
    private readonly List<string> findings = [];
    private readonly List<Guid> runs = [];

    public async Task<Verification> RunAsync()
    {
        var bench = cell.Bench.Definition;
        var setup = bench.Verification
            ?? throw new RefusalException($"Bench {bench.Name} has no \"verification\" section");
        var plan = cell.Plans.Named(setup.Plan.Text());
        var signal = plan.SignalStepsOnly();
        var withstand = plan with { Steps = [.. plan.Steps.OfType<WithstandStep>()] };
        if (signal.Steps.Count > 0 && !learn && cell.Store.Golden(plan.Id, setup.GoldenSerial) is null)
        {
            throw new RefusalException(
                $"No values are stored for {setup.GoldenSerial}. Run \"station verify --learn\" once.");
        }

        foreach (var socket in cell.Bench.Sockets.Select(socket => socket.Number))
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

            await cell.Sockets.ForgetVerdictAsync(cell.Bench.Sockets[socket - 1]);
        }

        return Save();
    }

    /// <summary>The first finding fails the bench at once, so that neither a stop nor a crash can hide it.</summary>
    private void Find(string finding)
    {
        findings.Add(finding);
        if (findings.Count == 1)
        {
            Save();
        }
    }

    private Verification Save()
    {
        var bench = cell.Bench.Definition.Name;
        var verification = new Verification(id, bench, cell.Now, by, [.. findings], Suspects: [], [.. runs])
        {
            Learned = learn,
        };
        if (!verification.Passed)
        {
            // Production stops even if the disk then fails.
            cell.Readiness.Verification = verification;
            verification = verification with { Suspects = cell.Store.PassedSinceVerified(bench) };
        }

        cell.Store.Save(verification);
        cell.Readiness.Verification = verification;
        return verification;
    }

    private async Task<UnitRecord> TestAsync(string serial, Plan plan, int socket, Outcome expected)
    {
        var draft = line.Draft(serial, plan) with { Purpose = Purpose.Verification, Operator = by };
        var record = await line.TestInAsync(socket, plan, draft, cancel);
        runs.Add(record.Id);
        if (record.Outcome != expected)
        {
            var why = record.Reason is null ? "" : $" ({record.Reason})";
            Find($"Socket {socket}: {serial} must {Word(expected)}, and gave {Word(record.Outcome)}{why}");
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
            cell.Store.SaveGolden(golden.Plan.Id, golden.Serial, values);
        }

        var stored = cell.Store.Golden(golden.Plan.Id, golden.Serial);
        foreach (var measurement in golden.Measurements)
        {
            var what = $"Socket {golden.Socket}: {golden.Serial}, {Wording.Title(measurement)}";
            if (stored is null || !stored.TryGetValue(measurement.Name, out var expected))
            {
                Find($"{what} has no stored value; run \"station verify --learn\"");
            }
            else if (!Matches(measurement, expected, setup.ToleranceDb))
            {
                var value = Wording.Value(measurement);
                Find(Invariant($"{what} reads {value}, and its stored value is {expected:0.00} dB"));
            }
        }
    }

    private static bool Matches(Measurement measurement, double expected, double toleranceDb)
    {
        var value = measurement.Value!.Value;
        var differenceDb = Math.Abs(value - expected);
        if (measurement.Quantity is "shielding" or "screening")
        {
            return differenceDb <= ShieldingToleranceDb || (measurement.Bound == Bound.Lower && value < expected);
        }

        var differenceInMagnitude = Math.Abs(Loss.Magnitude(value) - Loss.Magnitude(expected));
        return differenceDb <= toleranceDb || differenceInMagnitude <= NoiseMagnitude;
    }

    private static string Word(Outcome outcome) => outcome.ToString().ToLowerInvariant();
}
