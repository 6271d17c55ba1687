using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Simulator;

namespace Station.Sequences.Tests.Lines;

public sealed class AdmissionTests : IDisposable
{
    private const string Bench = "benches/sim-single.yaml";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Socket_stops_after_failures_in_a_row_and_stays_stopped_through_a_restart()
    {
        scratch.Edit("station.yaml", "stopSocketAfter: 5", "stopSocketAfter: 2");
        await using (var first = await scratch.Setup().StartAsync())
        {
            foreach (var serial in new[] { "TV-1-LEAKAGE", "TV-2", "TV-3-LEAKAGE", "TV-4-LEAKAGE" })
            {
                await first.Begin(serial).RecordAsync();
            }
        }

        await using var station = await scratch.Setup().StartAsync();

        Assert.Contains("Socket 1 is stopped after 2", Refusal(station, "TV-5"));
        Assert.Equal(Outcome.Pass, (await station.TestAsync("TV-5")).Outcome);
    }

    [Fact]
    public async Task Serial_that_never_makes_contact_is_held_for_an_engineer()
    {
        await using var station = await scratch.Setup().StartAsync();
        for (var attempt = 1; attempt <= 3; attempt++)
        {
            var record = await station.TestAsync("TV-1", new UnitOrder(Fault: Fault.EmptySocket));
            Assert.Equal((attempt, attempt == 3), (record.Attempt, record.Hold is not null));
        }

        Assert.Contains("held until an engineer", Refusal(station, "TV-1"));
    }

    [Fact]
    public async Task Plan_that_needs_a_missing_instrument_is_refused_and_one_that_does_not_runs()
    {
        scratch.Cut(Bench, "hipot:", "generator:");
        scratch.Cut(Bench, "withstand: {", "shielding:");
        scratch.Cut(Bench, "verification:", "banks:");
        scratch.Cut("plans/gdj094-tv.yaml", "- withstand:", "- insertion-loss:");
        await using var station = await scratch.Setup().StartAsync();

        Assert.Contains("needs a withstand tester", Refusal(station, "TVDP-1"));
        Assert.Equal(Outcome.Pass, (await station.TestAsync("TV-1")).Outcome);
    }

    [Fact]
    public async Task Path_may_cross_two_matrices_of_different_makes()
    {
        scratch.Edit(Bench, "  hipot:", "  matrix-2: { model: minicircuits-rc }\n  hipot:");
        scratch.Edit(Bench, "[1101, 2101]", "[matrix-2/A=0, 2101]");
        scratch.Edit(Bench, "[1102, 2201]", "[matrix-2/A=1, 2201]");
        await using var station = await scratch.Setup().StartAsync();

        Assert.Equal(Outcome.Pass, (await station.TestAsync("TVDP-1")).Outcome);
    }

    [Theory]
    [InlineData("")]
    [InlineData("NOBODY-1")]
    [InlineData("TV-1\u0000")]
    public async Task Code_that_no_plan_accepts_is_bad_input(string code)
    {
        await using var station = await (scratch.Setup() with { Commissions = false }).StartAsync();

        Assert.Throws<InputException>(() => station.Begin(code));
    }

    [Fact]
    public async Task Connectors_and_relays_are_counted_against_their_lives()
    {
        scratch.Edit(Bench, "banks:", "lives: { connector: 10 }\nbanks:");
        await using var station = await scratch.Setup().StartAsync();
        var before = station.Data.Overrides.Wear("sim-single");

        await station.TestAsync("TV-1");

        var after = station.Data.Overrides.Wear("sim-single");
        Assert.Equal(1, after["socket-1/connectors"] - before["socket-1/connectors"]);
        Assert.Equal(1, after["socket-1/withstand-relay"] - before["socket-1/withstand-relay"]);
        var wear = PartWear.Of(station.Data.Overrides, station.Setup.Bench);
        Assert.Contains($"connectors has made {after["socket-1/connectors"]} of its 10", wear[0].NoticeText);
    }

    private static string Refusal(TestStation station, string serial) =>
        Assert.Throws<RefusalException>(() => station.Begin(serial)).Message;
}
