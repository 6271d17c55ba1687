using MathNet.Numerics.Distributions;
using Microsoft.Playwright;
using Station.Fixtures.Reasons;
using Station.Sequences.Records;
using static Microsoft.Playwright.Assertions;
using static Station.Testing.Production;

namespace Station.EndToEnd.Tests;

/// <summary>
/// Two work orders, one in each week. In the second the loss is higher, the isolation scatters more, and a probe dies
/// now and then. The expected figures are those that planted_answers.py prints.
/// </summary>
[Collection(nameof(Browser))]
[Trait("Needs", "Servers")]
public sealed class QuestionPageTests(QuestionPageTests.TwoWeeks station) : IClassFixture<QuestionPageTests.TwoWeeks>
{
    private static readonly string[] Findings =
    [
        "◆ Worse First-pass yield 95.5% 87.8% −7.7 points",
        "◆ Worse Units failing Isolation IN-TV, 5-65 MHz 0.50% 8.5% +8.0 points",
        "◆ Worse Station error station.probe-dead 0.0% 4.8% +4.8 points",
        "◆ Worse Station error rate 0.66% 4.8% +4.1 points",
        "◆ Worse Mean of Insertion loss IN-TV, 5-65 MHz 0.300 dB 0.340 dB +0.040 dB",
        "◆ Worse Spread (σ) of Isolation IN-TV, 5-65 MHz 1.2 dB 2.2 dB +1.0 dB",
    ];

    [Fact]
    public async Task Station_errors_are_counted_by_code_and_lead_to_their_tests()
    {
        var page = await station.OpenAsync("yield?period=30d");

        var codes = page.Locator("#errors .pareto").First;
        await Expect(codes.Locator("td:first-child > a"))
            .ToHaveTextAsync(["station.probe-dead", "No code (older records)"]);
        await Expect(codes.Locator(".bar")).ToHaveTextAsync(["30", "4"]);
        await page.ClickAsync("text=No code (older records)");

        await Expect(page.Locator(".tests .prose")).ToHaveTextAsync(Enumerable.Repeat("The probe is dead", 4));
    }

    [Fact]
    public async Task One_click_sets_this_week_beside_the_last_and_leads_with_what_was_planted()
    {
        var page = await station.OpenAsync("yield");

        await page.ClickAsync(".tabs >> text=Compare");
        Assert.Equal(Findings, await RowsAsync(page, "#findings"));
        await page.ClickAsync("text=The latest work order");
        await Expect(page.Locator("#findings th span")).ToHaveTextAsync(["WO-1", "WO-2"]);
        Assert.Equal(Findings, await RowsAsync(page, "#findings"));
        Assert.Contains("Appearance: dent 24 4.0% 22 3.7%", await RowsAsync(page, "#failures"));
        await Expect(page.Locator(".distributions tr:has-text('Return loss') a"))
            .ToHaveTextAsync(["20.00 ± 0.99", "20.00 ± 1.00"]);
        await page.ClickAsync("text=Units failing Isolation");

        await Expect(page.Locator("h2")).ToContainTextAsync("Tests: 51");
        Assert.Empty(station.Complaints);
    }

    [Fact]
    public async Task Two_halves_of_one_work_order_do_not_differ()
    {
        var page = await station.OpenAsync("compare?period=all&workOrder=WO-2&b.period=all&b.workOrder=WO-2");

        await page.SelectOptionAsync("[name=socket]", "1");
        await page.ClickAsync("button:text('Compare')");

        await Expect(page.Locator("#findings h2")).ToContainTextAsync("Nothing changed by more than chance");
        Assert.Equal("Units 300 300", (await RowsAsync(page, "#yield"))[0]);
    }

    [Fact]
    public async Task Moved_limits_give_the_new_yield_and_the_units_that_change_sides_and_store_nothing()
    {
        var page = await station.OpenAsync("what-if?period=7d");

        await page.FillAsync("[name='min.isolation']", "59,0");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".refusal")).ToHaveTextAsync("A limit or a guard band cannot be 59,0");
        await page.FillAsync("[name='min.isolation']", "59");
        await page.FillAsync("[name='guard.insertion-loss']", "0.1");
        await page.ClickAsync("text=Try these limits");
        await Expect(page.Locator("#outcome strong")).ToHaveTextAsync(["600", "87.8%", "90.7%", "12", "29", "0"]);
        await Expect(page.Locator("#still-fails td a")).ToHaveCountAsync(2);

        // Every shielding value is "100 dB or more", so no unit that passes the rest can be told against 105 dB.
        await page.FillAsync("[name='min.shielding']", "105");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#outcome strong")).ToHaveTextAsync(["600", "87.8%", "0.0–90.7%", "12", "0", "544"]);
        await Expect(page.Locator(".effect .notice")).ToHaveTextAsync("600 of 600 stored values are only bounds.");
        await page.ClickAsync("#fails >> text=Show all");
        await Expect(page.Locator(".tests .mark.pass")).ToHaveCountAsync(12);

        await page.ClickAsync("header >> text=Yield");
        await Expect(page.Locator(".figures strong").First).ToHaveTextAsync("87.8%");
        Assert.Empty(station.Complaints);
    }

    [Fact]
    public async Task Measurements_mark_the_planted_shift_and_nothing_else()
    {
        var page = await station.OpenAsync("measurements?period=30d");

        await Expect(page.Locator("tr:has-text('◆')")).ToHaveCountAsync(1);
        await Expect(page.Locator("tr:has-text('◆')")).ToContainTextAsync("◆ +0.04");
    }

    [Theory]
    [InlineData("compare")]
    [InlineData("what-if?period=7d&min.isolation=59&max.insertion-loss=0.4&min.shielding=105")]
    [InlineData("measurements/chart?period=30d&plan=gdj094-tv&name=insertion-loss")]
    public async Task Page_is_wholly_in_Chinese_and_fits_a_small_screen(string address)
    {
        var page = await station.OpenAsync(address, "zh-CN");

        await page.SetViewportSizeAsync(1024, 768);

        Assert.DoesNotMatch(@"\b[A-Za-z][a-z]+ [a-z]{2,}\b", await page.InnerTextAsync("body"));
        await page.WaitForFunctionAsync(
            "[document.body, document.querySelector('header nav')].every(e => e.scrollWidth <= e.clientWidth)");
    }

    private static async Task<List<string>> RowsAsync(IPage page, string card)
    {
        await page.WaitForSelectorAsync("main > p.quiet");
        var rows = await page.Locator($"{card} tr:has(td)").AllInnerTextsAsync();
        return [.. rows.Select(row => string.Join(' ', row.Split(' ', '\t', '\n').Where(word => word != "")))];
    }

    public sealed class TwoWeeks : IAsyncLifetime
    {
        private readonly Scratch scratch = new();
        private Served? served;
        private Browser? browser;

        public IEnumerable<string> Complaints => browser!.Complaints;

        public async ValueTask InitializeAsync()
        {
            served = await Served.StartAsync(scratch.Setup());
            served.Station.Data.AddAll(Enumerable.Range(0, 1200).SelectMany(TestsOf));
        }

        /// <summary>The browser starts within a test, which can be skipped where there is none.</summary>
        public async Task<IPage> OpenAsync(string address, string locale = "en-GB") =>
            await (browser ??= await Browser.StartAsync()).OpenAsync($"{served!.Url}/{address}", locale);

        public async ValueTask DisposeAsync()
        {
            await (browser?.DisposeAsync() ?? default);
            await (served?.DisposeAsync() ?? default);
            scratch.Dispose();
        }

        private static IEnumerable<UnitRecord> TestsOf(int unit)
        {
            double Scatter(int prime) => Normal.InvCDF(0, 1, (unit + 1) * Math.Sqrt(prime) % 1);

            var isNew = unit >= 600;
            var verdict = Unit(
                $"TV-{unit}",
                Band("insertion-loss", Math.Round((isNew ? 0.34 : 0.30) + (0.03 * Scatter(2)), 3), max: 0.5),
                Band("isolation", Math.Round(63 + ((isNew ? 2.2 : 1.2) * Scatter(3)), 2), min: 60),
                Band("return-loss", Math.Round(20 + Scatter(5), 2), min: 14),
                Band("shielding", 100, min: 90) with { Bound = Bound.Lower });
            var error = Records.Of($"TV-{unit}", Outcome.Error) with
            {
                Reason = "The probe is dead",
                ReasonDetail = isNew ? new Reason { Key = "station.probe-dead", Text = "The probe is dead" } : null,
            };
            UnitRecord[] errors = unit % (isNew ? 20 : 150) == 0 ? [error] : [];
            return errors.Append(unit % 25 == 0 ? verdict.Dented() : verdict).Select(record => record with
            {
                Socket = 1 + (unit / 3 % 2),
                WorkOrder = isNew ? "WO-2" : "WO-1",
                EndedAt = DateTime.UtcNow.AddDays(isNew ? -6 : -13).AddMinutes(unit % 600 * 10),
            });
        }
    }
}
