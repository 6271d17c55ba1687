using System.Text.Json.Nodes;
using static Microsoft.Playwright.Assertions;

namespace Station.EndToEnd.Tests;

[Collection(nameof(Browser))]
[Trait("Needs", "Servers")]
public sealed class DemoTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task With_no_command_a_newcomer_sees_units_tested_and_a_week_behind_them_that_no_MES_hears_of()
    {
        await using var browser = await Browser.StartAsync();
        await using var mes = await TestMes.StartAsync();
        string[] args = ["--urls", "http://127.0.0.1:0", "--mes", mes.Url];
        using var demo = await Service.AwaitAsync(new Child(Child.StationProgram, args, scratch[""]));
        using var second = new Child(Child.StationProgram, args, scratch[""]);

        var page = await browser.OpenAsync(demo.Url);
        await Expect(page.Locator(".tile.pass").First).ToBeVisibleAsync();
        await page.ClickAsync(".samples >> text=Isolation");
        await Expect(page.Locator(".tile.fail")).ToContainTextAsync("Isolation TV-DP");
        await Expect(page.Locator(".demo")).ToContainTextAsync("Click a unit below");
        await page.ClickAsync("text=See last week's dashboards");
        await Expect(page.Locator("main")).ToContainTextAsync("Isolation TV-DP, 87-1000 MHz");
        await page.GotoAsync($"{demo.Url}/drift");
        await Expect(page.Locator("main")).ToContainTextAsync("Socket 3 is drifting");
        await page.GotoAsync($"{demo.Url}/reports");
        await page.Locator(".lot-form a").Nth(2).ClickAsync();
        await Expect(page.Locator("main")).ToContainTextAsync("2 kV");

        var week = await WeekAsync(demo.Api);
        var lots = week.GroupBy(record => (string?)record["workOrder"])
            .Select(lot => lot.Average(record => ValueOf(record, "isolation.tv-dp.87-1000")))
            .Order().ToList();
        var lately = week.TakeLast(600).GroupBy(record => (int)record["socket"]!).ToDictionary(
            socket => socket.Key, socket => socket.Average(record => ValueOf(record, "insertion-loss.in-dp.5-1000")));
        Assert.InRange(DateTime.UtcNow - (DateTime)week[0]["endedAt"]!, TimeSpan.FromDays(6.9), TimeSpan.FromDays(7.1));
        Assert.All(week, record => Assert.True((bool)record["simulated"]!));
        Assert.InRange(lots.Count, 7, 9);
        Assert.InRange(lots[1] - lots[0], 1, 3);
        Assert.InRange(lately[3] - lately[1], 0.1, 0.3);
        Assert.DoesNotContain(mes.Heard, request => (string?)request.Json["operator"] == "demo history");
        Assert.Contains("sim-demo (simulated, speed 20)", await demo.Process.SaysAsync("Bench"));
        await demo.Api.AssertPageIsWholeAsync();
        Assert.Equal([scratch["station-data/demo"]], Directory.GetDirectories(scratch["station-data"]));
        Assert.Equal(2, (await second.EndsAsync()).Status);
        Assert.Contains("Another station is already using", second.Errors);
        Assert.Empty(browser.Complaints);
    }

    private static double ValueOf(JsonNode record, string name) =>
        (double)record["measurements"]!.AsArray().Single(each => (string?)each!["name"] == name)!["value"]!;

    /// <summary>The passes of the demo's past.</summary>
    private static async Task<List<JsonNode>> WeekAsync(Api api)
    {
        var records = new List<JsonNode>();
        string Next() => $"/api/v1/results?outcome=pass&limit=1000&after={records.LastOrDefault()?["sequence"] ?? 0}";
        while ((await api.GetAsync(Next()))["results"] is JsonArray { Count: > 0 } page)
        {
            records.AddRange(page.OfType<JsonNode>());
        }

        return records.FindAll(record => (string?)record["operator"] == "demo history");
    }
}
