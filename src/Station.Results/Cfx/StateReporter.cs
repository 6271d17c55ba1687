using System.Globalization;
using Station.Results.Destinations;
using Station.Sequences.Lines;

namespace Station.Results.Cfx;

/// <summary>
/// Publishes CFX heartbeats and state changes. They describe the present, so they are not queued during an outage.
/// </summary>
internal sealed class StateReporter(
    TestLine line, string handle, TimeSpan heartbeat, Func<CfxMessage, CancellationToken, Task<Reply>> publish)
{
    // The states of SEMI E10, as CFX numbers them.
    private const string Producing = "1100";
    private const string NoProduct = "2200";
    private const string Maintenance = "4300";
    private const string UnplannedStop = "5000";
    private const string Unscheduled = "6000";

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan PublishTimeout = TimeSpan.FromSeconds(5);

    public async Task RunAsync(CancellationToken cancel)
    {
        var (state, since, nextBeat) = (Unscheduled, (DateTime?)null, DateTime.MinValue);
        while (true)
        {
            var (now, current) = (DateTime.UtcNow, StateOf(line.View));
            if (current != state && await TryAsync(StateChanged(state, now - since, current), cancel))
            {
                (state, since) = (current, now);
            }

            if (now >= nextBeat && await TryAsync(Heartbeat(), cancel))
            {
                nextBeat = now + heartbeat;
            }

            await Task.Delay(PollInterval, cancel);
        }
    }

    private static string StateOf(LineView view) => view switch
    {
        { Procedure: not null } => Maintenance,
        { Runs.Count: > 0 } => Producing,
        { Blockers: [] } => NoProduct,
        _ when view.Blockers.All(each => IsMaintenance(each.Kind)) => Maintenance,
        _ => UnplannedStop,
    };

    private static bool IsMaintenance(BlockerKind kind) => kind is BlockerKind.Calibration or BlockerKind.Verification;

    private static string? Duration(TimeSpan? time) => time?.ToString("c", CultureInfo.InvariantCulture);

    private static CfxMessage StateChanged(string old, TimeSpan? lasted, string current) => new(
        "CFX.ResourcePerformance.StationStateChanged",
        Guid.CreateVersion7(),
        DateTime.UtcNow,
        new { OldState = old, OldStateDuration = Duration(lasted), NewState = current });

    /// <summary>
    /// Builds a heartbeat. An empty list of faults means none, and null means that they are not known.
    /// </summary>
    private CfxMessage Heartbeat() => new("CFX.Heartbeat", Guid.CreateVersion7(), DateTime.UtcNow, new
    {
        CFXHandle = handle,
        HeartbeatFrequency = Duration(heartbeat),
        ActiveFaults = line.View.Blockers.Count == 0 ? Array.Empty<object>() : null,
    });

    private async Task<bool> TryAsync(CfxMessage message, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(PublishTimeout);
        try
        {
            if ((await publish(message, deadline.Token)).Kind != ReplyKind.Unknown)
            {
                return true;
            }
        }
        catch (Exception) when (!cancel.IsCancellationRequested)
        {
            // The records' dispatcher meets the same trouble, and reports it.
        }

        await Task.Delay(PublishTimeout, cancel);
        return false;
    }
}
