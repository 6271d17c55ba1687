using Microsoft.Extensions.Logging.Abstractions;
using Station.Results.Delivery;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Results.Postgres;
using Station.Sequences.Records;

namespace Station.Testing;

/// <summary>Fills and reads a plant's database without running its stations.</summary>
internal static class PlantRecords
{
    /// <summary>Sends them as a station does. Those without a sequence are numbered in this order.</summary>
    public static async Task DeliverAsync(this PostgresServer server, IEnumerable<UnitRecord> records)
    {
        await using var destination = Definition(server).Open(new DestinationLog(NullLogger.Instance, "plant"));
        foreach (var (place, given) in records.Index())
        {
            var record = given.Sequence == 0 ? given with { Sequence = place + 1 } : given;
            var entry = new OutboxEntry(record.Sequence, 0, "", record.Serial, StationJson.Write(record));
            Assert.Equal(Reply.Accepted, await destination.SendAsync(entry, Now.Cancel));
        }
    }

    public static PlantDatabase OpenPlant(this PostgresServer server) =>
        Definition(server).OpenPlantDatabase(NullLogger.Instance);

    private static DestinationDefinition Definition(PostgresServer server)
    {
        using var scratch = new Scratch();
        var withoutSyncs = $"{server.Connection}; Options=-c synchronous_commit=off";
        var file = scratch.Write("plant.yaml", $"postgres: {{ connection: \"{withoutSyncs}\" }}");
        return DestinationDefinition.Read(file);
    }
}
