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
}
