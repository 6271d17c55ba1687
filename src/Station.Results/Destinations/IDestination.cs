using Station.Sequences.Lines;

namespace Station.Results.Destinations;

/// <summary>A system that receives records, such as an MES or a database.</summary>
internal interface IDestination : IAsyncDisposable
{
    /// <summary>
    /// Sends one record. It may be called again for the same record, and concurrently for others. An exception counts
    /// as an unknown answer.
    /// </summary>
    Task<Reply> SendAsync(OutboxEntry entry, CancellationToken cancel);

    /// <summary>For a destination that also wants to hear how the station is, for as long as it runs.</summary>
    Task FollowAsync(TestLine line, CancellationToken cancel) => Task.CompletedTask;
}
