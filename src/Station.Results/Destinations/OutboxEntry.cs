using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Results.Destinations;

/// <summary>One record that is waiting to be sent to one destination.</summary>
/// <param name="Id">The record's id, which is also its run's.</param>
/// <param name="Json">The record as it was stored.</param>
/// <param name="CallsDone">What <see cref="Progress"/> had noted when the entry was read.</param>
internal sealed record OutboxEntry(
    long Sequence, long Tries, string Id, string Serial, string Json, string? CallsDone = null)
{
    private const int MaxRetryDelaySeconds = 30;

    public UnitRecord Record => field ??= StationJson.Read<UnitRecord>(Json);

    public CallProgress Progress { get; init; } = new(CallsDone);

    /// <summary>The id of the database that gave the record its sequence number, where that is known.</summary>
    public string? StoreId { get; init; }

    /// <inheritdoc cref="Message.Watch"/>
    public Action<Exchange>? Watch { get; init; }

    /// <summary>
    /// The wait before the next try after an unknown answer, so that one failing record does not hold up the others.
    /// </summary>
    public TimeSpan RetryDelay => TimeSpan.FromSeconds(Math.Min(Tries + 1, MaxRetryDelaySeconds));

    /// <summary>An entry that is in no outbox.</summary>
    public static OutboxEntry Of(string json)
    {
        var record = StationJson.Read<UnitRecord>(json);
        return new OutboxEntry(record.Sequence, Tries: 0, $"{record.Id}", record.Serial, json);
    }

    /// <summary>The same entry with the record in another form.</summary>
    public OutboxEntry Holding(string json) =>
        new(Sequence, Tries, Id, Serial, json) { Progress = Progress, StoreId = StoreId };

    public Message AsMessage(CodeTable? codes) =>
        new(codes?.AddTo(this) ?? Json) { Id = Id, Progress = Progress, Watch = Watch };
}
