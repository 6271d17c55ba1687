using Microsoft.Playwright;

namespace Station.EndToEnd.Tests;

/// <summary>The machine's own Chromium, kept from talking to anything but the station.</summary>
internal sealed record Browser(IPlaywright Playwright, IBrowser Chromium) : IAsyncDisposable
{
    public static async Task<Browser> StartAsync()
    {
        var program = Outside.Program("chromium");
        var playwright = await Microsoft.Playwright.Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout((float)Patience.TotalMilliseconds);
        return new Browser(playwright, await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args =
            [
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-sync",
                "--disable-background-networking",
                "--disable-component-update",
            ],
        }));
    }

    public async Task<IPage> OpenAsync(string url)
    {
        var page = await Chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        page.SetDefaultTimeout((float)Patience.TotalMilliseconds);
        await page.GotoAsync(url);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await Chromium.DisposeAsync();
        Playwright.Dispose();
    }
}
