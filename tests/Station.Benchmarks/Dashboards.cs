using System.Diagnostics;
using Station.Results.Formats;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Benchmarks;

/// <summary>
/// Whole pages over HTTP from a store of a million records, and the time to store a verdict beside them. The records
/// are a simulated one with new values, at the rate of a full twelve-socket bench, and have no traces.
/// </summary>
internal static class Dashboards
{
    private const int Units = 1_000_000;
    private const double UnitsAnHour = 320;
    private const int Requests = 60;

    private static readonly (string Name, Func<string> Path)[] Pages =
    [
        ("yield", () => "/yield?period=30d"),
        ("yield of a shift and a socket", () => "/yield?period=30d&shift=night&socket=3"),
        ("all measurements", () => "/measurements?period=30d"),
        ("one measurement", () => "/measurements/chart?period=30d&plan=gdj094-tv-dp&name=isolation.tv-dp.87-1000"),
        ("a page of units", () => $"/units?period=30d&page={Random.Shared.Next(1, 4000)}"),
        ("a week against the one before", () => "/compare"),
        ("a moved limit", () => "/what-if?period=30d&min.isolation.tv-dp.87-1000=30"),
        ("yield, whole store", () => "/yield?period=all"),
        ("all measurements, whole store", () => "/measurements?period=all"),
        ("one measurement, whole store", () => "/measurements/chart?period=all&name=isolation.tv-dp.87-1000"),
        ("a socket against the rest, whole store", () => "/compare?period=all&socket=3"),
        ("a moved limit, whole store", () => "/what-if?period=all&min.isolation.tv-dp.87-1000=30"),
        ("serial look-up, page", () => $"/units?serial=TVDP-{Random.Shared.Next(Units / 2)}"),
        ("serial look-up, API", () => $"/api/v1/results?serial=TVDP-{Random.Shared.Next(Units / 2)}"),
        ("100 results, API", () => $"/api/v1/results?after={Random.Shared.Next(Units)}"),
        ("100 results of the last work order, API", () => $"/api/v1/results?workOrder=WO-{(Units - 1) / 5000}"),
        ("the operator page", () => "/"),
        ("the bench page", () => "/bench"),
    ];

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        scratch.Write("config/station.yaml", $"timeZone: Asia/Shanghai\n{Scratch.Shifts}");
        var setup = scratch.Setup();
        UnitRecord model;
        await using (var station = await setup.StartAsync())
        {
            model = await station.TestAsync("TVDP-MODEL");
            Fill(station.Data, model);
            var indexing = Stopwatch.StartNew();
            station.Data.Analysis.CatchUp(CancellationToken.None);
            long Bytes(string file) => new FileInfo(scratch[$"data/{file}"]).Length;
            Console.WriteLine(
                $"{Units} records in {Bytes("station.db") / 1e9:0.0} GB; "
                + $"their index, {Bytes("analysis.db") / 1e6:0} MB, took {indexing.Elapsed.TotalSeconds:0} s");
        }

        await using var served = await Served.StartAsync(setup);
        var yield = await served.Api.GetAsync($"/api/v1/yield?from={StationJson.Time(DateTime.UtcNow.AddDays(-30))}");
        Console.WriteLine($"the last 30 days: {yield.ToJsonString()}");
        foreach (var (name, path) in Pages)
        {
            var times = new List<double>();
            for (var request = 0; request < Requests; request++)
            {
                var watch = Stopwatch.StartNew();
                await served.Api.Http.GetByteArrayAsync(path());
                times.Add(watch.Elapsed.TotalMilliseconds);
            }

            Console.WriteLine($"{name,-42}{Spread(times)}, slowest {times.Max():0} ms");
        }

        await CompareStoringAsync(served, model);
    }

    /// <summary>The two conditions take turns, so that the disk's moods fall on both.</summary>
    private static async Task CompareStoringAsync(Served served, UnitRecord model)
    {
        var (alone, beside) = (new List<double>(), new List<double>());
        for (var round = 0; round < 5; round++)
        {
            alone.AddRange(await StoreSomeAsync(served.Station.Data, model));
            var storing = Task.Run(() => StoreSomeAsync(served.Station.Data, model));
            for (var page = 0; !storing.IsCompleted; page++)
            {
                await served.Api.Http.GetByteArrayAsync(Pages[page % 5].Path());
            }

            beside.AddRange(await storing);
        }

        Console.WriteLine($"{"storing a verdict, alone",-42}{Spread(alone)}");
        Console.WriteLine($"{"the same, with dashboards loading",-42}{Spread(beside)}");
    }

    private static async Task<List<double>> StoreSomeAsync(DataFolder data, UnitRecord model)
    {
        var times = new List<double>();
        for (var unit = 0; unit < 100; unit++)
        {
            var id = Guid.CreateVersion7();
            var record = model with { Id = id, Serial = $"{id}", EndedAt = DateTime.UtcNow };
            var watch = Stopwatch.StartNew();
            data.Add(record);
            times.Add(watch.Elapsed.TotalMilliseconds);
            await Task.Delay(20);
        }

        return times;
    }

    private static string Spread(List<double> times) =>
        $"median {times.Percentile(50):0.0} ms, 95th percentile {times.Percentile(95):0.0} ms";

    /// <summary>Many to a transaction, to spare a million syncs. One in 25 fails and is tested again.</summary>
    private static void Fill(DataFolder data, UnitRecord model)
    {
        var (random, now) = (new Random(1), DateTime.UtcNow);
        foreach (var batch in Enumerable.Range(0, Units).Chunk(2000))
        {
            data.Database.Write(db => batch.Sum(unit =>
            {
                var measurements = model.Measurements
                    .Select(each => each with { Value = each.Value * (0.96 + (0.08 * random.NextDouble())) })
                    .ToList();
                var record = model with
                {
                    Id = Guid.CreateVersion7(),
                    Sequence = model.Sequence + 1 + unit,
                    Serial = $"TVDP-{(unit % 25 == 1 ? unit - 1 : unit)}",
                    Socket = 1 + (unit % 12),
                    WorkOrder = $"WO-{unit / 5000}",
                    EndedAt = now.AddHours((unit - Units) / UnitsAnHour),
                    Outcome = unit % 25 == 0 ? Outcome.Fail : Outcome.Pass,
                    Reason = unit % 25 == 0 ? $"Appearance: defect {unit % 11}" : null,
                    Measurements = measurements,
                };
                return StationStore.InsertProduction(db, record);
            }));
        }

        data.Database.Write("UPDATE meta SET value = (SELECT max(sequence) FROM records) WHERE key = 'last_sequence'");
    }
}
