using Dapper;
using Microsoft.Data.Sqlite;
using Station.Results.Sqlite;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>
/// Ties each verdict to the first of its unit and to the first of its stage, and keeps the tables of what became of
/// them. Only the verdicts that speak for a unit count as the unit's.
/// </summary>
internal sealed class UnitIndexer(Database records, SqliteConnection index)
{
    /// <param name="firstVerdict">The sequence of the first pass or fail of its serial and plan, in any stage.</param>
    /// <returns>What it is the first verdict of.</returns>
    public Marks Add(UnitRecord record, string? stage, long? firstVerdict)
    {
        if (record.Outcome is not (Outcome.Pass or Outcome.Fail))
        {
            return Marks.None;
        }

        var verdicts = firstVerdict == record.Sequence
            ? [new Past(record.Sequence, record.Outcome == Outcome.Pass, stage, record.SpeaksForUnit)]
            : VerdictsUpTo(record);
        var ofUnit = verdicts.FindAll(each => each.SpeaksForUnit);
        if (!verdicts[0].SpeaksForUnit)
        {
            index.Execute(
                ofUnit.Count == 0
                    ? "INSERT OR IGNORE INTO incomplete VALUES (@firstVerdict)"
                    : "DELETE FROM incomplete WHERE sequence = @firstVerdict",
                new { firstVerdict });
        }

        var isFirstOfUnit = record.SpeaksForUnit && IsFirst(ofUnit, record, "retests");
        var isFirstOfStage = IsFirst(verdicts.FindAll(each => each.Stage == stage), record, "stage_retests");
        return (isFirstOfUnit ? Marks.FirstOfUnit : Marks.None) | (isFirstOfStage ? Marks.FirstOfStage : Marks.None);
    }

    /// <summary>Notes the last of several verdicts too. That of a scrapping is no retest.</summary>
    private bool IsFirst(List<Past> verdicts, UnitRecord record, string retests)
    {
        if (verdicts.Count > 1)
        {
            index.Execute(
                $"INSERT OR REPLACE INTO {retests} VALUES (@Sequence, @Passed, @retested)",
                new { verdicts[0].Sequence, verdicts[^1].Passed, retested = !record.IsScrap || verdicts.Count > 2 });
        }

        return verdicts[0].Sequence == record.Sequence;
    }

    private List<Past> VerdictsUpTo(UnitRecord record) => records
        .Query<(long Sequence, bool Passed, string? Stage, bool SpeaksForUnit)>(
            """
            SELECT sequence, outcome = 'pass', stage, coalesce(speaks_for_unit, true)
            FROM records INDEXED BY records_by_serial LEFT JOIN stage_records USING (sequence)
            WHERE serial = @Serial AND plan = @Id AND outcome IN ('pass', 'fail') AND sequence <= @Sequence
            ORDER BY sequence
            """,
            new { record.Serial, record.Plan.Id, record.Sequence })
        .ConvertAll(row => new Past(row.Sequence, row.Passed, row.Stage, row.SpeaksForUnit));

    private sealed record Past(long Sequence, bool Passed, string? Stage, bool SpeaksForUnit);
}
