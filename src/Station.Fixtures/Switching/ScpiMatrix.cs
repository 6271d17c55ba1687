using Station.Fixtures.Links;

namespace Station.Fixtures.Switching;

/// <summary>
/// Keysight 34980A and 34970A. Their RF multiplexers refuse ROUT:OPEN: closing one channel opens the others.
/// </summary>
internal sealed class ScpiMatrix(Link link) : Matrix(link)
{
    public const string Model = "keysight-34980a";

    protected override Task SetUpAsync(Connection connection) => GreetAsync(connection, ",349[78][02]A,");

    protected override async Task<Relay[]> OutOfPositionAsync(Connection connection, Relay[] relays)
    {
        string reply;
        try
        {
            reply = await connection.AskAsync($"ROUT:CLOS? {Channels(relays)}");
        }
        catch (LinkException e) when (e.IsTimeout)
        {
            throw new LinkException(SwitchReasons.MayLackChannel(e.Reason), e);
        }

        var states = reply.Split(',', StringSplitOptions.TrimEntries);
        if (states.Length != relays.Length || !states.All(state => state is "0" or "1"))
        {
            throw connection.Malformed(reply, "1 or 0 for each channel");
        }

        return [.. relays.Where((_, i) => states[i] == "0")];
    }

    protected override async Task MoveAsync(Connection connection, Relay[] relays)
    {
        await connection.CompleteAsync([$"ROUT:CLOS {Channels(relays)}"]);
        await connection.ThrowOnErrorsAsync();
    }

    private static string Channels(Relay[] relays) =>
        $"(@{string.Join(',', relays.Select(relay => $"{relay.Switch}{relay.Position}"))})";
}
