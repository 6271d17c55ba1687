using Dapper;
using Microsoft.Data.Sqlite;
using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Sequences.Records;

namespace Station.Results.Storage;

/// <summary>A sampled step that has failed, and that every unit of its plan gets until an engineer resets it.</summary>
/// <param name="Serial">The unit that failed it first.</param>
/// <param name="Record">The id of that unit's record.</param>
/// <param name="Suspects">The units since the last good sample that have yet to have the step.</param>
public sealed record FailedSample(
    string Plan,
    string Step,
    string? WorkOrder,
    string Serial,
    Guid Record,
    string Since,
    IReadOnlyList<string> Suspects);

/// <summary>
/// Counts the units between two samples. The count is in the database alone, so that it is one for all sockets,
/// outlasts the program, and can be reset from another.
/// </summary>
public sealed class Samples
{
    private const string IsVerdict = "plan = turn.plan AND step = turn.step AND state IN ('pass', 'fail')";
    private const string InOrder = $"{IsVerdict} AND work_order = turn.work_order";

    /// <summary>
    /// The turn "turn" left the step out next to a sample that failed, and its unit has not had the step since. A reset
    /// does not change that.
    /// </summary>
    private const string IsInDoubt = $"""
        turn.state = 'left-out'
        AND NOT EXISTS (
          SELECT 1 FROM sample_turns INDEXED BY sample_turns_by_serial
          WHERE serial = turn.serial AND {IsVerdict} AND number > turn.number)
        AND 'fail' IN (
          (SELECT state FROM sample_turns WHERE {InOrder} AND number < turn.number ORDER BY number DESC LIMIT 1),
          (SELECT state FROM sample_turns WHERE {InOrder} AND number > turn.number ORDER BY number LIMIT 1),
          (SELECT state FROM sample_turns NOT INDEXED
           WHERE {IsVerdict} AND number > turn.number ORDER BY number LIMIT 1))
        """;

    private readonly Database database;

    internal Samples(Database database) => this.database = database;

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<FailedSample> Failed() => database
        .Query<(string Plan, string Step, string Order, string Serial, string Run, string Since, long Turn)>(
            """
            SELECT failed.plan, failed.step, work_order, serial, run, since, turn
            FROM failed_samples AS failed JOIN sample_turns ON number = turn ORDER BY turn
            """)
        .ConvertAll(row => new FailedSample(
            row.Plan,
            row.Step,
            row.Order == "" ? null : row.Order,
            row.Serial,
            Guid.Parse(row.Run),
            row.Since,
            Suspects(row.Plan, row.Step, row.Order, row.Turn)));

    /// <summary>The units that a failed sample stood for and that still lack its step, reset or not.</summary>
    public IReadOnlyList<string> InDoubt() => database.Query<string>(
        $"""
        WITH spans AS MATERIALIZED (
          SELECT plan, step,
            coalesce(
              (SELECT number FROM sample_turns WHERE {InOrder} AND number < turn.number ORDER BY 1 DESC LIMIT 1),
              (SELECT number FROM sample_turns NOT INDEXED
               WHERE {IsVerdict} AND number < turn.number ORDER BY 1 DESC LIMIT 1),
              0) AS first,
            coalesce(
              (SELECT number FROM sample_turns WHERE {InOrder} AND number > turn.number ORDER BY 1 LIMIT 1),
              (SELECT max(number) FROM sample_turns
               WHERE plan = turn.plan AND step = turn.step AND work_order = turn.work_order)) AS last
          FROM sample_turns AS turn WHERE state = 'fail')
        SELECT DISTINCT serial FROM spans CROSS JOIN sample_turns AS turn NOT INDEXED ON number BETWEEN first AND last
        WHERE turn.plan = spans.plan AND turn.step = spans.step AND {IsInDoubt}
        """);

    /// <summary>Has a step sampled again. It is logged with who did it.</summary>
    /// <returns>False when no sample of this step has failed.</returns>
    public bool Reset(string plan, string step, string? by) => 0 < database.WriteAudited(
        "reset sample",
        $"{plan} {step}",
        by,
        "DELETE FROM failed_samples WHERE plan = @plan AND step = @step",
        new { plan, step });

    /// <summary>
    /// A step is left out while the last sample, taken or under way, is among the last N - 1 turns and has not failed.
    /// A test that was stopped and recorded meanwhile takes no turn. A unit in doubt always gets the step.
    /// </summary>
    internal static bool TakeTurn(SqliteConnection db, UnitRecord draft, Sampling sampling, bool insists) =>
        "left-out" != db.ExecuteScalar<string>(
            $"""
            WITH recent AS (
              SELECT number, state FROM sample_turns
              WHERE plan = @plan AND step = @Step AND work_order = @order ORDER BY number DESC LIMIT @Every - 1)
            INSERT INTO sample_turns (plan, step, work_order, serial, run, state)
            SELECT @plan, @Step, @order, @Serial, id, iif(
              NOT @insists
              AND NOT EXISTS (SELECT 1 FROM failed_samples WHERE plan = @plan AND step = @Step)
              AND NOT EXISTS (
                SELECT 1 FROM sample_turns AS turn INDEXED BY sample_turns_by_serial
                WHERE serial = @Serial AND plan = @plan AND step = @Step AND {IsInDoubt})
              AND (SELECT state FROM recent WHERE state <> 'left-out' ORDER BY number DESC LIMIT 1) IN ('due', 'pass'),
              'left-out', 'due')
            FROM open_runs WHERE id = @run
            RETURNING state
            """,
            new
            {
                plan = draft.Plan.Id,
                sampling.Step,
                sampling.Every,
                order = draft.WorkOrder ?? "",
                draft.Serial,
                run = draft.Id.ToString(),
                insists,
            });

    /// <summary>Confirms or takes back the turns of a test, in the transaction that stores its record.</summary>
    internal static void Settle(SqliteConnection db, UnitRecord record)
    {
        const string OfRun = "serial = @Serial AND run = @run";
        var (run, counts) = (record.Id.ToString(), record.Outcome is Outcome.Pass or Outcome.Fail);
        db.Execute(
            $"""
            UPDATE sample_turns SET state = @state WHERE {OfRun} AND step = @step;
            INSERT OR IGNORE INTO failed_samples
              SELECT plan, step, number, @since FROM sample_turns WHERE {OfRun} AND state = 'fail'
            """,
            from done in record.Steps
            where counts && done.Outcome is Outcome.Pass or Outcome.Fail && done.Notes.ContainsKey(Sampling.Note)
            select new
            {
                record.Serial,
                run,
                step = done.Notes[Sampling.Note],
                state = StationJson.Word(done.Outcome),
                since = StationJson.Time(record.EndedAt),
            });
        db.Execute(
            $"DELETE FROM sample_turns WHERE {OfRun} AND (state = 'due' OR NOT @counts)",
            new { record.Serial, run, counts });
    }

    /// <summary>
    /// Those of the failed sample's work order since that order's last good sample, and those of any other since the
    /// plan's last.
    /// </summary>
    private List<string> Suspects(string plan, string step, string order, long turn) => database.Query<string>(
        """
        WITH of_plan AS NOT MATERIALIZED (SELECT * FROM sample_turns NOT INDEXED WHERE plan = @plan AND step = @step),
        of_order AS NOT MATERIALIZED (
          SELECT * FROM sample_turns WHERE plan = @plan AND step = @step AND work_order = @order),
        since AS (
          SELECT * FROM of_plan WHERE number > coalesce(
            (SELECT number FROM of_plan WHERE number < @turn AND state = 'pass' ORDER BY number DESC LIMIT 1), 0)
          UNION ALL
          SELECT * FROM of_order WHERE number > coalesce(
            (SELECT number FROM of_order WHERE number < @turn AND state = 'pass' ORDER BY number DESC LIMIT 1), 0))
        SELECT serial FROM since
        WHERE state = 'left-out' AND NOT EXISTS (
          SELECT 1 FROM sample_turns INDEXED BY sample_turns_by_serial
          WHERE serial = since.serial AND plan = @plan AND step = @step
            AND number > since.number AND state IN ('pass', 'fail'))
        GROUP BY serial ORDER BY min(number)
        """,
        new { plan, step, order, turn });
}
