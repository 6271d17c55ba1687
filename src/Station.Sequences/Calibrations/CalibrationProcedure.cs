using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Withstand;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;

namespace Station.Sequences.Calibrations;

/// <summary>
/// Guides the operator through a calibration, bank by bank. Each socket is stored as soon as it is done.
/// </summary>
internal sealed class CalibrationProcedure(Cell cell, PromptSlot prompts, string? by, CancellationToken cancel)
{
    /// <summary>Wiring with more than this would hide whether a unit is there.</summary>
    private const double GreatestStrayFarads = 1e-9;

    private static readonly WithstandProfile UsualProfile =
        new(2000, 50, TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(60), 0.005);

    public async Task<IReadOnlyList<SocketCalibration>> RunAsync(IReadOnlyList<TestSocket> sockets)
    {
        var bench = cell.Bench.Definition;
        var readiness = cell.Readiness;
        var done = new List<SocketCalibration>();
        foreach (var bank in sockets.GroupBy(socket => socket.Bank))
        {
            var (bus, strays) = bench.Withstand is null ? (0, []) : await MeasureStraysAsync(bank.Key, [.. bank]);
            foreach (var socket in bank)
            {
                var calibration = new SocketCalibration
                {
                    Id = Guid.CreateVersion7(),
                    Bench = bench.Name,
                    Socket = socket.Number,
                    TakenAt = cell.Now,
                    By = by,
                    Wiring = readiness.Wirings[socket.Number - 1],
                    Sweep = readiness.Sweep?.ToString(),
                    Analyser = readiness.AnalyserIdentity,
                    BusFarads = bus,
                    StrayFarads = strays.GetValueOrDefault(socket),
                };
                if (bench.Network is not null)
                {
                    calibration = await CalibrateRfAsync(socket, calibration);
                }

                done.Add(calibration);
                readiness.Adopt(calibration);
                cell.Store.AddWear(bench.Name, cell.Bench.Wear.Drain());
            }
        }

        return done;
    }

    private async Task<SocketCalibration> CalibrateRfAsync(TestSocket socket, SocketCalibration calibration)
    {
        await using var rf = await socket.LeaseRfAsync(cancel);
        var solt = new SoltProcedure(
            cell.Bench.Definition,
            cell.Readiness.Kit!,
            cell.Readiness.Sweep!,
            rf,
            prompt => AskAsync(socket, prompt),
            cancel);
        var (paths, loads) = await solt.RunAsync();
        await AskAsync(socket, new Prompt(PromptKind.EmptySockets, "take the thru off"));
        return calibration with { ReferenceOhms = cell.Readiness.Kit!.Ohms, Paths = paths, Loads = loads };
    }

    private async Task AskAsync(TestSocket socket, Prompt prompt)
    {
        var addressed = prompt with
        {
            Text = $"Socket {socket.Number}: {prompt.Text}",
            Answers = [Answer.Ok],
            Sockets = [socket.Number],
        };
        await prompts.AskAsync(addressed, cancel);
        if (prompt.Standards.Count > 0)
        {
            cell.Bench.Wear.CountMating(socket.Number);
        }
    }

    private async Task<(double Bus, Dictionary<TestSocket, double> Sockets)> MeasureStraysAsync(
        Bank bank, List<TestSocket> sockets)
    {
        var emptyTheBank = Prompt.Start(bank) with
        {
            Kind = PromptKind.EmptySockets,
            Text = $"Take everything out of bank {bank.Name}",
            Answers = [Answer.Ok],
        };
        await prompts.AskAsync(emptyTheBank, cancel);

        await using var lease = await bank.LeaseHighVoltageAsync(
            awaiting => prompts.Show(awaiting ? Prompt.Start(bank) : null), cancel);
        var occupiedSockets = await cell.Bench.OccupiedAsync(cancel);
        if (occupiedSockets.FirstOrDefault(socket => socket.Bank == bank) is { } occupied)
        {
            throw new StationFaultException($"socket {occupied.Number} is not empty");
        }

        var bus = await MeasureFaradsAsync(lease, []);
        var strays = new Dictionary<TestSocket, double>();
        foreach (var socket in sockets)
        {
            strays[socket] = await MeasureFaradsAsync(lease, [socket]);
        }

        return (bus, strays);
    }

    /// <summary>Kept as a capacitance, so that it serves at every voltage and frequency.</summary>
    private async Task<double> MeasureFaradsAsync(HighVoltageLease lease, TestSocket[] sockets)
    {
        var profiles = cell.Plans.All.SelectMany(plan => plan.WithstandProfiles);
        var profile = profiles.MaxBy(each => each.Volts) ?? UsualProfile;
        var run = await lease.SampleAsync(sockets, profile, cancel);
        var farads = run.Amperes / (Math.Tau * profile.Hertz * run.Volts);
        var isClean = farads < GreatestStrayFarads && !run.Tripped;
        if (!isClean)
        {
            var drawn = FormattableString.Invariant($"{run.Amperes * 1e3:0.000} mA at {run.Volts:0} V");
            throw new StationFaultException($"the empty fixture draws {drawn}; clean it, and look for a welded relay");
        }

        return Math.Max(0, farads);
    }
}
