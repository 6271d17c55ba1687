using System.Net;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Station.EndToEnd.Tests;

/// <summary>Values that only a person can read, given in each way that there is.</summary>
[Collection(nameof(Browser))]
[Trait("Needs", "Servers")]
public sealed class TypedValueTests : IDisposable
{
    private readonly Scratch scratch = new Scratch()
        .Edit("plans/gb13836-field-immunity.yaml", ", 120 MHz, 176 MHz, 300 MHz, 480 MHz, 680 MHz, 850 MHz", "");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("en-GB", "Field immunity (48 MHz): type", "not within 60 to 160", "PASS", "typed by the operator")]
    [InlineData("zh-CN", "请键入数值", "不在 60 至 160", "合格", "由操作员键入")]
    public async Task Page_takes_a_value_from_the_keys_and_none_from_the_scanner(
        string locale, string question, string refusal, string pass, string mark)
    {
        await using var browser = await Browser.StartAsync();
        await using var served = await ServeAsync();
        var page = await browser.OpenAsync(served.Url, locale);
        var id = await served.Api.ScanAsync("FIELD-1");
        await page.WaitForSelectorAsync("body:not(.lost) [data-listening]");
        await Expect(page.Locator(".prompt")).ToContainTextAsync(question);

        await page.FocusAsync("#scan");
        await page.Keyboard.InsertTextAsync("130");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".refusal")).ToContainTextAsync("130");
        await page.Keyboard.TypeAsync("1275\n", new() { Delay = 80 });
        await Expect(page.Locator(".refusal")).ToContainTextAsync(refusal);
        await page.Keyboard.TypeAsync("127.5\n", new() { Delay = 80 });

        await Expect(page.Locator(".verdict")).ToHaveTextAsync($"✓ {pass}");
        await page.GotoAsync($"{served.Url}/units/{id}");
        await Expect(page.Locator("tr", new() { HasText = "127.50 dBuV/m" })).ToContainTextAsync(mark);
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Value_through_the_API_is_marked_as_typed_and_reaches_the_dashboards_and_the_MES()
    {
        await using var mes = await TestMes.StartAsync();
        scratch.DeliverTo("mes", mes.Destination());
        await using var served = await ServeAsync();
        var (api, id) = (served.Api, await served.Api.ScanAsync("FIELD-1"));
        await UntilAsync(async () => (string?)(await api.RunAsync(id))?["prompt"]?["entry"]?["unit"] == "dBuV/m");

        var refused = await api.PostAsync($"/api/v1/runs/{id}/answer", new { answer = "ok" });
        await api.PostAsync($"/api/v1/runs/{id}/answer", new { answer = "120 dBuV/m" });
        await UntilAsync(() => !mes.Heard.IsEmpty);

        Assert.Equal(HttpStatusCode.UnprocessableEntity, refused.Status);
        var sent = mes.Heard.Single().Json["measurements"]![0]!;
        Assert.Equal((120, "fail", true), ((double)sent["value"]!, (string?)sent["outcome"], (bool)sent["typed"]!));
        Assert.Equal(1, (int)(await api.GetAsync("/api/v1/yield?plan=gb13836-field-immunity"))["units"]!);
        await UntilAsync(async () => (await api.Http.GetStringAsync("/yield", Cancel)).Contains("Field immunity"));
        Assert.Contains("(dBuV/m, typed by the operator)", await api.Http.GetStringAsync("/api/v1/export.csv", Cancel));
    }

    [Fact]
    public async Task Terminal_asks_again_until_it_gets_a_value()
    {
        scratch.Write("config/benches/mine.yaml", $$"""
            instruments: { spectrum: { model: rs-fsv, address: "127.0.0.1:{{Child.FreePort()}}" } }
            receiver: { transducers: { outlet: { band: 30-1000 MHz, loss: 6.5 dB } } }
            """);
        string[] bench = ["--bench", "mine", "--config", scratch.Config];
        await using var rehearsal = await Rehearsal.StartAsync(["simulate", "--hands", .. bench]);
        rehearsal.TypedForValue = ["", "FIELD-1", "126 dBuV/m"];

        var call = await rehearsal.FollowAsync(["run", "--serial", "FIELD-1", .. bench, "--data", scratch.Data]);

        Assert.Equal(2, call.Errors.Split('\n').Count(line => line.Contains("a scanned code is not a value")));
        Assert.Matches(@"126\.00 dBuV/m .* pass, typed", call.Output);
    }

    private async Task<Served> ServeAsync()
    {
        var served = await Served.StartAsync(scratch.Setup("sim-emc"));
        var person = served.Station.Simulation!.Operator;
        person.Options = person.Options with { Answers = false };
        return served;
    }
}
