using Dapper;
using Npgsql;
using Station.Results.Analyses;
using Station.Results.Formats;
using Station.Results.Postgres;
using Station.Results.Queries;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Results.Tests.Postgres;

[Trait("Needs", "Servers")]
public sealed class PlantDatabaseTests : IAsyncLifetime
{
    private static readonly DateTime Morning = Records.Morning;
    private static readonly Selection Everything = new(new ResultFilter());

    private PostgresServer server = null!;
    private PlantDatabase plant = null!;

    public async ValueTask InitializeAsync() => plant = (server = await PostgresServer.CreateAsync()).OpenPlant();

    public async ValueTask DisposeAsync()
    {
        await plant.DisposeAsync();
        await server.DisposeAsync();
    }

    /// <summary>The station's own dashboards share no code with the plant's SQL.</summary>
    [Fact]
    public async Task Figures_are_the_station_s_own_before_and_after_their_hours_are_summarised()
    {
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        var random = new Random(1);
        UnitRecord Test(int minute)
        {
            var serial = $"TV-{random.Next(200)}";
            var record = minute % 17 == 0
                ? Records.Of(serial, Outcome.Error)
                : Records.Reading(serial, 3 + (random.Next(1200) / 1024.0), min: null, max: 4);
            return data.Add(record with { EndedAt = Morning.AddMinutes(minute), WorkOrder = $"WO-{minute / 100}" });
        }

        Selection[] selections =
        [
            Everything,
            new(new ResultFilter(WorkOrder: "WO-0", FromUtc: Morning.AddMinutes(20), ToUtc: Morning.AddMinutes(200))),
            Everything with
            {
                Periods =
                [
                    new(Morning.AddMinutes(5), Morning.AddMinutes(55)),
                    new(Morning.AddHours(1.5), Morning.AddHours(4)),
                ],
            },
        ];
        async Task AssertSameAsync()
        {
            foreach (var selection in selections)
            {
                var group = Assert.Single((await ReportAsync(selection)).Groups);
                var own = data.Analysis.Measurements(selection)[0].Sockets[0];
                var values = group.Measurements[0].Stations[0];
                Assert.Equal(
                    StationJson.Write(data.Analysis.Yield(selection, TimeZoneInfo.Utc).Total),
                    StationJson.Write(group.Stations[0].Tally));
                Assert.Equal((own.Count, own.Outside), (values.Count, values.Outside));
                Assert.Equal(own.Mean!.Value, values.Mean!.Value, 1e-9);
                Assert.Equal(own.Deviation!.Value, values.Deviation!.Value, 1e-9);
            }
        }

        // The second batch retests units whose hours have been summarised by then.
        foreach (var minutes in Enumerable.Range(0, 300).Chunk(150))
        {
            await server.DeliverAsync([.. minutes.Select(Test)]);
            await AssertSameAsync();
            Assert.Null(await plant.SummariseAsync());
            Assert.Equal(0, await server.AskAsync<int>("SELECT count(*) FROM stationtest.stale_hours"));
            await AssertSameAsync();
        }

        Assert.Equal(
            data.Analysis.Yield(Everything, TimeZoneInfo.Utc).UnitsPerHour!.Value,
            (await ReportAsync(Everything)).Groups[0].Stations[0].UnitsPerHour!.Value,
            1e-9);
    }

    [Fact]
    public async Task Retest_on_another_station_stops_being_a_first_pass_when_the_failure_arrives_late()
    {
        await server.DeliverAsync([Records.Of("A") with { Station = "repair", EndedAt = Morning.AddHours(3) }]);
        await plant.SummariseAsync();
        Assert.Equal("repair 1 1 1", await YieldsAsync());

        await server.DeliverAsync([Records.Of("A", Outcome.Fail) with { Station = "rf1" }]);

        Assert.Equal("repair 0 0 0, rf1 1 0 1", await YieldsAsync());
        await plant.SummariseAsync();
        Assert.Equal("repair 0 0 0, rf1 1 0 1", await YieldsAsync());
    }

    [Fact]
    public async Task Record_that_is_committed_after_a_later_one_is_not_passed_over()
    {
        await server.DeliverAsync([Records.Of("A")]);
        await using var slow = new NpgsqlConnection($"{server.Connection}; Pooling=false");
        await slow.OpenAsync(Cancel);
        await slow.ExecuteAsync($"BEGIN; {CopiesOfFirst(1)}");
        await server.DeliverAsync([Records.Of("C")]);

        await plant.SummariseAsync();
        await slow.ExecuteAsync("COMMIT");
        await plant.SummariseAsync();

        Assert.Equal("line1-rf1 3 3 3", await YieldsAsync());
    }

    [Fact]
    public async Task Records_from_before_the_summaries_existed_are_summarised_when_the_page_first_asks()
    {
        await server.DeliverAsync([Records.Of("A")]);
        await server.AskAsync<object>($"""
            CREATE TABLE kept AS SELECT * FROM stationtest.record_rows;
            DROP SCHEMA stationtest CASCADE;
            CREATE SCHEMA stationtest;
            CREATE TABLE stationtest.migrations AS SELECT 1 AS number;
            {SqlScripts.Of("postgres")[0]};
            {CopiesOfFirst(200, "kept")}
            """);

        Assert.Equal("line1-rf1 200 200 200", await YieldsAsync());
        Assert.Equal(200, await server.AskAsync<int>("SELECT count(*) FROM stationtest.hour_counts"));
    }

    [Fact]
    public async Task Plans_stages_and_simulated_records_stay_apart_and_a_station_that_hides_its_stages_is_left_out()
    {
        var (staged, hidden) = (new StagedUnit("S"), new StagedUnit("H"));
        var real = Records.Of("A") with { Simulated = false };
        await server.DeliverAsync(
        [
            Records.Of("A"),
            real,
            Scrap.RecordOf([real], "dropped", "eng", "test", TimeProvider.System),
            Records.Of("B") with { Plan = new PlanReference("tap", "1", "00") },
            staged.Test("safety"),
            staged.Test("rf", Outcome.Fail),
            hidden.Test("safety", Outcome.Fail) with { Stage = null, Station = "hv2" },
        ]);

        var report = await ReportAsync(Everything);

        Assert.Equal(
            [("gdj094-tv", null, false), ("gdj094-tv", null, true), ("gdj094-tv", "rf", true),
             ("gdj094-tv", "safety", true), ("tap", null, true)],
            report.Groups.Select(group => (group.Scope.Plan, group.Scope.Stage, group.Scope.Simulated)));
        Assert.Equal("line1-rf1 1 1 0, line1-rf1 1 1 1, rf 1 0 0, safety 1 1 1, line1-rf1 1 1 1", await YieldsAsync());
        Assert.Equal(["hv2"], report.Partial);
    }

    /// <summary>Each under a serial of its own, and an hour before the last.</summary>
    private static string CopiesOfFirst(int count, string table = "stationtest.record_rows") => $"""
        INSERT INTO stationtest.record_rows (id, station, sequence, serial, attempt, plan, simulated, started_at,
                                             ended_at, outcome, record)
        SELECT gen_random_uuid(), station, copy, copy, 1, plan, simulated, started_at,
               ended_at - copy * interval '1 hour', outcome, record
        FROM {table}, generate_series(1, {count}) AS copy WHERE number = 1
        """;

    private Task<PlantReport> ReportAsync(Selection selection) => plant.ReportAsync(selection, Patience, Cancel);

    /// <summary>Each station's units, first passes and final passes.</summary>
    private async Task<string> YieldsAsync() => string.Join(
        ", ",
        from station in (await ReportAsync(Everything)).Groups.SelectMany(each => each.Stations)
        select $"{station.Station} {station.Tally.Units} {station.Tally.FirstPasses} {station.Tally.FinalPasses}");
}
