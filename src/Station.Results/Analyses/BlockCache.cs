namespace Station.Results.Analyses;

/// <summary>
/// Keeps what was lately read of the index, because an engineer goes from one view of a period to the next. A station
/// at which nobody looks keeps nothing.
/// </summary>
internal sealed class BlockCache
{
    /// <summary>Stands for a block's rows, among the ids of its series.</summary>
    public const long Rows = 0;

    /// <summary>Room for a million tests of twenty measurements.</summary>
    private const long MostBytes = 128 << 20;

    private const long KeptMs = 5 * 60_000;

    private readonly Lock gate = new();
    private readonly Dictionary<(long Series, long Block), Entry> entries = [];
    private long bytes;
    private long sweptAtMs;

    /// <param name="lastId">The block's newest record now. What was read when it had another is not used.</param>
    public byte[]? Find(long series, long block, string lastId)
    {
        lock (gate)
        {
            if (!entries.TryGetValue((series, block), out var entry) || entry.LastId != lastId)
            {
                return null;
            }

            entry.UsedAtMs = Environment.TickCount64;
            return entry.Content;
        }
    }

    public byte[] Keep(long series, long block, string lastId, byte[] content)
    {
        lock (gate)
        {
            Remove((series, block));
            if (bytes + content.Length <= MostBytes)
            {
                entries[(series, block)] = new Entry(lastId, content);
                bytes += content.Length;
            }

            return content;
        }
    }

    public void DropUnused()
    {
        lock (gate)
        {
            var now = Environment.TickCount64;
            if (now - sweptAtMs > KeptMs / 5)
            {
                sweptAtMs = now;
                entries.Where(each => now - each.Value.UsedAtMs > KeptMs).ToList().ForEach(each => Remove(each.Key));
            }
        }
    }

    private void Remove((long, long) key) => bytes -= entries.Remove(key, out var entry) ? entry.Content.Length : 0;

    private sealed record Entry(string LastId, byte[] Content)
    {
        public long UsedAtMs { get; set; } = Environment.TickCount64;
    }
}
