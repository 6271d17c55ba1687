namespace Station.EndToEnd.Tests;

public sealed class KillTests
{
    [Fact]
    public async Task After_twenty_kills_every_announced_verdict_is_stored_and_every_admitted_unit_has_a_record()
    {
        using var scratch = new Scratch().Edit("station.yaml", "stopSocketAfter: 5", "stopSocketAfter: 1000");

        // With no dwell to wait through, the kills fall among sweeps and commits more often.
        scratch.Cut("plans/gdj094-tv.yaml", "- withstand:", "- insertion-loss:");
        scratch.Cut("plans/gdj094-tv.yaml", "- shielding:", "the end");
        await scratch.Setup().PrepareDataAsync();
        var random = new Random(20);
        var admitted = new List<string>();
        var announced = new Dictionary<string, string>();
        for (var life = 0; life < 20; life++)
        {
            var service = await Service.StartAsync(scratch, "--auto-operator", "--speed", "100");
            var before = admitted.Count;
            var working = WorkAsync(service.Api, life, admitted, announced);

            // Some lives last until a verdict is shown, however slow the computer is.
            await UntilAsync(() => working.IsCompleted || admitted.Count > before + (life % 5 == 0 ? 1 : 0));
            await Task.Delay(random.Next(1200), Cancel);
            service.Process.Dispose();
            await Assert.ThrowsAsync<HttpRequestException>(() => working);
            service.Api.Dispose();
        }

        using var last = await Service.StartAsync(scratch);
        var stored = (await last.Api.GetAsync("/api/v1/results?limit=1000"))["results"]!.AsArray()
            .ToDictionary(record => (string)record!["id"]!, record => record!);
        Assert.NotEmpty(announced);
        Assert.All(announced, verdict => Assert.Equal(verdict.Value, (string?)stored[verdict.Key]["outcome"]));
        Assert.All(admitted, id => Assert.Contains(id, stored));
        var reasons = stored.Values.Select(record => (string?)record["reason"] ?? "");
        Assert.Contains(reasons, reason => reason.StartsWith("Interrupted", StringComparison.Ordinal));
        var passed = stored.Values.Where(record => (string?)record["outcome"] == "pass");
        Assert.All(passed, record => Assert.NotEmpty(record["measurements"]!.AsArray()));
    }

    /// <summary>Scans units and notes each verdict that the station shows, until the station is gone.</summary>
    private static async Task WorkAsync(Api api, int life, List<string> admitted, Dictionary<string, string> announced)
    {
        for (var unit = 0; ; unit++)
        {
            var product = life % 4 == 3 ? "TVDP" : "TV";
            var defect = unit % 2 == 1 ? "-RETURN-LOSS" : "";
            var id = await api.ScanAsync($"{product}-{life}-{unit}{defect}");
            admitted.Add(id);
            await UntilAsync(async () =>
            {
                var run = (await api.GetAsync("/api/v1/station"))["sockets"]![0]!["run"];
                if ((string?)run?["id"] != id || (string?)run["outcome"] is not { } outcome)
                {
                    return false;
                }

                return announced.TryAdd(id, outcome);
            });
        }
    }
}
