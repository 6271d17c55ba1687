using Station.Host.Stations;
using Station.Sequences.Lines;

namespace Station.Host.Service;

/// <summary>Logs each blocker, notice and undelivered destination as it begins and ends.</summary>
internal sealed partial class StatusLog(TestLine line, Notices notices, StoreMonitor store, ILogger<StatusLog> log)
{
    private List<string> before = [];

    public Task LogChangesAsync(CancellationToken _)
    {
        var undelivered = store.Outbox
            .Where(state => state.Problem is not null)
            .Select(state => $"{state.Destination}: {state.Problem}");
        var blockers = line.View.Blockers.Select(blocker => $"Production is stopped: {blocker.Message}");
        List<string> now = [.. blockers, .. notices.All.Select(notice => notice.Text), .. undelivered];
        before.Except(now).ToList().ForEach(Over);
        now.Except(before).ToList().ForEach(Trouble);
        before = now;
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "{Trouble}")]
    private partial void Trouble(string trouble);

    [LoggerMessage(LogLevel.Information, "No longer: {Trouble}")]
    private partial void Over(string trouble);
}
