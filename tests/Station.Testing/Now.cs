namespace Station.Testing;

/// <summary>The running test's cancellation, and waiting for something to become true.</summary>
internal static class Now
{
    /// <summary>Only there so that a hang ends. No test depends on being quick.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static Task UntilAsync(Func<bool> holds) => UntilAsync(() => Task.FromResult(holds()));

    public static async Task UntilAsync(Func<Task<bool>> holds)
    {
        var deadline = DateTime.UtcNow + Patience;

        // Looking ever less often leaves the processor to whatever is being waited for.
        for (var milliseconds = 2; !await holds(); milliseconds = Math.Min(2 * milliseconds, 32))
        {
            Assert.True(DateTime.UtcNow < deadline, "what the test waited for never happened");
            await Task.Delay(milliseconds, Cancel);
        }
    }
}
