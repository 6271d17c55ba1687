using Station.Fixtures.Supervision;
using Station.Sequences.Lines;

namespace Station.Results.Destinations;

/// <summary>Opens a destination whose settings have been read. It fails if a secret is missing.</summary>
internal delegate IDestination OpenDestination(DestinationLog log);

/// <summary>A system that receives records, such as an MES or a database.</summary>
internal interface IDestination : IAsyncDisposable
{
    /// <summary>
    /// Sends one record. It may be called again for the same record, and concurrently for others. An exception counts
    /// as an unknown answer.
    /// </summary>
    Task<Reply> SendAsync(OutboxEntry entry, CancellationToken cancel);

    /// <summary>Replaces the secrets of this destination's settings in a text that will be stored or logged.</summary>
    string HideSecrets(string text) => text;

    /// <summary>Creates the loop that reports the station's state, if this kind of destination wants it.</summary>
    SupervisedLoop? StateLoop(TestLine line) => null;
}
