using System.Runtime.InteropServices;
using Dapper;
using Microsoft.Data.Sqlite;
using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>The index's data on the tests of a selection. Valid only within one read transaction.</summary>
internal sealed class SelectedTests
{
    private readonly SqliteConnection index;
    private readonly BlockCache cache;
    private Dictionary<(int Plan, int Stage), int>? scopes;

    /// <param name="ofSerial">The sequences of the filter's serial, which the index does not hold.</param>
    public SelectedTests(SqliteConnection index, BlockCache cache, Selection selection, HashSet<long>? ofSerial)
    {
        (this.index, this.cache) = (index, cache);
        var filter = new RowFilter(selection, IdOf, ofSerial);
        var stored = index.Query<(long Number, string LastId)>(
            "SELECT number, last_id FROM blocks WHERE latest_ms >= @FromMs AND earliest_ms < @ToMs ORDER BY number",
            new { filter.FromMs, filter.ToMs });
        var blocks = stored.Select(each => filter.Apply(each.Number, each.LastId, RowsOf(each.Number, each.LastId)));
        Blocks = [.. blocks.Where(each => each.Selected.Count > 0)];
        if (selection.RetestedOnly)
        {
            var retests = Retests(ofStages: true);
            Keep((block, at) => retests.Of(block.Rows[at].Sequence) is { Retested: true });
        }

        if (selection.Values is var (name, from, to))
        {
            var cellsOf = Cells(selection.Filter.Plan, name);
            Keep((block, at) => cellsOf.TryGetValue(block.Number, out var cells)
                && cells.Values[at] >= from
                && cells.Values[at] < to);
        }

        if (selection.Changed is var (moves, change))
        {
            KeepFirstVerdicts();
            var whatIf = new WhatIf(this, moves);
            Keep((block, at) => whatIf.ChangeOf(block, at) == change);
        }
    }

    public List<Block> Blocks { get; }

    public int Count => Blocks.Sum(block => block.Selected.Count);

    public IEnumerable<TestRow> Rows
    {
        get
        {
            foreach (var block in Blocks)
            {
                foreach (var place in block.Selected)
                {
                    yield return block.Rows[place];
                }
            }
        }
    }

    /// <summary>How many tests each plan has of each stage, by their words. Stage 0 is the whole plan.</summary>
    public Dictionary<(int Plan, int Stage), int> Scopes => scopes ??= CountScopes();

    /// <summary>The stage that every test is of, or else 0.</summary>
    public int OnlyStage => Scopes.Keys.Select(each => each.Stage).Distinct().ToList() is [var only] ? only : 0;

    /// <summary>From the end of the first test to that of the last.</summary>
    public Period? Period => Blocks is [var first, ..] and [.., var last]
        ? new(
            TestRow.TimeOf(first.Rows[first.Selected[0]].EndedMs),
            TestRow.TimeOf(last.Rows[last.Selected[^1]].EndedMs))
        : null;

    private object Span =>
        new { first = Blocks.FirstOrDefault()?.Rows[0].Sequence, last = Blocks.LastOrDefault()?.Rows[^1].Sequence };

    /// <summary>Narrows the selection to the places that meet a condition.</summary>
    public void Keep(Func<Block, int, bool> condition)
    {
        Blocks.ForEach(block => block.Selected.RemoveAll(place => !condition(block, place)));
        Tidy();
    }

    public void KeepFirstVerdicts() => Keep((block, at) => block.Rows[at].IsFirstVerdict);

    /// <summary>To be called after places have been taken out of blocks.</summary>
    public void Tidy()
    {
        Blocks.RemoveAll(block => block.Selected.Count == 0);
        scopes = null;
    }

    public string TextOf(int word) =>
        index.ExecuteScalar<string>("SELECT text FROM words WHERE id = @word", new { word }) ?? "";

    /// <summary>The series of the plans that these tests used, in each plan's own order.</summary>
    public List<Series> Series() =>
    [
        .. index.Query<(string Plan, string Json)>(
                """
                SELECT plan, json FROM series JOIN words ON text = plan
                WHERE words.id IN (SELECT value FROM json_each(@plans)) ORDER BY plan, series.id
                """,
                new { plans = StationJson.Write(Scopes.Keys.Select(each => each.Plan)) })
            .Select(row => new Series(row.Plan, StationJson.Read<Measurement>(row.Json))),
    ];

    /// <summary>One series' values by block number. Blocks in which it has no value are left out.</summary>
    public Dictionary<long, Cells> Cells(string? plan, string name)
    {
        var series = index.ExecuteScalar<long?>(
            "SELECT id FROM series WHERE plan = @plan AND name = @name", new { plan, name }) ?? -1;
        var found = Blocks.ToDictionary(block => block.Number, block => cache.Find(series, block.Number, block.LastId));
        var missing = Blocks.FindAll(block => found[block.Number] is null);
        var stored = index.Query<(long Block, byte[] Cells)>(
                """
                SELECT block, cells FROM columns
                WHERE series = @series AND block IN (SELECT value FROM json_each(@list))
                """,
                new { series, list = StationJson.Write(missing.Select(block => block.Number)) })
            .ToDictionary();
        missing.ForEach(block => found[block.Number] =
            cache.Keep(series, block.Number, block.LastId, stored.GetValueOrDefault(block.Number, [])));
        return found.Where(each => each.Value!.Length > 0)
            .ToDictionary(each => each.Key, each => new Cells(each.Value!));
    }

    /// <summary>
    /// The bytes of a <see cref="Judgement"/> for each place, or none where the block lacks the series.
    /// </summary>
    public byte[] Judgements(Series series, Block block) => index.ExecuteScalar<byte[]>(
        """
        SELECT cells FROM series JOIN judgements ON judgements.series = series.id
        WHERE plan = @Plan AND name = @Name AND block = @Number
        """,
        new { series.Plan, series.Name, block.Number }) ?? [];

    /// <summary>
    /// How many steps a test of each version has when it runs to its end, where any test has shown that.
    /// </summary>
    public Dictionary<string, int> Lengths() =>
        index.Query<(string, int)>("SELECT version, steps FROM lengths").ToDictionary();

    /// <summary>For each unit among these tests that has had more than one verdict, what became of it.</summary>
    /// <param name="ofStages">Whether each stage of a unit counts by itself.</param>
    public Fates Retests(bool ofStages) => new(index.Query<long>(
        $"""
        SELECT 4 * unit + 2 * passed + retested FROM {(ofStages ? "stage_retests" : "retests")}
        WHERE unit BETWEEN @first AND @last ORDER BY unit
        """,
        Span).AsList());

    /// <summary>The first pass of each unit among these tests that has passed a stage and has no verdict.</summary>
    public HashSet<long> Incomplete() =>
        [.. index.Query<long>("SELECT sequence FROM incomplete WHERE sequence BETWEEN @first AND @last", Span)];

    private byte[] RowsOf(long number, string lastId) => cache.Find(BlockCache.Rows, number, lastId) ?? cache.Keep(
        BlockCache.Rows,
        number,
        lastId,
        index.ExecuteScalar<byte[]>("SELECT rows FROM blocks WHERE number = @number", new { number })!);

    /// <summary>Tests in a row are mostly of one scope, so it counts runs of them.</summary>
    private Dictionary<(int Plan, int Stage), int> CountScopes()
    {
        var counts = new Dictionary<(int, int), int>();
        foreach (var block in Blocks)
        {
            var rows = block.Rows;
            var places = block.Places;
            for (int start = 0, end = 0; start < places.Length; start = end)
            {
                var (plan, stage) = (rows[places[start]].Plan, rows[places[start]].Stage);
                while (end < places.Length && rows[places[end]].Plan == plan && rows[places[end]].Stage == stage)
                {
                    end++;
                }

                CollectionsMarshal.GetValueRefOrAddDefault(counts, (plan, stage), out _) += end - start;
            }
        }

        return counts;
    }

    /// <summary>The id of a text, or -1, which matches no row, if no test has that text.</summary>
    private int IdOf(string text) =>
        index.ExecuteScalar<int?>("SELECT id FROM words WHERE text = @text", new { text }) ?? -1;
}

/// <summary>One series' values in one block.</summary>
internal sealed class Cells(byte[] bytes)
{
    public ReadOnlySpan<float> Values => MemoryMarshal.Cast<byte, float>(bytes);
}
