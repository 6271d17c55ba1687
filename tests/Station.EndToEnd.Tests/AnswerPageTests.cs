using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Simulator.Units;
using static Microsoft.Playwright.Assertions;

namespace Station.EndToEnd.Tests;

/// <summary>The fixture's drift, a unit among the good ones, and the customer's papers, on planted data.</summary>
[Collection(nameof(Browser))]
[Trait("Needs", "Servers")]
public sealed class AnswerPageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>
    /// Socket 3 gains 0.01 dB in each of 21 verifications. The medians of its first seven and last three values are
    /// the fourth and the twentieth, 4.03 and 4.19 dB, and its last is 0.2 of the 0.3 dB that it may stray.
    /// </summary>
    [Fact]
    public async Task Drift_page_is_quiet_on_a_steady_bench_and_names_the_socket_that_moves()
    {
        await using var browser = await Browser.StartAsync();
        await using var served = await Served.StartAsync(scratch.Setup("sim-gang") with { Commissions = false });
        var (data, start) = (served.Station.Data, DateTime.UtcNow.AddDays(-14));
        void Plant(int first, double dbEach)
        {
            for (var turn = 0; turn < 21; turn++)
            {
                var at = start.AddHours(8 * (first + turn));
                var calibration = first + (turn < 10 ? 0 : 10);
                var runs = Enumerable.Range(1, 4).Select(socket => Planted.Golden(
                    socket,
                    at,
                    socket == 3 ? 4 + (dbEach * turn) : 4 + (0.01 * Math.Sin(turn * 7.0 * socket)),
                    20 + (0.2 * Math.Sin(turn * 5.0 * socket))) with
                {
                    Calibration = new(new Guid($"{calibration:x32}"), start.AddHours(8 * calibration)),
                });
                data.Verify("sim-gang", learns: first + turn == 0, [.. runs]);
            }
        }

        var page = await browser.OpenAsync($"{served.Url}/drift?last=21");
        await Expect(page.Locator(".nothing")).ToContainTextAsync("has not been measured yet");
        Plant(first: 0, dbEach: 0);
        await page.ReloadAsync();
        await Expect(page.Locator("#answer p")).ToHaveTextAsync(["No socket is drifting."]);

        Plant(first: 21, dbEach: 0.01);
        string[] parts = ["socket-3/connectors", "socket-2/connectors"];
        data.Store.AddWear("sim-gang", parts.ToDictionary(part => part, _ => 1));
        Assert.True(data.Overrides.ReplacePart("sim-gang", parts[1], "eng"));
        await page.GotoAsync($"{served.Url}/bench");
        await page.WaitForSelectorAsync("[data-interactive]");
        await page.SelectOptionAsync("#wear select", parts[0]);
        await page.ClickAsync("#wear form button");
        await Expect(page.Locator("#wear")).Not.ToContainTextAsync(parts[0]);
        await page.GotoAsync($"{served.Url}/drift?last=21");

        await Expect(page.Locator("#answer p")).ToHaveTextAsync(
            [new Regex(@"^Socket 3 is drifting · Insertion loss IN-TV · .* from 4.03 to 4.19 dB .* uses 67% ")]);
        await Expect(page.Locator(".shares .bad")).ToHaveTextAsync(["+67%"]);
        Assert.Equal([3.7, 4.3], (await LinesAsync(page, "Tolerance")).Select(line => Math.Round(line[0], 6)));
        Assert.Equal(2, (await LinesAsync(page, "Calibrated"))[0].Length);
        Assert.Single((await LinesAsync(page, "Part replaced"))[0]);
        await Expect(page.Locator("#events")).ToContainTextAsync("socket-3/connectors");

        // 20 dB is 0.1 in |S|, and −20 lg (0.1 ± 0.02) is 18.416 and 21.938 dB.
        await page.ClickAsync(".shares tr:has-text('Return loss') a");
        await page.WaitForURLAsync(new Regex("series=match"));
        Assert.Equal([18.416, 21.938], (await LinesAsync(page, "Tolerance")).Select(line => Math.Round(line[0], 3)));
        Assert.Empty(browser.Complaints);
    }

    /// <summary>
    /// The 21 passing units lose 1 dB a GHz plus 3.00 to 3.20 dB, so their median at 500 MHz is 3.60 dB. Every third is
    /// in socket 2, and those have a median of 3.59 dB.
    /// </summary>
    [Fact]
    public async Task Unit_is_drawn_over_the_band_of_passing_units_with_the_overlays_of_its_address()
    {
        await using var browser = await Browser.StartAsync();
        await using var served = await Served.StartAsync(scratch.Setup("sim-gang") with { Commissions = false });
        UnitRecord Add(string serial, Func<double, double> loss, int stepMHz, int socket = 1)
        {
            var (record, traces) = Planted.Swept(serial, at => loss(at) + (at / 1000), stepMHz);
            return served.Station.Data.Add(record with { Socket = socket }, traces);
        }

        var odd = Add("TV-ODD", at => 3.1 + (Math.Abs(at - 500) <= 20 ? 2.4 - (Math.Abs(at - 500) / 100) : 0), 5);
        var page = await browser.OpenAsync($"{served.Url}/units/{odd.Id}");
        await Expect(page.Locator("#difference")).ToContainTextAsync("Too few passing units");
        var good = Enumerable.Range(0, 21)
            .Select(n => Add($"TV-{n}", _ => 3 + (n / 100.0), stepMHz: n % 2 == 0 ? 5 : 80, socket: n % 3 == 0 ? 2 : 1))
            .ToList();
        Add("TV-BAD", _ => 7, 5);

        await page.FillAsync("input[name=with]", "TV-BAD");
        await page.CheckAsync("[name=withSocket][value='2']");
        await page.ClickAsync(".overlays button");
        await page.WaitForURLAsync(new Regex(@"\?with=TV-BAD&withSocket=2$"));

        await Expect(page.Locator("#difference p")).ToHaveTextAsync(
        [
            "Insertion loss IN-TV · It lies outside the passing units from 480 to 520 MHz. "
                + "At 500 MHz it has 6.00 dB, and their median is 3.60 dB.",
        ]);
        await Expect(page.Locator("#sample")).ToContainTextAsync("of the 21 passing units");
        await Expect(page.Locator("#sample")).ToContainTextAsync("10 had another sweep");
        const int At500 = 80;
        var band = (await LinesAsync(page, "Passing units"))[0];
        Assert.Equal((3.5, 3.7), (band[At500], band[^(At500 + 1)]));
        Assert.Equal(7.5, (await LinesAsync(page, "TV-BAD"))[0][At500]);
        Assert.Equal(3.59, (await LinesAsync(page, "Socket 2, median of 7 passes"))[0][At500]);

        await page.GotoAsync($"{served.Url}/units/{good[20].Id}?with=TV-NONE");
        await Expect(page.Locator("#difference")).ToContainTextAsync("No trace of this unit lies clearly outside");
        await Expect(page.Locator(".key .poor")).ToContainTextAsync("TV-NONE has no traces");
        served.Station.Data.Retention.PruneTraces(DateTime.UtcNow, Cancel);
        await page.ReloadAsync();
        await Expect(page.Locator("main")).ToContainTextAsync("This test's traces are not stored");
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Certificate_waits_for_a_held_unit_and_both_papers_print_in_both_languages()
    {
        var pdftotext = Outside.Program("pdftotext");
        await using var browser = await Browser.StartAsync();
        await using var served = await Served.StartAsync(scratch.Setup());
        var station = served.Station;
        async Task<UnitRecord> TestAsync(string serial, UnitOrder order)
        {
            station.Simulation!.Operator.Options = new() { Order = (_, _) => order, Tidies = false };
            return await station.Line.Admit(new Scan(serial, WorkOrder: "WO-7")).RecordAsync();
        }

        var good = await TestAsync("TVDP-1", new(Farads: 1e-9));
        await TestAsync("TVDP-2", new(Farads: 2e-9));
        await TestAsync("TVDP-3", new(Defect.Leakage));
        var page = await browser.OpenAsync($"{served.Url}/units/{good.Id}");
        await page.ClickAsync("text=Lot certificate");
        await Expect(page.Locator(".statement")).ToContainTextAsync("This lot is not certified");

        station.Data.Scrapping.Enter("TVDP-3", "leaks", "eng", "test");
        await page.ReloadAsync();

        // 2π × 50 Hz × 2 nF × 2 kV is 1.257 mA.
        await Expect(page.Locator(".statement")).ToContainTextAsync("conform to the requirements below: 2 in all");
        var leakage = await page.Locator("tr:has(td:text-is('Leakage IN')) td").AllInnerTextsAsync();
        Assert.Equal(1.257, double.Parse(leakage[2].Split(' ')[0], CultureInfo.InvariantCulture), tolerance: 0.06);
        Assert.Equal("TVDP-2", leakage[4]);
        foreach (var (locale, simulated) in new[] { ("en-GB", "Simulated"), ("zh-CN", "仿真") })
        {
            foreach (var (path, name) in new[] { ("lots/WO-7", "WO-7"), ($"units/{good.Id}", "TVDP-1") })
            {
                var paper = await browser.OpenAsync($"{served.Url}/{path}", locale);
                await paper.PdfAsync(new() { Path = scratch["paper.pdf"], PreferCSSPageSize = true });
                using var reader = new Child(pdftotext, ["-layout", scratch["paper.pdf"], scratch["paper.txt"]]);
                await reader.EndsAsync();
                var text = await File.ReadAllTextAsync(scratch["paper.txt"], Cancel);

                Assert.Matches(@"(?s)2 kV.*60 ?(s|秒)", text);
                Assert.All(
                    text.TrimEnd('\f', '\n').Split('\f'), sheet => Assert.Matches($"{name} .*{simulated}", sheet));
            }
        }

        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Every_page_with_data_gives_its_age_and_shows_that_the_station_has_gone()
    {
        await using var browser = await Browser.StartAsync();
        using var service = await Service.StartAsync(scratch);
        var routes = typeof(UnitOrder).Assembly.GetTypes()
            .SelectMany(type => type.GetCustomAttributesData())
            .Where(attribute => attribute.AttributeType.Name == "RouteAttribute")
            .Select(attribute => Regex.Replace($"{attribute.ConstructorArguments[0].Value}", "{.*}", $"{Guid.Empty}"))
            .Except(["/login", "/card"])
            .ToList();
        var context = await browser.Chromium.NewContextAsync();
        var (made, live) = (new List<IPage>(), new List<IPage>());
        foreach (var route in routes)
        {
            var page = await context.NewPageAsync();
            await page.GotoAsync(service.Url + route, new() { Timeout = (float)Patience.TotalMilliseconds });
            (await page.Locator("[data-beat]").CountAsync() > 0 ? live : made).Add(page);
        }

        Assert.All([made, live], Assert.NotEmpty);
        await Task.WhenAll(made.Select(page => Expect(page.Locator(".data-age")).ToContainTextAsync("Figures as of")));
        await Task.WhenAll(made.Select(page => Expect(page.Locator(".data-age strong")).ToBeHiddenAsync()));
        await Task.WhenAll(live.Select(page => Expect(page.Locator(".cover")).ToBeHiddenAsync()));

        service.Process.Signal("KILL");
        await context.Clock.SetSystemTimeAsync(DateTime.Now.AddMinutes(90));

        await Task.WhenAll(made.Select(page => Expect(page.Locator(".data-age.gone")).ToContainTextAsync(
            new Regex(@"9\d min old\s+The station does not answer"))));
        await Task.WhenAll(live.Select(page =>
            Expect(page.GetByText(new Regex(@"Last heard \d+ s"))).ToBeVisibleAsync()));
    }

    /// <summary>The values of each line of this name in the page's first chart, once that is drawn.</summary>
    private static async Task<double[][]> LinesAsync(IPage page, string name)
    {
        await page.Locator(".plot .main-svg").First.WaitForAsync();
        return await page.EvaluateAsync<double[][]>(
            "name => document.querySelector('.plot').data.filter(line => line.name === name).map(line => line.y)",
            name);
    }
}
