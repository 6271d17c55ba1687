namespace Station.Fixtures.Benches;

/// <summary>Operations of connectors and relays that have yet to be added to the stored totals.</summary>
public sealed class WearCounter
{
    private readonly Lock gate = new();
    private Dictionary<string, int> counts = [];

    public static int LifeOf(string part, Lives lives)
    {
        if (part.EndsWith("/connectors", StringComparison.Ordinal))
        {
            return lives.Connector;
        }

        return part.StartsWith("socket-", StringComparison.Ordinal) ? lives.SocketRelay : lives.MatrixRelay;
    }

    public void CountMating(int socket) => Count($"socket-{socket}/connectors");

    public IReadOnlyDictionary<string, int> Drain()
    {
        lock (gate)
        {
            return Interlocked.Exchange(ref counts, []);
        }
    }

    internal void Count(string part)
    {
        lock (gate)
        {
            counts[part] = counts.GetValueOrDefault(part) + 1;
        }
    }
}
