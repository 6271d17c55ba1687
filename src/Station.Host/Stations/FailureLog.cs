using Station.Fixtures.Reasons;

namespace Station.Host.Stations;

internal static partial class FailureLog
{
    /// <summary>The reason to show for an exception. One that nobody foresaw is logged whole.</summary>
    public static Reason Explain(this ILogger log, Exception e)
    {
        var (kind, reason) = Failure.Of(e);
        if (kind == FailureKind.Software)
        {
            Unforeseen(log, e);
        }

        return reason;
    }

    [LoggerMessage(LogLevel.Error, "A fault in the station's software")]
    private static partial void Unforeseen(ILogger log, Exception exception);
}
