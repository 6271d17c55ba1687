using Station.Fixtures.Links;

namespace Station.Fixtures.Switching;

/// <summary>An RF switch unit. Relays wear, so only those out of position are moved.</summary>
internal abstract class Matrix(Link link) : Driver(link)
{
    /// <summary>
    /// Puts the relays in position and reads them back. That shows what was commanded, not where the contacts are.
    /// </summary>
    /// <returns>The relays that moved.</returns>
    public Task<Relay[]> SetAsync(Relay[] relays, CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            var moving = await OutOfPositionAsync(connection, relays);
            if (moving.Length == 0)
            {
                return moving;
            }

            await MoveAsync(connection, moving);
            if (await OutOfPositionAsync(connection, moving) is [var stuck, ..])
            {
                throw new StationFaultException(SwitchReasons.RelayNotSet(stuck));
            }

            return moving;
        },
        cancel);

    protected abstract Task<Relay[]> OutOfPositionAsync(Connection connection, Relay[] relays);

    /// <summary>Returns once the contacts have settled.</summary>
    protected abstract Task MoveAsync(Connection connection, Relay[] relays);
}
