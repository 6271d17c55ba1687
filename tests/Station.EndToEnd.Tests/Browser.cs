using Microsoft.Playwright;

namespace Station.EndToEnd.Tests;

/// <summary>The machine's own Chromium, kept from talking to anything but the station.</summary>
internal sealed record Browser(IPlaywright Playwright, IBrowser Chromium) : IAsyncDisposable
{
    /// <summary>Notes the pitch of each sound that a page plays.</summary>
    private const string Ear = """
        window.notes = [];
        const start = OscillatorNode.prototype.start;
        OscillatorNode.prototype.start = function (at) { notes.push(this.frequency.value); start.call(this, at); };
        """;

    /// <summary>Errors of the pages' scripts, and what their content security policy refused.</summary>
    public List<string> Complaints { get; } = [];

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

    public async Task<IPage> OpenAsync(string url, string locale = "en-GB")
    {
        var page = await Chromium.NewPageAsync(
            new() { ViewportSize = new() { Width = 1366, Height = 768 }, Locale = locale });
        page.PageError += (_, error) => Complaints.Add(error);
        page.Console += (_, line) => Complaints.AddRange(line.Text.Contains("Security Policy") ? [line.Text] : []);
        await page.AddInitScriptAsync(Ear);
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
