using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Sequences.Records;

namespace Station.Sequences.Runs;

/// <summary>Stops a socket whose last units have all failed or ended in error, until an engineer clears it.</summary>
internal sealed class SocketLockouts(string bench, IStationStore store, int stopAfter)
{
    private volatile IReadOnlyDictionary<int, int> streaks = store.Streaks(bench);

    public void Reload() => streaks = store.Streaks(bench);

    /// <returns>Why the socket takes no production units, or null.</returns>
    public Reason? WhyStopped(TestSocket socket) =>
        streaks.GetValueOrDefault(socket.Number) is var streak && streak >= stopAfter
            ? RunReasons.SocketStopped(socket.Number, streak)
            : null;
}
