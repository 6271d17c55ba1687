using Station.Fixtures.Benches;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Leases;

/// <summary>One cycle that is asked of a <see cref="HighVoltageLease"/>.</summary>
/// <param name="Sockets">Those whose relays are closed.</param>
/// <param name="Channels">Those that the tester turns on.</param>
/// <param name="IsSample">Whether it ends with the first steady reading.</param>
/// <param name="LowAmperesOf">Each channel's low limit, where that is not the profile's.</param>
internal sealed record CycleOrder(
    IReadOnlyList<TestSocket> Sockets,
    IReadOnlyList<int> Channels,
    WithstandProfile Profile,
    bool IsSample,
    Func<int, double>? LowAmperesOf = null)
{
    /// <summary>In the order in which they are energised.</summary>
    public int[] Coils =>
    [
        .. Sockets.Select(socket => socket.Definition)
            .SelectMany(each => new[] { Profile.OutputsOpen ? each.OpenOutputsCoil : null, each.WithstandCoil })
            .OfType<int>(),
    ];
}
