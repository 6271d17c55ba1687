using Microsoft.Playwright;

namespace Station.EndToEnd.Tests;

internal static class Scanning
{
    /// <summary>Types as a keyboard wedge does, into whatever has the focus.</summary>
    public static async Task ScanAsync(this IPage page, string keys)
    {
        await page.WaitForSelectorAsync("body:not(.lost) [data-listening]");
        await page.Keyboard.TypeAsync(keys, new() { Delay = 8 });
    }

    /// <summary>Waits for a question, and presses its key until the question is gone or has become another.</summary>
    public static async Task AnswerAsync(this IPage page, string key)
    {
        await page.WaitForSelectorAsync("[data-listening]");
        await page.WaitForSelectorAsync(".prompt .ng");
        await UntilAsync(async () =>
        {
            await page.Keyboard.PressAsync(key);
            await Task.Delay(100, Cancel);
            return !await page.IsVisibleAsync(".prompt .ng");
        });
    }
}
