using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Tests.Reports;

[Collection(nameof(Served))]
public sealed class CertificateTests : IDisposable
{
    private const string Order = "工单 7/A#5%41";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Lot_is_certified_only_when_nothing_is_open_and_gives_the_worst_of_its_passed_units()
    {
        scratch.Edit("plans/gdj094-tv.yaml", "level: 120 dBuV", "sample: { every: 5 }\n      level: 120 dBuV");
        await using var served = await Served.StartAsync(scratch.Setup());
        var station = served.Station;
        async Task<UnitRecord> TestAsync(string serial, UnitOrder order)
        {
            station.Simulation!.Operator.Options = new() { Order = (_, _) => order, Tidies = false };
            return await station.Line.Admit(new Scan(serial, WorkOrder: Order)).RecordAsync();
        }

        Task<string> CertificateAsync() => TextAsync(served, $"/lots/{Uri.EscapeDataString(Order)}");

        UnitRecord[] good = [await TestAsync("TV-1", new()), await TestAsync("TV-2", new(Farads: 1.5e-9))];
        await TestAsync("TV-3", new(Defect.Breakdown));
        Assert.DoesNotContain("conform", await CertificateAsync());
        station.Data.Scrapping.Enter("TV-3", "burnt", "eng", "test");
        await TestAsync("TV-4", new(Fault: Fault.HipotStartIgnored));
        Assert.Contains("certified. Units are still held, incomplete or in doubt: 1 in", await CertificateAsync());
        await TestAsync("TV-4", new(Defect.ReturnLoss));
        station.Line.Cancel(station.Line.Admit(new Scan("TV-", WorkOrder: Order, Plan: "gdj094-tv")));
        await station.Line.UntilAsync(() => station.Line.View.Runs.Count == 0);

        var page = await CertificateAsync();

        Assert.Contains("conform to the requirements below: 2 in all. Rejected units are no part of the lot: 2", page);
        Assert.Contains("Standard GD/J 094-2020 Period", page);
        Assert.Contains("2 kV AC at 50 Hz", page);
        Assert.Contains("held for 60 s", page);
        Assert.Contains("sampled 1 in 5, and tested on 1 of the passed units", page);
        Assert.Contains("These results are simulated", page);
        Assert.Contains("Passed 2 TV-1 TV-2 Tested by", page);

        // 1.5 nF draws 0.94 mA at 2 kV and 50 Hz, and the other unit's 1 nF about 0.63 mA.
        var leakage = Regex.Match(page, @"Leakage IN 5 mA or less ([0-9.]+) mA \S+ mA (\S+)").Groups;
        Assert.Equal(0.94, double.Parse(leakage[1].Value, CultureInfo.InvariantCulture), tolerance: 0.1);
        Assert.Equal("TV-2", leakage[2].Value);
        var loss = good.Max(record => record.Measurements.First(each => each.Quantity == "insertion-loss").Value);
        Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"or less {loss:0.00} dB"), page);
        Assert.Contains("No test has this work order", await TextAsync(served, "/lots?workOrder=other"));

        var report = await TextAsync(served, $"/units/{good[1].Id}");
        Assert.Matches("raised in 2 s and held for 60 s.* The tester gave (199|200). V for 60 s", report);
        Assert.Contains("GD/J 094-2020 5.5", report);
        Assert.Contains("Not measured: sampled 1 in 5", report);
        served.Api.Http.DefaultRequestHeaders.Add("Accept-Language", "zh-CN");
        Assert.Contains("在输入口的内、外导体之间施加 2 kV", await CertificateAsync());
    }

    [Fact]
    public async Task Failed_sample_and_failed_verification_are_not_forgotten_when_the_line_goes_on()
    {
        scratch.Edit("plans/gdj094-tv.yaml", "level: 120 dBuV", "sample: { every: 3 }\n      level: 120 dBuV");
        await using var served = await Served.StartAsync(scratch.Setup());
        var station = served.Station;
        async Task<UnitRecord> TestAsync(string serial, UnitOrder order)
        {
            station.Simulation!.Operator.Options = new() { Order = (_, _) => order, Tidies = false };
            return await station.Line.Admit(new Scan(serial, WorkOrder: Order)).RecordAsync();
        }

        Task<string> CertificateAsync() => TextAsync(served, $"/lots/{Uri.EscapeDataString(Order)}");

        await TestAsync("TV-1", new());
        await TestAsync("TV-2", new());
        await TestAsync("TV-3", new());
        await TestAsync("TV-4", new(Defect.Shielding));
        var failed = Assert.Single(station.Data.Samples.Failed());
        station.Data.Samples.Reset(failed.Plan, failed.Step, "eng");
        await TestAsync("TV-5", new());
        Assert.NotNull((await TestAsync("TV-6", new())).NotMeasured);

        Assert.Matches("not certified.* sample or verification 2 TV-2 TV-3 Failed", await CertificateAsync());

        var last = station.Line.Upkeep.LastVerification!;
        station.Data.Store.Save(last with { Findings = ["The golden unit strayed"] });
        station.Data.Store.Save(last);
        Assert.Null((await TestAsync("TV-2", new())).NotMeasured);
        Assert.Null((await TestAsync("TV-3", new())).NotMeasured);

        Assert.Matches(
            "conform .*: 5 in all.* on samples only.* that failed: 3 in all.* again 3 TV-1 TV-5 TV-6 Passed",
            await CertificateAsync());
    }

    private static async Task<string> TextAsync(Served served, string path)
    {
        var html = await served.Api.Http.GetStringAsync(path, Cancel);
        return Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", " ")), @"\s+", " ");
    }
}
