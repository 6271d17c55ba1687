using System.Diagnostics;
using Station.Results.Delivery;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Benchmarks;

/// <summary>How fast records reach a destination, what that costs the line, and how much room they take.</summary>
internal static class Delivery
{
    /// <summary>The real service drains a backlog to a loopback MES while units go on being scanned.</summary>
    public static async Task BacklogAsync()
    {
        const int Backlog = 50_000;
        await using var mes = await TestMes.StartAsync();
        var received = 0;
        mes.Answer = (request, http) =>
        {
            mes.Heard.Clear();
            Interlocked.Increment(ref received);
            return Task.CompletedTask;
        };
        using var scratch = new Scratch();
        await FillAsync(scratch, DestinationDefinition.PostingTo(mes.Url), Backlog);

        using var service = await Service.StartAsync(scratch, "--auto-operator", "--speed", "100", "--mes", mes.Url);
        var (before, watch, tested) = (received, Stopwatch.StartNew(), 0);
        while (received < Backlog)
        {
            await service.Api.TestAsync($"TVDP-LIVE-{++tested}");
        }

        var rate = (Backlog - before) / watch.Elapsed.TotalSeconds;
        Console.WriteLine($"{Backlog} records drained at {rate:0} a second, while {tested} units were tested");
    }

    /// <summary>The line's rate with no MES and with one that misbehaves, turn about.</summary>
    public static async Task LineRateAsync()
    {
        await using var mes = await TestMes.StartAsync();
        mes.Misbehave(seed: 1);
        var rates = new Dictionary<bool, List<double>> { [false] = [], [true] = [] };
        foreach (var hasMes in new[] { false, true, true, false })
        {
            using var scratch = new Scratch();
            if (hasMes)
            {
                scratch.DeliverTo("mes", mes.Destination());
            }

            rates[hasMes].Add(await Throughput.LineAsync(scratch, "sim-gang", "--units", "48"));
        }

        var change = (rates[true].Average() / rates[false].Average()) - 1;
        Console.WriteLine($"{mes.Heard.Count} requests; the rate changes by {change * 100:+0.0;-0.0}% with the MES");
    }

    /// <summary>Inserts a second and bytes a record in PostgreSQL.</summary>
    public static async Task PlantAsync()
    {
        const int Records = 10_000;
        await using var server = await PostgresServer.CreateAsync();
        using var scratch = new Scratch().DeliverTo("mes", server.Destination);
        await FillAsync(scratch, DestinationDefinition.Read(scratch["config/destinations/mes.yaml"]), Records);

        var watch = Stopwatch.StartNew();
        await using var station = await scratch.Setup().StartAsync();
        while (station.Deliveries.States()[0].Waiting > 0)
        {
            await Task.Delay(200);
        }

        var rate = Records / watch.Elapsed.TotalSeconds;
        var bytes = await server.AskAsync<double>(
            """
            SELECT pg_total_relation_size('stationtest.record_rows')
                + pg_total_relation_size('stationtest.measurement_rows')
            """);
        Console.WriteLine(
            $"PostgreSQL, one connection: {rate:0} records a second, {bytes / Records:0} bytes a record with indexes");
    }

    /// <summary>Tests one unit, and queues copies of its record under other serials while nothing is sent.</summary>
    private static async Task FillAsync(Scratch scratch, DestinationDefinition destination, int count)
    {
        UnitRecord model;
        await using (var station = await (scratch.Setup() with { Mes = Host.Configuration.MesSetup.None }).StartAsync())
        {
            model = await station.TestAsync("TVDP-1");
            var (json, traces) = station.Data.Database.Query<(long, long)>(
                "SELECT length(json), length(data) FROM records JOIN traces ON record_id = id")[0];
            Console.WriteLine($"a three-port outlet's record: {json} bytes of JSON, {traces} bytes of traces");
        }

        using var data = DataFolder.Own(scratch.Data, simulated: true);
        data.Outbox.Subscriptions = [destination.Subscription];
        var noWear = new Dictionary<string, int>();
        for (var unit = 0; unit < count; unit++)
        {
            data.Store.Commit(model with { Id = Guid.CreateVersion7(), Serial = $"TVDP-B{unit}" }, null, noWear);
        }
    }
}
