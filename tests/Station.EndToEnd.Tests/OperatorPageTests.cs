using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Station.EndToEnd.Tests;

[Collection(nameof(Browser))]
[Trait("Needs", "Servers")]
public sealed class OperatorPageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("en-GB", "PASS", "FAIL", "Isolation TV-DP, 87-1000 MHz", "Reject the unit", "Yield")]
    [InlineData("zh-CN", "合格", "不合格", "相互隔离 TV口-DP口, 87-1000 MHz", "请放入不合格品区", "良率")]
    public async Task Good_and_bad_unit_go_from_scan_to_verdict_to_dashboard_without_a_mouse_at_the_bench(
        string locale, string pass, string fail, string reason, string action, string yield)
    {
        await using var browser = await Browser.StartAsync();
        using var service = await Service.StartAsync(scratch, "--speed", "50");
        var page = await browser.OpenAsync(service.Url, locale);

        await page.ScanAsync("TVDP-77\n");
        await page.AnswerAsync("F2");
        await Expect(page.Locator(".verdict")).ToHaveTextAsync($"✓ {pass}");

        // A key that was bumped a while ago is no part of the next scan. On a busy computer the keys may come too
        // slowly to be a scanner's, and are then typed again.
        await UntilAsync(async () =>
        {
            await page.ScanAsync("q");
            await Task.Delay(1200, Cancel);
            await page.ScanAsync("XYZ-12345\n");
            return (await page.InnerTextAsync(".refusal")).Contains(" XYZ-12345");
        });
        await Expect(page.Locator(".tile.pass")).ToHaveCSSAsync("filter", "grayscale(1)");
        await page.ScanAsync("]C0tvdp-78-isolation");
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator(".tile.pass")).ToHaveCountAsync(0);
        await Expect(page.Locator(".prompt .ng")).ToBeVisibleAsync();
        await page.ScanAsync("CMD-OK\n");
        await Expect(page.Locator(".verdict")).ToHaveTextAsync($"✕ {fail}");
        await Expect(page.Locator(".tile.fail .action")).ToHaveTextAsync(action);
        await Expect(page.Locator(".tile.fail")).ToContainTextAsync(reason);
        await Expect(page.Locator(".counts dd")).ToHaveTextAsync(["1", "1", "0"]);
        await Expect(page.Locator("#scan")).ToBeFocusedAsync();
        await UntilAsync(() => page.EvaluateAsync<bool>("notes.includes(1320) && notes.includes(220)"));

        await page.ClickAsync($"header >> text={yield}");
        await Expect(page.Locator(".figures strong").First).ToHaveTextAsync("50.0%");
        await page.ClickAsync($"#failures >> text={reason}");
        await Expect(page.Locator(".tests a")).ToHaveTextAsync(["TVDP-78-ISOLATION"]);
        await page.ClickAsync(".tests a");

        // Three paths and three reflections, and a chart of its own for the stop band of two paths.
        await Expect(page.Locator(".traces .cartesianlayer")).ToHaveCountAsync(8);
        await Expect(page.Locator(".traces .point")).ToHaveCountAsync(13);
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("text=Touchstone"));
        Assert.EndsWith(".s3p", download.SuggestedFilename);
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Reload_keeps_the_open_question_and_keys_and_labels_do_the_rest()
    {
        await using var browser = await Browser.StartAsync();
        using var service = await Service.StartAsync(scratch, "--speed", "5");
        var page = await browser.OpenAsync(service.Url);
        await page.ScanAsync("cmd-wo-<I>7</I>\n");

        // A GS1 label with GS typed as Ctrl+], and then the scanner's CR LF.
        await page.ScanAsync("]d2010880638826961710LOT1");
        await page.Keyboard.PressAsync("Control+BracketRight");
        await page.ScanAsync("21TV-1\n\n");
        await Expect(page.Locator(".prompt .ng")).ToBeVisibleAsync();
        await page.ReloadAsync();
        await Expect(page.Locator(".prompt")).ToContainTextAsync("TV-1");
        await Expect(page.Locator(".order")).ToHaveTextAsync("<i>7</i>");
        await page.AnswerAsync("F4");
        await page.ReloadAsync();
        await Expect(page.Locator(".defects")).ToBeVisibleAsync();
        await page.ScanAsync("4");
        await Expect(page.Locator(".tile.fail")).ToContainTextAsync("Appearance: crack");

        await page.ScanAsync("<b>nonsense\n");
        await Expect(page.Locator(".refusal span")).ToHaveTextAsync("No plan accepts the serial <b>nonsense");
        foreach (var (serial, stop) in new[] { ("TV-2", "Escape"), ("TV-3", null) })
        {
            await page.ScanAsync($"{serial}\n");
            await page.AnswerAsync("F2");
            await Expect(page.Locator(".bank.live")).ToContainTextAsync("HIGH VOLTAGE");
            await Expect(page.Locator(".tile.live .countdown")).ToBeVisibleAsync();
            await (stop is null ? page.ScanAsync("CMD-STOP\n") : page.Keyboard.PressAsync(stop));
            await Expect(page.Locator(".tile.aborted")).ToContainTextAsync(serial);
        }

        // A scanner that inserts its text sends no keys. Its stop must not go through the page's live link either.
        await page.RunAndWaitForRequestAsync(() => page.Keyboard.InsertTextAsync("CMD-STOP\t"), "**/api/v1/stop");

        var first = (await service.Api.GetAsync("/api/v1/results"))["results"]![0]!;
        Assert.Equal(("TV-1", "<i>7</i>"), ((string?)first["serial"], (string?)first["workOrder"]));
    }

    [Fact]
    public async Task Lost_connection_hides_an_old_pass_until_the_station_is_back()
    {
        await using var browser = await Browser.StartAsync();
        string[] address = ["--urls", $"http://127.0.0.1:{Child.FreePort()}"];
        string[] serve = ["serve", "--config", scratch.Config, "--data", scratch.Data, "--speed", "100", .. address];
        IPage page, dashboard;
        using (var service = await Service.AwaitAsync(Child.Station([.. serve, "--auto-operator"])))
        {
            page = await browser.OpenAsync(service.Url);
            await page.ScanAsync("TV-1\n");
            await Expect(page.Locator(".tile.pass")).ToBeVisibleAsync();

            dashboard = await browser.OpenAsync($"{service.Url.TrimEnd('/')}/yield?period=today");
            await Expect(dashboard.Locator(".figures strong").First).ToHaveTextAsync("100.0%");

            // A frozen station closes no socket, as with a pulled cable.
            service.Process.Signal("STOP");
            await Expect(page.Locator(".cover")).ToBeVisibleAsync();
            await Expect(page.Locator("main")).ToHaveCSSAsync("opacity", "0");
            await page.Keyboard.TypeAsync("TV-2\n");
            service.Process.Signal("CONT");
            await Expect(page.Locator(".cover")).ToBeHiddenAsync();
        }

        await Expect(dashboard.GetByText("The station does not answer")).ToBeVisibleAsync();
        await Expect(page.Locator(".cover")).ToContainTextAsync("No connection");
        await Expect(page.Locator(".cover")).ToBeVisibleAsync();

        using var restarted = await Service.AwaitAsync(Child.Station(serve));
        await Expect(page.Locator(".tile.empty")).ToBeVisibleAsync();
        await Expect(dashboard.GetByText("The station does not answer")).ToBeHiddenAsync();
        await Expect(page.Locator(".cover")).ToBeHiddenAsync();
        await Expect(page.Locator(".counts dd")).ToHaveTextAsync(["1", "0", "0"]);
    }
}
