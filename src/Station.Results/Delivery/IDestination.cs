using Station.Sequences.Lines;

namespace Station.Results.Delivery;

/// <summary>Somewhere that records go. Each kind is listed in <see cref="DestinationDefinition"/>.</summary>
internal interface IDestination : IAsyncDisposable
{
    /// <summary>
    /// May be called again for the same record, and at once for others. An exception is an unknown answer.
    /// </summary>
    Task<Reply> SendAsync(Parcel parcel, CancellationToken cancel);

    /// <summary>For a destination that also wants to hear how the station is, for as long as it runs.</summary>
    Task FollowAsync(TestLine line, CancellationToken cancel) => Task.CompletedTask;
}
