using Station.Host.Stations;
using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Host.Service;

/// <summary>Logs each verdict, and each trouble as it begins and ends.</summary>
internal sealed partial class StatusLog(RunningStation station, ILogger<StatusLog> log) : BackgroundService
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Started(station.Setup.Settings.Line.Software, station.Setup.Bench.Name);
        station.Line.Recorded += Note;
        return base.StartAsync(cancellationToken);
    }

    public override Task StopAsync(CancellationToken cancellationToken)
    {
        station.Line.Recorded -= Note;
        Stopped(station.Bench.Hazard ?? "safe");
        return base.StopAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(LookEvery);
        List<string> before = [];
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var undelivered = station.Outbox
                .Where(state => state.Problem is not null)
                .Select(state => $"{state.Destination}: {state.Problem}");
            var blockers = station.Line.View.Blockers.Select(blocker => $"Production is stopped: {blocker.Message}");
            List<string> now = [.. blockers, .. station.Notices, .. undelivered];
            before.Except(now).ToList().ForEach(Over);
            now.Except(before).ToList().ForEach(Trouble);
            before = now;
        }
    }

    private void Note(UnitRecord record)
    {
        var outcome = StationJson.Word(record.Outcome);
        Tested(record.Serial, record.Socket, outcome, record.Reason ?? "");
    }

    [LoggerMessage(LogLevel.Information, "Started {Software} on bench {Bench}")]
    private partial void Started(string software, string bench);

    [LoggerMessage(LogLevel.Information, "Stopped, with the bench {State}")]
    private partial void Stopped(string state);

    [LoggerMessage(LogLevel.Information, "Tested {Serial} in socket {Socket}: {Outcome} {Reason}")]
    private partial void Tested(string serial, int? socket, string outcome, string reason);

    [LoggerMessage(LogLevel.Warning, "{Trouble}")]
    private partial void Trouble(string trouble);

    [LoggerMessage(LogLevel.Information, "No longer: {Trouble}")]
    private partial void Over(string trouble);
}
