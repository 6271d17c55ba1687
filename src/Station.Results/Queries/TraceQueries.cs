using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Rf.Networks;
using Station.Sequences.Records;

namespace Station.Results.Queries;

/// <summary>A test's stored traces.</summary>
/// <param name="Ports">The names of the network's ports. Older records have none.</param>
public sealed record TracedTest(Guid Id, string Serial, string Revision, IReadOnlyList<string> Ports, Network Network);

/// <summary>Finds the traces to compare a unit with. Each search reads a bounded number of records.</summary>
public sealed class TraceQueries
{
    /// <summary>How many passes are looked at, on either side of a test, for each one that is wanted.</summary>
    private const int Reach = 10;

    private const string IsPass = """
        SELECT sequence FROM records INDEXED BY records_in_order
        WHERE plan = @plan AND outcome = 'pass' AND (@socket IS NULL OR socket = @socket)
        """;

    private const string HasTraces = "EXISTS (SELECT 1 FROM traces WHERE record_id = id)";

    private readonly Database database;

    internal TraceQueries(Database database) => this.database = database;

    /// <summary>Other units' passes of the same plan, one for each unit, the nearest in sequence first.</summary>
    public List<TracedTest> PassesNear(UnitRecord record, int most, int? socket = null) => Read(
        $"""
        WITH near AS (
          SELECT * FROM ({IsPass} AND sequence < @at ORDER BY sequence DESC LIMIT @reach)
          UNION ALL SELECT * FROM ({IsPass} AND sequence > @at ORDER BY sequence LIMIT @reach))
        SELECT max(sequence) FROM near CROSS JOIN records USING (sequence) WHERE serial <> @Serial AND {HasTraces}
        GROUP BY serial ORDER BY abs(max(sequence) - @at), max(sequence) LIMIT @most
        """,
        new
        {
            plan = record.Plan.Id,
            record.Serial,
            at = record.Purpose == Purpose.Production ? record.Sequence : long.MaxValue,
            reach = most * Reach,
            most,
            socket,
        });

    /// <summary>A serial's latest test that has traces, apart from one test.</summary>
    public TracedTest? LatestOf(string serial, Guid except) => Read(
        $"SELECT sequence FROM records WHERE serial = @serial AND id <> @id AND {HasTraces} ORDER BY 1 DESC LIMIT 1",
        new { serial, id = except.ToString() }).FirstOrDefault();

    /// <summary>One at a time, so that only one blob is held. Retention may delete one meanwhile.</summary>
    private List<TracedTest> Read(string sequences, object values) =>
    [
        .. from sequence in database.Query<long>(sequences, values)
           from row in database.Query<(string Id, string Serial, string Revision, string? Ports, byte[] Data)>(
               """
               SELECT id, serial, json ->> '$.plan.revision', json ->> 'ports', data
               FROM records CROSS JOIN traces ON record_id = id WHERE sequence = @sequence
               """,
               new { sequence })
           let ports = StationJson.Read<string[]>(row.Ports ?? "[]")
           select new TracedTest(Guid.Parse(row.Id), row.Serial, row.Revision, ports, TraceBlob.Unpack(row.Data)),
    ];
}
