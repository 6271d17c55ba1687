using System.Diagnostics;
using Dapper;
using Npgsql;
using Station.Results.Postgres;
using Station.Sequences.Records;

namespace Station.Benchmarks;

/// <summary>
/// The plant page over HTTP, from 20 stations and a million records: a week of full twelve-socket benches. The rows are
/// copies of a simulated three-port outlet's with new values, made by SQL.
/// </summary>
internal static class PlantPage
{
    private const int Stations = 20;
    private const int Tests = 1_000_000;
    private const int Batch = 50_000;
    private const int Requests = 10;

    /// <summary>
    /// One in 25 fails and is tested again on the next station. rf7 fails one in 8 more, and rf13 reads a sigma high.
    /// Only the last records keep the measurements in their JSON too: the page reads no others, and they would be 3 GB.
    /// </summary>
    private const string Fill = """
        WITH added AS (
          INSERT INTO stationtest.record_rows (id, station, sequence, serial, attempt, plan, socket, work_order,
                                               simulated, started_at, ended_at, outcome, record)
          SELECT gen_random_uuid(), 'rf' || (n + n / 100) % @Stations + 1, n, 'TVDP-' || n - (n % 25 = 1)::int, 1, plan,
                 n % 12 + 1, 'WO-' || n / 50000, false, ended - interval '70 s', ended,
                 CASE WHEN random() < 0.005 THEN 'error'
                      WHEN n % 25 = 0 OR ((n + n / 100) % @Stations = 6 AND random() < 0.125) THEN 'fail'
                      ELSE 'pass' END,
                 CASE WHEN n > @Tests - 1000 THEN record ELSE record - '{measurements,steps}'::text[] END
          FROM (SELECT plan, record FROM stationtest.record_rows WHERE number = 1) AS model,
               generate_series(@first, @last) AS n,
               LATERAL (SELECT @now - (@Tests - n) * interval '0.6 s') AS at (ended)
          RETURNING number, station, outcome)
        INSERT INTO stationtest.measurement_rows
        SELECT number, value * (1 + (random() + random() - 1
                                     + (station = 'rf13' AND name LIKE 'insertion%')::int * 0.41) / 25),
               at_mhz, min, max, margin, name, unit, bound, m.outcome
        FROM added, (SELECT * FROM stationtest.measurement_rows WHERE record_number = 1) AS m
        WHERE added.outcome <> 'error' ORDER BY number
        """;

    private static readonly (string Name, Func<string> Path)[] Pages =
    [
        ("24 hours", () => "/plant"),
        ("all million", () => "/plant?period=30d"),
        ("its night shifts", () => "/plant?period=30d&shift=night"),
        ("one work order", () => "/plant?period=30d&workOrder=WO-7"),
        ("one measurement", () => "/plant/measurement?period=30d&of=gdj094-tv-dp/&name=isolation.tv-dp.87-1000"),
        ("one unit", () => $"/plant/unit?serial=TVDP-{Random.Shared.Next(Tests)}"),
    ];

    public static async Task RunAsync()
    {
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch();
        scratch.Write("config/station.yaml", $"timeZone: Asia/Shanghai\n{Scratch.Shifts}");
        await using var served = await Served.StartAsync(scratch.DeliverTo("plant", server.Destination).Setup());
        var model = await served.Station.TestAsync("TVDP-MODEL");
        await Now.UntilAsync(() => served.Station.Deliveries.States()[0].Waiting == 0);
        await FillAsync(server);

        var watch = Stopwatch.StartNew();
        while ((await served.Api.Http.GetStringAsync("/plant")).Contains("data-reload"))
        {
        }

        Console.WriteLine($"with no summaries yet, 24 hours show after {watch.Elapsed.TotalSeconds:0} s");
        var beside = await DeliverSomeAsync(server, model);
        await served.Station.Host.Get<PlantDatabase>().SummariseAsync();
        Console.WriteLine($"all are summarised after {watch.Elapsed.TotalSeconds:0} s");
        var alone = await DeliverSomeAsync(server, model);
        Console.WriteLine($"a delivery takes {beside:0.0} ms meanwhile, and {alone:0.0} ms afterwards");
        foreach (var (name, path) in Pages)
        {
            var times = new List<double>();
            for (var request = 0; request < Requests; request++)
            {
                watch.Restart();
                await served.Api.Http.GetByteArrayAsync(path());
                times.Add(watch.Elapsed.TotalMilliseconds);
            }

            Console.WriteLine($"{name,-20}median {times.Percentile(50):0} ms, slowest {times.Max():0} ms");
        }

        var page = await served.Api.Http.GetStringAsync("/plant?period=30d");
        var named = Enumerable.Range(1, Stations).Where(station => page.Contains($"rf{station} stands out"));
        Console.WriteLine($"planted: 7, 13; named: {string.Join(", ", named)}");
    }

    private static async Task FillAsync(PostgresServer server)
    {
        await using var db = new NpgsqlConnection($"{server.Connection}; Pooling=false; Command Timeout=0");
        await db.OpenAsync();

        // Checking twenty million foreign keys would take longer than all the rest.
        await db.ExecuteAsync("SET session_replication_role = replica; SET synchronous_commit = off; SET jit = off");
        var now = DateTime.UtcNow;
        for (var first = 1; first <= Tests; first += Batch)
        {
            await db.ExecuteAsync(Fill, new { Stations, Tests, first, last = first + Batch - 1, now });
        }

        await db.ExecuteAsync("VACUUM ANALYZE");
        var (rows, bytes) = await db.QuerySingleAsync<(long, long)>(
            "SELECT count(*), pg_database_size(current_database()) FROM stationtest.measurement_rows");
        Console.WriteLine($"{Tests} records and {rows} measurements of {Stations} stations, in {bytes / 1e9:0.0} GB");
    }

    private static async Task<double> DeliverSomeAsync(PostgresServer server, UnitRecord model)
    {
        const int Count = 500;
        var watch = Stopwatch.StartNew();
        await server.DeliverAsync(Enumerable.Range(0, Count).Select(_ => Guid.CreateVersion7())
            .Select(id => model with { Id = id, Serial = $"{id}" }));
        return watch.Elapsed.TotalMilliseconds / Count;
    }
}
