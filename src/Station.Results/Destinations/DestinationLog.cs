using Microsoft.Extensions.Logging;

namespace Station.Results.Destinations;

/// <summary>Logs what happens at one destination. Callers hide secrets first.</summary>
internal sealed partial class DestinationLog(ILogger log, string name)
{
    private const long RepeatAfterMs = 60_000;

    private readonly Throttle records = new();
    private readonly Throttle states = new();

    public string Name => name;

    public void Replied(OutboxEntry entry, Reply reply, Exception? cause)
    {
        switch (reply.Kind)
        {
            case ReplyKind.Accepted:
                Accepted(log, name, entry.Serial, entry.Id);
                break;
            case ReplyKind.Refused:
                Refused(log, name, entry.Serial, entry.Id, reply.Text);
                break;
            default:
                var level = records.LevelFor(reply.Text);
                Unknown(log, level, cause, name, entry.Serial, entry.Id, reply.Text);
                break;
        }
    }

    public void StateNotSent(string answer, Exception? cause)
    {
        var level = states.LevelFor(answer);
        StateNotSent(log, level, cause, name, answer);
    }

    public void MigrationPostponed(int migration, Exception cause) => MigrationPostponed(log, cause, name, migration);

    public void NotSummarised(string cause) => NotSummarised(log, name, cause);

    [LoggerMessage(LogLevel.Warning, "The summaries for the plant page in {Destination} were not renewed: {Cause}")]
    private static partial void NotSummarised(ILogger log, string destination, string cause);

    [LoggerMessage(LogLevel.Debug, "{Destination} accepted {Serial}, run {Run}")]
    private static partial void Accepted(ILogger log, string destination, string serial, string run);

    [LoggerMessage(LogLevel.Warning, "{Destination} refused {Serial}, run {Run}, which is now parked: {Answer}")]
    private static partial void Refused(ILogger log, string destination, string serial, string run, string answer);

    [LoggerMessage("{Destination} did not confirm {Serial}, run {Run}, which will be sent again: {Answer}")]
    private static partial void Unknown(
        ILogger log, LogLevel level, Exception? cause, string destination, string serial, string run, string answer);

    [LoggerMessage("{Destination} did not take the station's state: {Answer}")]
    private static partial void StateNotSent(
        ILogger log, LogLevel level, Exception? cause, string destination, string answer);

    [LoggerMessage(
        LogLevel.Warning,
        "{Destination} still gets every record, but its views lack the newest columns: migration {Migration} failed. "
        + "It needs a login that owns the views, at a moment when no query is using them")]
    private static partial void MigrationPostponed(ILogger log, Exception cause, string destination, int migration);

    /// <summary>Makes a repeated answer a warning only once a minute, so that an outage cannot flood the log.</summary>
    private sealed class Throttle
    {
        private volatile Warning? last;

        public LogLevel LevelFor(string answer)
        {
            var now = Environment.TickCount64;
            if (last is { } warning && warning.Answer == answer && now - warning.AtMs < RepeatAfterMs)
            {
                return LogLevel.Debug;
            }

            last = new Warning(answer, now);
            return LogLevel.Warning;
        }

        private sealed record Warning(string Answer, long AtMs);
    }
}
