using static Microsoft.Playwright.Assertions;

namespace Station.EndToEnd.Tests;

public sealed class OperatorPageTests
{
    [Fact]
    public async Task Operator_takes_a_good_and_a_bad_unit_from_scan_to_verdict()
    {
        using var scratch = new Scratch();
        await using var browser = await Browser.StartAsync();
        using var service = await Service.StartAsync(scratch, "--speed", "50");
        var page = await browser.OpenAsync(service.Url);
        await page.WaitForSelectorAsync("[data-listening]");

        await page.Keyboard.TypeAsync("TVDP-77\n", new() { Delay = 8 });
        await page.ClickAsync(".prompt .ok");
        await Expect(page.Locator(".verdict")).ToContainTextAsync("PASS");
        await Expect(page.Locator(".steps .pass")).ToHaveCountAsync(8);

        await page.ClickAsync("text=TVDP-1-ISOLATION");
        await page.ClickAsync(".prompt .ok");
        await Expect(page.Locator(".tile.fail")).ToContainTextAsync("Isolation TV-DP, 87-1000 MHz");

        await page.Keyboard.TypeAsync("<b>nonsense\n");
        await Expect(page.Locator(".refusal")).ToContainTextAsync("No plan accepts");
    }
}
