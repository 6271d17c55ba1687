using Station.Fixtures.Benches;
using Station.Fixtures.Withstand;
using Station.Sequences.Calibrations;
using Station.Sequences.Prompts;
using Station.Sequences.Qualification;
using Station.Sequences.Records;

namespace Station.Sequences.Procedures;

/// <summary>
/// Guides the operator through a calibration, bank by bank. Each socket is stored as soon as it is done.
/// </summary>
internal sealed class CalibrationProcedure(
    Bench bench,
    CalibrationStatus calibrations,
    IEnumerable<WithstandProfile> profiles,
    ShieldingProcedure shielding,
    PromptSlot prompts,
    TimeProvider wallClock,
    string? by,
    CancellationToken cancel)
{
    public async Task<IReadOnlyList<SocketCalibration>> RunAsync(IReadOnlyList<TestSocket> sockets)
    {
        var definition = bench.Definition;
        var done = new List<SocketCalibration>();
        foreach (var bank in sockets.GroupBy(socket => socket.Bank))
        {
            var withstand = new WithstandProcedure(bench, bank.Key, profiles, prompts, cancel)
            {
                FoundCrossed = Revoke,
            };
            var wiring = definition.Withstand is null ? [] : await withstand.RunAsync([.. bank]);
            foreach (var socket in bank)
            {
                var calibration = new SocketCalibration
                {
                    Id = Guid.CreateVersion7(),
                    Bench = definition.Name,
                    Socket = socket.Number,
                    TakenAt = wallClock.RecordTime(),
                    ClockSetBack = calibrations.Now.SetBack,
                    By = by,
                    Wiring = calibrations.Wirings[socket.Number - 1],
                    Sweep = calibrations.Sweep?.ToString(),
                    Analyser = calibrations.AnalyserIdentity,
                    BusFarads = wiring.GetValueOrDefault(socket).BusFarads,
                    StrayFarads = wiring.GetValueOrDefault(socket).StrayFarads,
                    KeepsTripThroughStop = wiring.GetValueOrDefault(socket).KeepsTripThroughStop,
                    Sensors = await shielding.RunAsync(socket, calibrations.All[socket.Number - 1]),
                };
                if (definition.Network is not null)
                {
                    calibration = await CalibrateRfAsync(socket, calibration);
                }

                done.Add(calibration);
                calibrations.Adopt(calibration);
            }
        }

        return done;
    }

    /// <summary>Keeps an earlier calibration from serving a socket whose wiring is now known to be wrong.</summary>
    private void Revoke(TestSocket socket)
    {
        if (calibrations.All[socket.Number - 1] is { } earlier)
        {
            calibrations.Adopt(earlier with { Id = Guid.CreateVersion7(), Wiring = "crossed" });
        }
    }

    private async Task<SocketCalibration> CalibrateRfAsync(TestSocket socket, SocketCalibration calibration)
    {
        await using var rf = await socket.LeaseRfAsync(cancel);
        var solt = new SoltProcedure(
            bench.Definition,
            calibrations.Kit!,
            calibrations.Sweep!,
            rf,
            prompt => AskAsync(socket, prompt),
            cancel);
        return await solt.RunAsync(calibration);
    }

    private async Task AskAsync(TestSocket socket, Prompt prompt)
    {
        var detail = ProcedureReasons.InSocket(socket.Number, prompt.Detail!);
        var addressed = prompt with
        {
            Text = detail.Text,
            Detail = detail,
            Answers = [Answer.Ok],
            Sockets = [socket.Number],
        };
        await prompts.AskAsync(addressed, cancel);
        if (prompt.Standards.Count > 0)
        {
            bench.Wear.CountMating(socket.Number);
        }
    }
}
