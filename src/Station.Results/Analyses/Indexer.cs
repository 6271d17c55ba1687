using System.Runtime.InteropServices;
using Dapper;
using Microsoft.Data.Sqlite;
using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Sequences.Limits;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>Copies new records into the index. Each instance serves one transaction.</summary>
internal sealed class Indexer(Database records, SqliteConnection index)
{
    /// <summary>Records read at once: few, so that their JSON takes little memory.</summary>
    private const int BatchSize = 256;

    private readonly UnitIndexer units = new(records, index);
    private readonly Dictionary<string, int> words = [];
    private readonly Dictionary<Terms, int> termWords = [];
    private readonly Dictionary<string, int> lengths = [];
    private readonly Dictionary<(string Plan, string Name), Column> columns = [];

    /// <returns>False when the index already had every record.</returns>
    public bool AddBatch()
    {
        var (number, rows) = LastBlock();
        var after = rows.LastOrDefault().Sequence;
        if (rows.Count == Block.Size)
        {
            (number, rows) = (number + 1, []);
        }

        string? lastId = null;
        foreach (var stored in RecordsAfter(after, Math.Min(BatchSize, Block.Size - rows.Count)))
        {
            var record = StationJson.Read<UnitRecord>(stored.Json);
            AddValues(record, number, rows.Count);
            NoteLength(record);
            var marks = units.Add(record, stored.Stage, stored.FirstVerdict);
            rows.Add(RowOf(record, stored.Stage, stored.FollowsError ? marks | Marks.AfterError : marks));
            lastId = record.Id.ToString();
        }

        if (lastId is not null)
        {
            Save(number, rows, lastId);
        }

        return lastId is not null;
    }

    /// <summary>
    /// The Pareto category: a failure's reason without its figures, or the step in which an error occurred.
    /// </summary>
    private static string? CauseOf(UnitRecord record) => record.Outcome switch
    {
        Outcome.Fail when record.IsScrap => "Scrapped",
        Outcome.Fail when record.Measurements.Any(each => each.Reason == record.Reason) =>
            record.Reason?.Split(": ")[0],
        Outcome.Fail => record.Reason,
        Outcome.Error => record.Steps.Where(step => step.Outcome == Outcome.Error)
            .Select(Wording.Method)
            .FirstOrDefault("Outside a step"),
        _ => null,
    };

    private static float SpeedOf(UnitRecord record) =>
        record.Simulated && (record.EndedAt - record.StartedAt).TotalSeconds is > 0 and var wallSeconds
            ? (float)Math.Max(1, record.Seconds.Cycle / wallSeconds)
            : 1;

    /// <summary>
    /// Reads the newest block. If its last record is gone, as after a restore, the index is emptied and rebuilt.
    /// </summary>
    private (long Number, List<TestRow> Rows) LastBlock()
    {
        var (number, lastId, bytes) = index.QueryFirstOrDefault<(long, string?, byte[])>(
            "SELECT number, last_id, rows FROM blocks ORDER BY number DESC LIMIT 1");
        if (lastId is null)
        {
            return (0, []);
        }

        if (records.Query<int>("SELECT 1 FROM records WHERE id = @lastId", new { lastId }).Count == 0)
        {
            index.Execute(
                """
                DELETE FROM blocks; DELETE FROM columns; DELETE FROM judgements; DELETE FROM series;
                DELETE FROM retests; DELETE FROM stage_retests; DELETE FROM incomplete; DELETE FROM lengths
                """);
            return (0, []);
        }

        return (number, [.. MemoryMarshal.Cast<byte, TestRow>(bytes)]);
    }

    private List<(string Json, string? Stage, long? FirstVerdict, bool FollowsError)> RecordsAfter(
        long after, int limit) =>
        records.Query<(string, string?, long?, bool)>(
            """
            SELECT json, (SELECT stage FROM stage_records WHERE sequence = this.sequence),
                   (SELECT min(sequence) FROM records INDEXED BY records_by_serial
                    WHERE serial = this.serial AND plan = this.plan AND outcome IN ('pass', 'fail')),
                   (SELECT outcome FROM records INDEXED BY records_by_serial
                    WHERE serial = this.serial AND sequence < this.sequence ORDER BY sequence DESC LIMIT 1) IS 'error'
            FROM records AS this WHERE sequence > @after ORDER BY sequence LIMIT @limit
            """,
            new { after, limit });

    private TestRow RowOf(UnitRecord record, string? stage, Marks marks) => new(
        record.Sequence,
        TestRow.Milliseconds(record.EndedAt),
        Word(record.Plan.Id),
        Word(stage),
        Word(record.WorkOrder),
        Word(CauseOf(record)),
        Word(record.Outcome == Outcome.Error ? record.ReasonCode ?? CodeCount.None : null),
        Word(record.Outcome == Outcome.Fail ? StationJson.Write(Grounds.Of(record)) : null),
        SpeedOf(record),
        (ushort)(record.Socket ?? 0),
        (byte)record.Outcome,
        marks);

    private void NoteLength(UnitRecord record)
    {
        if (Grounds.ShowsLength(record))
        {
            ref var steps = ref CollectionsMarshal.GetValueRefOrAddDefault(lengths, Grounds.VersionOf(record), out _);
            steps = Math.Max(steps, Grounds.StepsOf(record));
        }
    }

    private int Word(string? text)
    {
        if (text is not null && !words.ContainsKey(text))
        {
            words[text] = index.ExecuteScalar<int>(
                "INSERT OR IGNORE INTO words (text) VALUES (@text); SELECT id FROM words WHERE text = @text",
                new { text });
        }

        return text is null ? 0 : words[text];
    }

    private void AddValues(UnitRecord record, long block, int place)
    {
        foreach (var measurement in record.Measurements.Where(Series.Takes))
        {
            var series = new Series(record.Plan.Id, measurement);
            ref var column = ref CollectionsMarshal.GetValueRefOrAddDefault(columns, (series.Plan, series.Name), out _);
            column = new Column(
                series,
                column?.Cells ?? StoredCells("columns", series, block, Block.NoValue),
                column?.Judgements ?? StoredCells("judgements", series, block, default(Judgement)));
            column.Cells[place] = measurement.Bound switch
            {
                Bound.Lower => Block.LowerBound,
                Bound.Upper => Block.UpperBound,
                _ => (float?)series.Value ?? Block.NoValue,
            };

            var (value, terms) = Terms.Of(measurement);
            if (!termWords.TryGetValue(terms, out var word))
            {
                termWords[terms] = word = Word(StationJson.Write(terms));
            }

            column.Judgements[place] = new Judgement((float)value, word);
        }
    }

    private T[] StoredCells<T>(string table, Series series, long block, T empty)
        where T : struct
    {
        var stored = index.ExecuteScalar<byte[]>(
            $"""
            SELECT cells FROM series JOIN {table} ON {table}.series = series.id
            WHERE plan = @Plan AND name = @Name AND block = @block
            """,
            new { series.Plan, series.Name, block });
        return stored is null ? [.. Enumerable.Repeat(empty, Block.Size)] : [.. MemoryMarshal.Cast<byte, T>(stored)];
    }

    private void Save(long block, List<TestRow> rows, string lastId)
    {
        index.Execute(
            "INSERT OR REPLACE INTO blocks VALUES (@block, @earliest, @latest, @lastId, @bytes)",
            new
            {
                block,
                earliest = rows.Min(row => row.EndedMs),
                latest = rows.Max(row => row.EndedMs),
                lastId,
                bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(rows)).ToArray(),
            });
        index.Execute(
            """
            INSERT INTO series (plan, name, json) VALUES (@Plan, @Name, @json) ON CONFLICT DO UPDATE SET json = @json;
            INSERT OR REPLACE INTO columns SELECT id, @block, @cells FROM series WHERE plan = @Plan AND name = @Name;
            INSERT OR REPLACE INTO judgements SELECT id, @block, @judged FROM series WHERE plan = @Plan AND name = @Name
            """,
            columns.Values.Select(column => new
            {
                column.Series.Plan,
                column.Series.Name,
                json = StationJson.Write(column.Series.Latest),
                block,
                cells = MemoryMarshal.AsBytes(column.Cells.AsSpan()).ToArray(),
                judged = MemoryMarshal.AsBytes(column.Judgements.AsSpan()).ToArray(),
            }));
        index.Execute(
            "INSERT INTO lengths VALUES (@Key, @Value) ON CONFLICT DO UPDATE SET steps = max(steps, @Value)",
            lengths.Select(each => new { each.Key, each.Value }));
    }

    private sealed record Column(Series Series, float[] Cells, Judgement[] Judgements);
}
