using Microsoft.Extensions.Logging;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// The cycles of one lease. Each is logged and noted in its units' records, and one whose end could not be read holds
/// its units. A unit whose channel alone proves nothing gets its result here.
/// </summary>
internal sealed partial class Cycles(HighVoltageLease lease, BusWatch bus, CancellationToken cancel)
{
    /// <summary>The least that the supported testers all give.</summary>
    private const double ContinuityVolts = 100;

    private static readonly Func<ILogger, string, string, string, IDisposable?> Fields =
        LoggerMessage.DefineScope<string, string, string>("{Serial} in socket {Socket}, run {Run}");

    /// <summary>The whole dwell.</summary>
    public Task<WithstandRun> ApplyAsync(List<WithstandRequest> units, Func<WithstandRequest, double> lowAmperes)
    {
        var profile = units[0].Step.Profile with { LowAmperes = units.Min(lowAmperes) };
        double LowOf(int channel) => lowAmperes(units.First(unit => unit.Socket.Channel == channel));
        void ShowDwell(TimeSpan left) => units.ForEach(unit => unit.Context.ShowDwell(left));
        units.ForEach(unit => unit.Context.Readings["dwells"] = unit.Context.Readings.GetValueOrDefault("dwells") + 1);
        return TestAsync(units, () => lease.ApplyAsync(SocketsOf(units), profile, LowOf, ShowDwell, cancel));
    }

    /// <summary>A moment at the profile's voltage.</summary>
    public Task<WithstandRun> SampleAsync(List<WithstandRequest> units, WithstandProfile profile) =>
        TestAsync(units, () => lease.SampleAsync(SocketsOf(units), profile, cancel));

    /// <summary>
    /// Ties the units' outputs to the return. A unit with no capacitor is then a short, and trips its channel at once.
    /// </summary>
    /// <returns>Those that did.</returns>
    public async Task<List<WithstandRequest>> FindContinuityAsync(List<WithstandRequest> units)
    {
        var check = HighVoltageLease.CheckOf(units[0].Step.Profile);
        var tied = check with { Volts = ContinuityVolts, OutputsOpen = false };
        bus.NoteConnected(units);
        var cycle = await lease.SampleAsync(SocketsOf(units), tied, cancel);
        var found = units.FindAll(unit => unit.Own(cycle).End == RunEnd.HighCurrent);

        // A tester that stops at the first trip has not tried the others.
        var untried = units.FindAll(unit => unit.Own(cycle) is { End: RunEnd.Stopped, Fault: null });
        return found is [] || untried is [] ? found : [.. found, .. await FindContinuityAsync(untried)];
    }

    /// <summary>For a tester with one channel, where a doubt is thrown.</summary>
    public Task ProveBusAsync(WithstandRequest reference) => bus.ProveAsync(lease, [reference], cancel);

    /// <returns>The units whose channel has no other socket on it. The rest have their result.</returns>
    public async Task<List<WithstandRequest>> ProveChannelsAsync(List<WithstandRequest> units)
    {
        var doubts = await bus.ProveAsync(lease, units, cancel);
        foreach (var (unit, doubt) in doubts)
        {
            unit.Result ??= StepResult.Error(doubt);
        }

        return [.. units.Except(doubts.Keys)];
    }

    private static TestSocket[] SocketsOf(List<WithstandRequest> units) => [.. units.Select(unit => unit.Socket)];

    private static Reason CauseOf(Exception e) =>
        e is OperationCanceledException ? WithstandReasons.StoppedUnread : Failure.Of(e).Reason;

    private static Task HoldIfInterruptedAsync(List<WithstandRequest> units, Reason reason) =>
        Task.WhenAll(units.Select(unit => unit.Context.HoldIfInterruptedAsync(reason)));

    private async Task<WithstandRun> TestAsync(List<WithstandRequest> units, Func<Task<WithstandRun>> cycle)
    {
        var log = units[0].Context.Log;
        using var fields = Fields(
            log,
            string.Join(", ", units.Select(unit => unit.Context.Serial)),
            string.Join(", ", units.Select(unit => unit.Socket.Number)),
            string.Join(", ", units.Select(unit => unit.Context.Run)));
        bus.NoteConnected(units);
        lease.ScannedAt = units.Min(unit => unit.Context.ScannedAt);
        var before = lease.TimeUnderVoltage;
        try
        {
            var run = await cycle();
            foreach (var channel in units.GroupBy(unit => unit.Socket.Channel))
            {
                await NoteAsync([.. channel], run.On(channel.Key));
            }

            return run;
        }
        catch (Exception e) when (lease.LastEndIsUnknown)
        {
            EndUnknown(log, e);
            units.ForEach(unit => unit.Hold(WithstandReasons.FlashoverPossible(CauseOf(e))));
            await HoldIfInterruptedAsync(units, WithstandReasons.EndUnread);
            throw;
        }
        catch (Exception e) when (lease.LastTrips is { } trips)
        {
            // A channel that trips does not end the cycle, so it may have done so at any time before this.
            foreach (var unit in units.Where(unit => trips.Contains(unit.Socket.Channel)))
            {
                unit.Hold(WithstandReasons.TrippedBeforeCrash);
            }

            units.FindAll(unit => unit.Result is null && !unit.Context.Calibration.KeepsTripThroughStop)
                .ForEach(unit => unit.Hold(WithstandReasons.FlashoverPossible(CauseOf(e))));
            await HoldIfInterruptedAsync(units.FindAll(unit => unit.Result is not null), WithstandReasons.EndUnread);
            throw;
        }
        finally
        {
            foreach (var unit in units)
            {
                unit.CountTimeUnderVoltage(lease.TimeUnderVoltage - before);
                unit.Context.ShowDwell(null);
            }
        }
    }

    /// <param name="units">Those on one channel.</param>
    private async Task NoteAsync(List<WithstandRequest> units, WithstandRun run)
    {
        Ended(units[0].Context.Log, run.End, run.Volts, run.Amperes, run.Dwell.TotalSeconds, run.Code);
        units.ForEach(unit => unit.Note(run, unit.StrayAmperes(units, run.Volts)));
        if (!lease.ProvesFrequency)
        {
            units.ForEach(unit => unit.Context.Notes["frequency"] = "not proved");
        }

        if (run is { Fault: { } doubt, IsInDoubt: true })
        {
            units.ForEach(unit => unit.Hold(WithstandReasons.FlashoverPossible(doubt)));
            await HoldIfInterruptedAsync(units, WithstandReasons.EndUnread);
        }
        else if (run.Fault is { } fault)
        {
            units.ForEach(unit => unit.Result = StepResult.Error(fault));
        }
        else if (run.Tripped || (run is { End: RunEnd.LowCurrent, EndedByStation: false } && units.Count > 1))
        {
            // The next cycle wipes the tester's result, and the records may be minutes away.
            await HoldIfInterruptedAsync(units, WithstandReasons.TrippedBeforeCrash);
        }
    }

    [LoggerMessage(LogLevel.Information, "Withstand cycle {End}: {Volts} V, {Amperes} A, {Seconds} s, result {Result}")]
    private static partial void Ended(
        ILogger log, RunEnd end, double volts, double amperes, double seconds, string result);

    [LoggerMessage(LogLevel.Warning, "The end of a withstand cycle could not be read")]
    private static partial void EndUnknown(ILogger log, Exception exception);
}
