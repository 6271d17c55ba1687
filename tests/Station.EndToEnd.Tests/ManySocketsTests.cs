using Station.Host.Simulation;
using Station.Simulator;
using Station.Simulator.Units;
using static Microsoft.Playwright.Assertions;

namespace Station.EndToEnd.Tests;

[Collection(nameof(Browser))]
[Trait("Needs", "Servers")]
public sealed class ManySocketsTests
{
    private const string CutOffParts = """
        [...document.querySelectorAll(".verdict, .action, .activity, .number, .tile")].filter(part => {
          const [own, tile] = [part, part.closest(".tile")].map(each => each.getBoundingClientRect());
          return part.scrollWidth > part.clientWidth + 1 || own.bottom > Math.min(tile.bottom, innerHeight);
        }).map(part => part.innerText)
        """;

    [Fact]
    public async Task Thirty_sockets_and_their_verdicts_show_whole_without_scrolling()
    {
        await using var browser = await Browser.StartAsync();
        using var scratch = new Scratch().Cut("benches/sim-parallel.yaml", "verification:", "banks:");
        await using var served = await Served.StartAsync(scratch.Setup("sim-parallel"));
        var runs = await served.Station.LoadAsync(
            ("TVDP-000121", new UnitOrder()),
            ("TVDP-000122", new UnitOrder(Defect.Flashover)),
            ("TVDP-000123", new UnitOrder(Defect.Isolation)),
            ("TVDP-000124", new UnitOrder(Fault: Fault.ChannelStopsEarly)),
            ("TVDP-000125", new UnitOrder(Fault: Fault.EmptySocket)));
        await Task.WhenAll(runs.Select(run => run.RecordAsync()));

        (string, int, int)[] screens = [("en-GB", 1366, 768), ("en-GB", 1024, 600), ("zh-CN", 1024, 600)];
        foreach (var (locale, width, height) in screens)
        {
            var page = await browser.OpenAsync(served.Url, locale);
            await page.SetViewportSizeAsync(width, height);

            await Expect(page.Locator(".tile")).ToHaveCountAsync(30);
            await Expect(page.Locator(".verdict")).ToHaveCountAsync(runs.Count);
            Assert.Empty(await page.EvaluateAsync<string[]>(CutOffParts));
        }
    }
}
