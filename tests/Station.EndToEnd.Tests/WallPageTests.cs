using System.Net;
using Microsoft.Playwright;
using Station.Host.Service;
using Station.Host.Stations;
using Station.Sequences.Records;
using static Microsoft.Playwright.Assertions;

namespace Station.EndToEnd.Tests;

[Collection(nameof(Browser))]
[Trait("Needs", "Servers")]
public sealed class WallPageTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string url = $"http://127.0.0.1:{Child.FreePort()}";

    public void Dispose() => scratch.Dispose();

    /// <summary>
    /// Worked by hand: 12 + 9 + 4 + 3 units, of which 3 fail at first and 1 of those passes its retest. So 26 are good
    /// and 25/28 pass at once. Of 80 in eight hours, 35 are due after three and a half.
    /// </summary>
    [Fact]
    public async Task Wall_with_a_key_follows_the_shift_through_a_restart_and_into_the_next()
    {
        var start = DateTime.UtcNow.Date.AddHours(DateTime.UtcNow.Hour - 2);
        var clock = new SettableClock(start.AddHours(3.5));
        scratch.Write("config/station.yaml", $$"""
            name: line1-rf1
            timeZone: UTC
            shifts: { early: "{{start:HH}}:00", late: "{{start.AddHours(8):HH}}:00" }
            shiftTarget: { early: 80 }
            """);
        var setup = scratch.Setup() with { WallClock = clock };
        await setup.PrepareDataAsync();
        string[] account = ["account", "--config", scratch.Config, "--data", scratch.Data];
        var key = (await Cli.RunAsync([.. account, "--key", "hall"])).Output.Trim();
        await using var browser = await Browser.StartAsync();
        IPage page;
        await using (var station = await ServeAsync(setup))
        {
            Plant(station, start);
            page = await browser.OpenAsync($"{url}/wall?key=st_wrong");
            await Expect(page.Locator(".refusal")).ToHaveTextAsync("The station does not know that key");
            await page.GotoAsync($"{url}/wall?key={key}");

            Assert.Equal($"{url}/wall", page.Url);
            await Expect(page.Locator("#good p")).ToHaveTextAsync(["26 / 80", "Last shift 1"]);
            await Expect(page.Locator("#pace.behind p")).ToHaveTextAsync(["−9", "35 due by now"]);
            await Expect(page.Locator("#yield p")).ToHaveTextAsync(["89.3%", "28 units tested"]);
            await Expect(page.Locator(".hours b")).ToHaveTextAsync(["11", "8", "4", "3", "", "", "", ""]);
            await Expect(page.Locator(".hours li").First).ToHaveClassAsync("on-target");
            await Expect(page.Locator("#failure > *")).ToHaveTextAsync(["Top failure", "Appearance: crack", "× 2"]);
            await Expect(page.Locator("#state")).ToContainTextAsync("No unit for 2");
            await Expect(page.Locator(".badge")).ToHaveTextAsync("Simulated");
            await AssertKeyOpensNothingElseAsync(page);
        }

        await Expect(page.Locator(".if-lost")).ToBeVisibleAsync();
        await Expect(page.Locator("#state")).ToBeHiddenAsync();
        var restarted = await ServeAsync(setup);
        await using (restarted)
        {
            restarted.Data.Add(Records.Of("NEW") with { EndedAt = clock.Now });
            await Expect(page.Locator("#good b")).ToHaveTextAsync("27");
            await Expect(page.Locator("#state")).ToHaveTextAsync("Running", new() { UseInnerText = true });

            // Two days on, no login would be left. The shift is one without a target, and has had no verification.
            clock.Pass(TimeSpan.FromHours(48 + 5));
            await Expect(page.Locator("#shift")).ToContainTextAsync("late");
            await Expect(page.Locator("#rate")).ToContainTextAsync("No target is set");
            await Expect(page.Locator("#good p")).ToHaveTextAsync(["0", "Last shift 0"]);
            await Expect(page.Locator("#state.stopped p")).ToContainTextAsync("verif", new() { IgnoreCase = true });

            await Cli.RunAsync([.. account, "--remove", "hall"]);
            await Expect(page.Locator(".if-refused")).ToBeVisibleAsync();
        }

        Assert.DoesNotContain(key, restarted.Log);
        Assert.Empty(browser.Complaints);
    }

    private static void Plant(TestStation station, DateTime start)
    {
        void Add(string serial, double minute, string? defect = null) => station.Data.Add(
            Records.Of(serial, defect is null ? Outcome.Pass : Outcome.Fail) with
            {
                EndedAt = start.AddMinutes(minute),
                Reason = defect is null ? null : $"Appearance: {defect}",
            });

        Add("EARLIER", -1);
        var defects = new Dictionary<string, string> { ["0-0"] = "dent", ["0-1"] = "crack", ["1-5"] = "crack" };
        foreach (var (hour, units) in ((int[])[12, 9, 4, 3]).Index())
        {
            for (var unit = 0; unit < units; unit++)
            {
                Add($"{hour}-{unit}", (hour * 60) + (unit * 2), defects.GetValueOrDefault($"{hour}-{unit}"));
            }
        }

        Add("0-0", 189);
    }

    private async Task AssertKeyOpensNothingElseAsync(IPage page)
    {
        var scan = await page.APIRequest.PostAsync($"{url}/api/v1/scans", new() { DataObject = new { code = "TV-1" } });
        Assert.Equal((int)HttpStatusCode.Unauthorized, scan.Status);
        Assert.Contains("/login", (await page.APIRequest.GetAsync($"{url}/")).Url);
    }

    private async Task<TestStation> ServeAsync(StationSetup setup) => new(
        (await WebService.StartAsync(setup, TestStation.OptionsFor(null), url, insistOnLogin: true, Cancel)).Host,
        setup);
}
