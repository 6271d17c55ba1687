using Station.Sequences.Lines;
using Station.Simulator;

namespace Station.Testing;

/// <summary>Waits that are woken by the bench or the line, and that end in a failure instead of a hang.</summary>
internal static class Waiting
{
    /// <summary>For what changes without a signal, such as an instrument's state.</summary>
    private static readonly TimeSpan LookAgain = TimeSpan.FromMilliseconds(50);

    public static Task ReachedAsync(this ClockHold hold) => hold.Reached.WaitAsync(Now.Patience, Now.Cancel);

    /// <summary>
    /// Waits for a state that lasts, such as an open prompt. To act at a passing moment, use
    /// <see cref="VirtualBench.At(Moment, Action)"/> or <see cref="VirtualBench.HoldAt"/>.
    /// </summary>
    public static async Task UntilAsync(this TestLine line, Func<bool> holds)
    {
        var deadline = DateTime.UtcNow + Now.Patience;
        for (var change = line.NextChange; !holds(); change = line.NextChange)
        {
            Assert.True(DateTime.UtcNow < deadline, "what the test waited for never happened");
            await change.WaitAsync(LookAgain, Now.Cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Now.Cancel.ThrowIfCancellationRequested();
        }
    }
}
