using Dapper;
using Npgsql;
using Station.Results.Delivery;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Results.Queries;
using Station.Results.Storage;
using Station.Results.Tests.Delivery;
using Station.Sequences.Records;

namespace Station.Results.Tests.Postgres;

[Trait("Needs", "Servers")]
public sealed class PostgresDestinationTests
{
    [Fact]
    public async Task Three_stations_write_to_one_server_that_crashes_midway_and_the_counts_match()
    {
        const int Each = 150;
        await using var server = await PostgresServer.CreateAsync();
        using Scratch a = new(), b = new(), c = new();
        await using var first = await a.DeliverTo("mes", server.Destination).OpenAsync();
        await using var second = await b.DeliverTo("mes", server.Destination).OpenAsync();
        await using var third = await c.DeliverTo("mes", server.Destination).OpenAsync();
        var stations = new[] { first, second, third };
        void Produce(int from, int to)
        {
            foreach (var (number, station) in stations.Index())
            {
                for (var unit = from; unit < to; unit++)
                {
                    var outcome = unit % 2 == 0 ? Outcome.Fail : Outcome.Pass;
                    var record = Records.Measured($"S{number}-{unit / 2}", outcome);
                    station.Data.Add(record with { Station = $"rf{number}" });
                }
            }
        }

        Produce(0, Each / 2);
        await UntilAsync(() => stations.All(station => station.State().Waiting < Each / 2));
        await server.CrashAsync();
        Produce(Each / 2, Each);
        await UntilAsync(() => stations.All(station => station.State().Problem is not null));
        await server.StartAsync();
        await Task.WhenAll(stations.Select(station => station.DeliveredAsync()));

        // Sending everything a second time, as after lost acknowledgements, must change nothing.
        first.Data.Database.Write(
            """
            INSERT INTO outbox (destination, sequence, serial, queued_at, due_at)
            SELECT 'mes', sequence, serial, ended_at, '' FROM records
            """);
        await first.DeliveredAsync();
        var sample = Manual.Samples("sql").Single().Text.Replace("NOT simulated", "simulated").TrimEnd().TrimEnd(';');
        Assert.Equal(2, await server.AskAsync<long>($"SELECT count(*) FROM ({sample}) AS sample"));

        Assert.All(stations, station => Assert.Equal(0, station.State().Parked));
        Assert.Equal(3, await server.AskAsync<int>(
            $"SELECT count(*) FROM (SELECT FROM stationtest.units GROUP BY station HAVING count(*) = {Each}) s"));
        Assert.Equal(3 * Each * 3, await server.AskAsync<int>("SELECT count(*) FROM stationtest.measurements"));
        Assert.Equal(3 * Each / 2, await server.AskAsync<int>(
            "SELECT count(*) FROM stationtest.latest_verdicts WHERE outcome = 'pass'"));
        Assert.Equal(57.31, await server.AskAsync<double>(
            "SELECT min(value) FROM stationtest.measurements WHERE quantity = 'isolation' AND at_mhz = 64"));
    }

    [Fact]
    public async Task Latest_verdict_is_ended_by_a_hold_and_not_by_an_error_or_a_simulated_record()
    {
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch();
        await using var station = await scratch.DeliverTo("mes", server.Destination).OpenAsync();
        static UnitRecord Real(string serial, Outcome outcome) =>
            Records.Of(serial, outcome) with { Simulated = false };

        station.Data.Add(Real("A", Outcome.Pass));
        station.Data.Add(Real("A", Outcome.Error));
        station.Data.Add(Real("B", Outcome.Pass));
        station.Data.Add(Real("B", Outcome.Error) with { Hold = "a flashover cannot be ruled out" });
        station.Data.Add(Real("C", Outcome.Fail));
        station.Data.Add(Records.Of("C", Outcome.Pass));

        await station.DeliveredAsync();
        Assert.Equal("pass error fail", await server.AskAsync<string>(
            "SELECT string_agg(outcome, ' ' ORDER BY serial) FROM stationtest.latest_verdicts WHERE NOT simulated"));
    }

    [Fact]
    public async Task View_of_measurements_says_which_were_typed()
    {
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch();
        await using var station = await scratch.DeliverTo("mes", server.Destination).OpenAsync();
        var record = Records.Reading("A", 130, min: 125, max: null);
        var typed = record.Measurements[0] with { Name = "immunity", Typed = true };

        station.Data.Add(record with { Measurements = [typed, record.Measurements[0]] });

        await station.DeliveredAsync();
        Assert.Equal(typed.Name, await server.AskAsync<string>(
            "SELECT string_agg(name, ' ') FROM stationtest.measurements WHERE typed"));
    }

    [Fact]
    public async Task Later_fail_is_the_latest_verdict_whatever_the_clocks_did()
    {
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch();
        var file = scratch.Write("db.yaml", server.Destination);
        await using var destination = DestinationDefinition.Read(file).Open(new(new RecordingLog(), "db"));
        (string Serial, Outcome Outcome, string Station, int Sequence, int Minute)[] inOrderOfArrival =
        [
            ("set back", Outcome.Pass, "rf1", 1, 6),
            ("set back", Outcome.Fail, "rf1", 2, 1),
            ("ahead", Outcome.Pass, "rf1", 3, 50_000_000),
            ("ahead", Outcome.Fail, "rf2", 1, 50_000_000 - 1),
            ("late", Outcome.Fail, "rf2", 2, 2),
            ("late", Outcome.Pass, "rf1", 4, 1),
            ("resent", Outcome.Fail, "rf1", 6, 2),
            ("resent", Outcome.Pass, "rf1", 5, 1),
            ("namesake", Outcome.Pass, "rf1", 7, 1),
            ("namesake", Outcome.Fail, "rf1", 1, 2),
        ];

        foreach (var (serial, outcome, station, sequence, minute) in inOrderOfArrival)
        {
            var record = Records.Of(serial, outcome) with
            {
                Station = station,
                Sequence = sequence,
                EndedAt = Records.Morning.AddMinutes(minute),
            };
            var entry = new OutboxEntry(sequence, 0, "", serial, StationJson.Write(record));
            Assert.Equal(Reply.Accepted, await destination.SendAsync(entry, Cancel));
        }

        Assert.Equal("ahead, late, namesake, resent, set back", await server.AskAsync<string>(
            "SELECT string_agg(serial, ', ' ORDER BY serial) FROM stationtest.latest_verdicts WHERE outcome = 'fail'"));
    }

    [Fact]
    public async Task Released_schema_takes_records_while_it_cannot_be_migrated_and_gains_their_codes_when_it_can()
    {
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch();
        await server.AskAsync<object>($"""
            CREATE SCHEMA stationtest;
            CREATE TABLE stationtest.migrations (number integer PRIMARY KEY);
            {SqlScripts.Of("postgres")[0]};
            INSERT INTO stationtest.migrations VALUES (1);
            CREATE VIEW plants_own AS SELECT * FROM stationtest.latest_verdicts;
            CREATE ROLE writer LOGIN;
            GRANT USAGE ON SCHEMA stationtest TO writer;
            GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA stationtest TO writer
            """);
        const string Columns = """
            SELECT string_agg(column_name, ' ' ORDER BY ordinal_position)
            FROM information_schema.columns WHERE table_name = 'units'
            """;
        var released = await server.AskAsync<string>(Columns);
        async Task<Reply> ReplyToAsync(string login, UnitRecord record, RecordingLog log)
        {
            var file = scratch.Write("db.yaml", server.Destination.Replace("Username=station", $"Username={login}"));
            await using var destination = DestinationDefinition.Read(file).Open(new(log, "db"));
            var entry = new OutboxEntry(1, 0, "", record.Serial, StationJson.Write(record with { Sequence = 1 }));
            return await destination.SendAsync(entry, Cancel);
        }

        async Task<string> SendAsync(string login, UnitRecord record)
        {
            var log = new RecordingLog();
            Assert.Equal(Reply.Accepted, await ReplyToAsync(login, record, log));
            return string.Concat(log.Warnings.Select(warning => warning.Text));
        }

        var early = await ReplyToAsync("writer", new StagedUnit("S").Test("safety"), new RecordingLog());
        Assert.Equal(ReplyKind.Unknown, early.Kind);
        Assert.Contains("42501", await SendAsync("writer", CodedRecords.Defective("A")));
        await using (var report = new NpgsqlConnection($"{server.Connection}; Pooling=false"))
        {
            await report.OpenAsync(Cancel);
            await report.ExecuteAsync("BEGIN; SELECT FROM stationtest.units");
            Assert.Contains("lock timeout", await SendAsync("station", Records.Of("B")));
        }

        Assert.Equal(released, await server.AskAsync<string>(Columns));
        Assert.Empty(await SendAsync("station", Records.Of("C")));
        Assert.Empty(await SendAsync("writer", Records.Of("D")));

        Assert.Equal($"{released} reason_code defect_code hold_code stage", await server.AskAsync<string>(Columns));
        Assert.Equal("A appearance.defect scratch, B, C, D", await server.AskAsync<string>(
            """
            SELECT string_agg(concat_ws(' ', serial, reason_code, defect_code), ', ' ORDER BY serial)
            FROM stationtest.latest_verdicts
            """));
    }

    [Fact]
    public async Task Views_take_no_stage_s_pass_for_the_unit_s()
    {
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch();
        await using var station = await scratch.DeliverTo("mes", $"{server.Destination}\nstages: true").OpenAsync();
        void Test(string serial, string stages) =>
            StagedUnit.After(stages, serial).History.ToList().ForEach(record => station.Data.Add(record));

        Task<string> ListAsync(string what, string view) => server.AskAsync<string>(
            $"SELECT string_agg({what}, ' ' ORDER BY serial, ended_at) FROM stationtest.{view}");

        Test("A", "safety rf shielding");
        Test("B", "safety rf");
        Test("C", "safety rf shielding safety");
        Test("D", "safety rf:Fail safety");
        Test("E", "safety rf shielding safety:Aborted");
        Test("F", "safety rf shielding");
        station.Data.Scrapping.Enter("F", "dropped", "eng", "1");
        await station.DeliveredAsync();

        Assert.Equal("pass incomplete incomplete fail incomplete fail", await ListAsync("outcome", "latest_verdicts"));
        Assert.Equal("Apass Cpass Dfail Epass Fpass Ffail", await ListAsync("serial || outcome", "units"));
        Assert.Equal("safety", await ListAsync("stage", "latest_stages WHERE serial = 'C' AND outcome = 'pass'"));
        Assert.Equal(20, await server.AskAsync<int>("SELECT count(*) FROM stationtest.tests"));
    }

    /// <summary>StageLedgerTests holds the station's verdicts to the rules.</summary>
    [Fact]
    public async Task Latest_verdict_is_the_station_s_own_after_any_three_tests_that_a_line_would_admit()
    {
        string[] tests =
        [
            "whole", "whole:Fail", "whole:Aborted", "safety", "safety:Fail", "safety:Aborted",
            "safety:Aborted:appearance", "rf", "rf:Fail", "rf:Error", "shielding", "rf,shielding", "rf,shielding:Fail",
        ];
        static bool IsAdmitted(UnitRecord record) => (record.Stages ?? [])
            .TakeWhile(stage => !record.Stage!.StartsWith(stage.Name, StringComparison.Ordinal))
            .All(stage => stage.Outcome == Outcome.Pass);
        var units = (
            from first in (string[])["whole", "safety", "safety rf", "safety rf shielding"]
            from second in tests
            from third in tests
            let serial = $"{first} {second} {third}"
            let history = StagedUnit.After(serial, serial).History
            where history.All(IsAdmitted)
            select history).DistinctBy(history => history[0].Serial).ToList();
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch();
        var file = scratch.Write("db.yaml", $"{server.Destination}\nstages: true");
        await using var destination = DestinationDefinition.Read(file).Open(new(new RecordingLog(), "db"));

        foreach (var (sequence, record) in units.SelectMany(history => history).Index())
        {
            var entry = OutboxEntry.Of(StationJson.Write(record with { Sequence = sequence + 1 }));
            Assert.Equal(Reply.Accepted, await destination.SendAsync(entry, Cancel));
        }

        var verdicts = await server.AskAsync<string[]>(
            "SELECT array_agg(serial || ' is ' || outcome) FROM stationtest.latest_verdicts");
        Assert.Contains("whole whole safety:Aborted is incomplete", verdicts);
        Assert.Empty(units
            .Select(history => $"{history[0].Serial} is {StationJson.Word(UnitStanding.Of(history).Verdict!.Value)}")
            .Except(verdicts));
    }

    [Fact]
    public async Task Pass_from_before_the_clock_was_set_back_does_not_outrank_a_fail_that_arrived_first()
    {
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch();
        await using var station = await scratch.DeliverTo("mes", server.Destination).OpenAsync();
        station.Data.Add(Records.Of("A", Outcome.Pass) with { EndedAt = Records.Morning.AddMinutes(6) });
        station.Data.Add(Records.Of("A", Outcome.Fail) with { EndedAt = Records.Morning });
        await station.DeliveredAsync();
        await server.AskAsync<object>("DELETE FROM stationtest.record_rows WHERE outcome = 'pass'");

        Resending.Queue(station.Data, new ResultFilter(Serial: "A"), destination: null, configured: [], by: null);
        await station.DeliveredAsync();

        Assert.Equal("fail pass", await server.AskAsync<string>(
            "SELECT string_agg(outcome, ' ' ORDER BY number) FROM stationtest.record_rows"));
        Assert.Equal("fail", await server.AskAsync<string>("SELECT outcome FROM stationtest.latest_verdicts"));
    }
}
