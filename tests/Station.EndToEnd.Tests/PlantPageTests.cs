using Station.Sequences.Records;
using static Microsoft.Playwright.Assertions;

namespace Station.EndToEnd.Tests;

[Collection(nameof(Browser))]
[Trait("Needs", "Servers")]
public sealed class PlantPageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The means and deviations are numpy's, for the formula in <see cref="Units"/>.</summary>
    [Fact]
    public async Task Plant_names_the_stations_that_stand_out_follows_a_unit_and_says_when_its_database_is_down()
    {
        await using var server = await PostgresServer.CreateAsync();
        var start = DateTime.UtcNow.AddHours(-5);
        var staged = new StagedUnit("TV-STAGED");
        UnitRecord[] way = [staged.Test("safety"), staged.Test("rf", Outcome.Fail), staged.Test("rf")];
        await server.DeliverAsync(
        [
            .. ((int[])[1, 2, 3, 10]).SelectMany(station => Units(station, start)),
            .. way.Select((record, minute) => record with { EndedAt = start.AddMinutes(minute) }),
        ]);
        await using var browser = await Browser.StartAsync();
        await using var served = await Served.StartAsync(scratch.DeliverTo("plant", server.Destination).Setup());
        var page = await browser.OpenAsync($"{served.Url}/plant");

        await Expect(page.Locator(".finding strong")).ToHaveTextAsync(["rf10 stands out", "rf3 stands out"]);
        await Expect(page.Locator(".finding li")).ToHaveTextAsync(
        [
            "First-pass yield 75.0%, against 97.5% elsewhere",
            "Insertion loss IN-TV 25.0% beyond the limit, against 2.5% elsewhere",
            "Insertion loss IN-TV 3.62 dB, against 3.50 dB elsewhere",
        ]);
        var real = page.Locator("[data-group='gdj094-tv/']");
        await Expect(real.Locator(".stations td:nth-child(1)")).ToHaveTextAsync(["rf1", "rf2", "rf3", "rf10"]);
        await Expect(real.Locator(".stations td:nth-child(2)")).ToHaveTextAsync(["80", "80", "80", "80"]);
        await Expect(real.Locator(".stations td:nth-child(3)")).ToHaveTextAsync(["97.5%", "97.5%", "97.5%", "75.0%"]);
        await Expect(real.Locator(".stations td:nth-child(5)")).ToHaveTextAsync(["60", "30", "60", "60"]);
        await Expect(real.Locator(".stations td:nth-child(6)")).ToHaveTextAsync(["1.2%", "0.0%", "0.0%", "0.0%"]);
        await Expect(real.Locator(".badge")).ToHaveCountAsync(0);
        await Expect(page.Locator(".group .badge")).ToHaveTextAsync(["Simulated", "Simulated"]);

        await page.Locator(".finding a").Last.ClickAsync();
        await Expect(page.Locator("#means .point")).ToHaveCountAsync(4);

        // The last mean is exactly 3.4985, so the order of adding decides its last digit.
        await Expect(page.Locator(".stations td:nth-child(3)"))
            .ToContainTextAsync(["3.501", "3.498", "3.618", "3.49"]);
        await Expect(page.Locator(".stations td:nth-child(4)"))
            .ToHaveTextAsync(["0.0607", "0.0606", "0.0579", "0.0596"]);

        await page.GotoAsync($"{served.Url}/plant?workOrder=SOUND");
        await Expect(page.Locator(".success")).ToContainTextAsync("No station differs");
        await page.FillAsync("[name=serial]", "TV-STAGED");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#stages h2")).ToContainTextAsync("Next: stage shielding");
        await Expect(page.Locator(".tests a")).ToHaveTextAsync(["safety", "rf", "rf"]);
        await page.Locator(".tests a").Nth(1).ClickAsync();
        await Expect(page.Locator("#values .mark.fail")).ToHaveCountAsync(2);

        await server.CrashAsync();
        await page.GotoAsync($"{served.Url}/plant");
        await Expect(page.Locator("#outage")).ToContainTextAsync("The plant's database cannot be read");
        Assert.Equal(Outcome.Pass, (await served.Station.TestAsync("TV-1")).Outcome);
        Assert.Empty(browser.Complaints);
    }

    /// <summary>Station 3 reads 0.12 dB high, 10 fails one in four, 2 is half as fast, and 1 has one error.</summary>
    private static IEnumerable<UnitRecord> Units(int station, DateTime start) =>
        from unit in Enumerable.Range(0, station == 1 ? 81 : 80)
        let loss = unit % (station == 10 ? 4 : 40) == 0
            ? 4.5
            : 3.5 + (((((unit * 37) + (station * 11)) % 41) - 20) / 200.0) + (station == 3 ? 0.12 : 0)
        let serial = $"TV-{station}-{unit}"
        select (unit < 80 ? Records.Reading(serial, loss, min: null, max: 4) : Records.Of(serial, Outcome.Error)) with
        {
            Station = $"rf{station}",
            Simulated = false,
            WorkOrder = station < 3 ? "SOUND" : null,
            EndedAt = start.AddMinutes(unit < 80 ? unit * (station == 2 ? 2 : 1) : 120),
        };
}
