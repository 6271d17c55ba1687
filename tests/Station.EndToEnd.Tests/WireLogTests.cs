namespace Station.EndToEnd.Tests;

public sealed class WireLogTests
{
    private const long LimitBytes = 1_000_000_000;

    /// <summary>.NET reports a file at its size limit as an argument out of range, not as an I/O error.</summary>
    [Fact]
    public async Task Wire_log_that_cannot_grow_disturbs_no_test_and_shows_in_the_health_check()
    {
        var prlimit = Outside.Program("prlimit");
        using var scratch = new Scratch();
        using (var sparse = File.Create(scratch["wire.jsonl"]))
        {
            sparse.SetLength(LimitBytes);
        }

        using var service = await Service.StartAsync(
            scratch, "--auto-operator", "--speed", "100", "--wire-log", scratch["wire.jsonl"]);
        using var limit = new Child(prlimit, [$"--pid={service.Process.Id}", $"--fsize={LimitBytes}:"]);
        Assert.Equal(0, (await limit.EndsAsync()).Status);

        var record = await service.Api.TestAsync("TV-1");
        var health = await service.Api.GetAsync("/healthz");

        Assert.Equal("pass", (string?)record["outcome"]);
        Assert.Contains("wire log", health["notices"]!.ToJsonString());
        Assert.DoesNotContain(health["loops"]!.AsArray(), loop => (bool)loop!["stale"]!);
    }
}
