using Dapper;
using Microsoft.Data.Sqlite;
using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Sequences.Verifications;

namespace Station.Results.Storage;

internal sealed class StationStore(Database database, Outbox outbox, ClockLog clock, Action<long> markSequence)
    : IStationStore
{
    /// <summary>Keeps a search that may find nothing from reading the whole table.</summary>
    private const string IsRecent =
        "sequence > coalesce((SELECT sequence FROM records ORDER BY sequence DESC LIMIT 1 OFFSET 1000), 0)";

    public TimeSpan ClockSetBack => clock.Now.SetBack;

    /// <summary>The check is for a unit that another program scrapped while it was being admitted.</summary>
    public void Begin(UnitRecord draft) => database.Write(db =>
    {
        if (draft.Purpose == Purpose.Production)
        {
            RefuseScrap(db, draft.Serial);
        }

        return db.Execute(
            "INSERT INTO open_runs VALUES (@id, @json) ON CONFLICT DO UPDATE SET json = @json",
            new { id = draft.Id.ToString(), json = StationJson.Write(draft) });
    });

    public IReadOnlyList<UnitRecord> Interrupted() => Read<UnitRecord>("SELECT json FROM open_runs ORDER BY rowid");

    public UnitRecord Commit(UnitRecord record, Network? traces, IReadOnlyDictionary<string, int> wear)
    {
        var stored = database.Write(db => Commit(db, record, traces, wear));
        if (stored.Purpose == Purpose.Production)
        {
            markSequence(stored.Sequence);
        }

        return stored;
    }

    public bool TakeSampleTurn(UnitRecord draft, Sampling sampling, bool insists) =>
        database.Write(db => Samples.TakeTurn(db, draft, sampling, insists));

    public void ProveWritable() =>
        database.Write("INSERT INTO traces VALUES ('', zeroblob(200000)); DELETE FROM traces WHERE record_id = ''");

    public IReadOnlyList<UnitRecord> History(string serial) => database.Read(db => History(db, serial));

    public IReadOnlyList<string> RecentSerials(string? workOrder, string plan) => database.Query<string>(
        $"""
        SELECT serial FROM records
        WHERE {IsRecent} AND work_order IS @workOrder AND plan = @plan AND outcome <> 'aborted'
        ORDER BY sequence DESC LIMIT 20
        """,
        new { workOrder, plan });

    public IReadOnlyList<UnitRecord> LastInEachSocket(string bench) => Read<UnitRecord>(
        $"""
        SELECT json FROM records WHERE sequence IN
          (SELECT max(sequence) FROM records WHERE {IsRecent} AND bench = @bench AND socket IS NOT NULL GROUP BY socket)
        """,
        new { bench });

    public string? HoldOn(string serial) =>
        database.Query<string>("SELECT reason FROM holds WHERE serial = @serial", new { serial }).FirstOrDefault();

    public int ReleasedAfter(string serial) =>
        database.Query<int>("SELECT records FROM releases WHERE serial = @serial", new { serial }).FirstOrDefault();

    public IReadOnlyDictionary<int, int> Streaks(string bench) => database
        .Query<(int, int)>("SELECT socket, length FROM streaks WHERE bench = @bench", new { bench })
        .ToDictionary();

    public void AddWear(string bench, IReadOnlyDictionary<string, int> operations) =>
        database.Write(db => AddWear(db, bench, operations));

    public void Save(SocketCalibration calibration) => database.WriteAudited(
        "calibrate",
        $"{calibration.Bench} {calibration.Socket}",
        calibration.By,
        "INSERT INTO calibrations (id, bench, socket, json) VALUES (@id, @Bench, @Socket, @json)",
        new
        {
            id = calibration.Id.ToString(),
            calibration.Bench,
            calibration.Socket,
            json = StationJson.Write(calibration),
        });

    public SocketCalibration? LatestCalibration(string bench, int socket) => ReadOne<SocketCalibration>(
        "SELECT json FROM calibrations WHERE bench = @bench AND socket = @socket ORDER BY number DESC LIMIT 1",
        new { bench, socket });

    public void Save(Verification verification) => database.WriteAudited(
        $"{(verification.Learned ? "learn and verify" : "verify")}: {(verification.Passed ? "pass" : "fail")}",
        verification.Bench,
        verification.By,
        """
        INSERT INTO verifications (bench, passed, last_sequence, json)
        SELECT @Bench, @Passed, value, @json FROM meta WHERE key = 'last_sequence'
        """,
        new { verification.Bench, verification.Passed, json = StationJson.Write(verification) });

    public Verification? LatestVerification(string bench) => ReadOne<Verification>(
        "SELECT json FROM verifications WHERE bench = @bench ORDER BY number DESC LIMIT 1", new { bench });

    public IReadOnlyList<string> PassedSinceVerified(string bench) => database.Query<string>(
        """
        SELECT serial FROM records
        WHERE bench = @bench AND outcome = 'pass'
          AND sequence > (SELECT coalesce(max(last_sequence), 0) FROM verifications WHERE bench = @bench AND passed)
        GROUP BY serial ORDER BY min(sequence)
        """,
        new { bench });

    public void SaveGolden(string plan, string serial, IReadOnlyDictionary<string, double> values) => database.Write(
        "INSERT OR REPLACE INTO goldens VALUES (@plan, @serial, @json)",
        new { plan, serial, json = StationJson.Write(values) });

    public IReadOnlyDictionary<string, double>? Golden(string plan, string serial) =>
        ReadOne<Dictionary<string, double>>(
            "SELECT json FROM goldens WHERE plan = @plan AND serial = @serial", new { plan, serial });

    internal UnitRecord Commit(
        SqliteConnection db, UnitRecord record, Network? traces, IReadOnlyDictionary<string, int> wear)
    {
        // A commit that reported an error may have reached the disk all the same, and is then tried again.
        var id = record.Id.ToString();
        if (db.Execute("DELETE FROM open_runs WHERE id = @id", new { id }) == 0
            && db.ExecuteScalar<string>("SELECT json FROM records WHERE id = @id", new { id }) is { } json)
        {
            return StationJson.Read<UnitRecord>(json);
        }

        clock.Save(db);
        AddWear(db, record.Bench, wear);
        if (traces is not null)
        {
            InsertTraces(db, record, traces);
        }

        if (record.Purpose != Purpose.Production)
        {
            InsertReference(db, record);
            return record;
        }

        var numbered = Append(db, record);
        Samples.Settle(db, numbered);
        outbox.Enqueue(db, numbered);
        return numbered;
    }

    internal static List<UnitRecord> History(SqliteConnection db, string serial) =>
    [
        .. db.Query<string>("SELECT json FROM records WHERE serial = @serial ORDER BY sequence", new { serial })
            .Select(StationJson.Read<UnitRecord>),
    ];

    /// <exception cref="RefusalException">The serial has been scrapped.</exception>
    internal static void RefuseScrap(SqliteConnection db, string serial)
    {
        if (db.ExecuteScalar<bool>("SELECT 1 FROM scraps WHERE serial = @serial", new { serial }))
        {
            throw new RefusalException(Scrap.RefusalAfter(History(db, serial))!);
        }
    }

    /// <summary>Numbers it in the one writer's transaction, so a reader that pages by sequence misses none.</summary>
    internal static UnitRecord Append(SqliteConnection db, UnitRecord record)
    {
        const string Next = "UPDATE meta SET value = value + 1 WHERE key = 'last_sequence' RETURNING value";
        var numbered = record with { Sequence = db.ExecuteScalar<long>(Next) };
        InsertProduction(db, numbered);
        return numbered;
    }

    internal static int InsertTraces(SqliteConnection db, UnitRecord record, Network traces) => db.Execute(
        "INSERT OR REPLACE INTO traces VALUES (@id, @data)",
        new { id = record.Id.ToString(), data = TraceBlob.Pack(traces) });

    internal static int InsertReference(SqliteConnection db, UnitRecord record) => db.Execute(
        "INSERT OR REPLACE INTO reference_records VALUES (@id, @json)",
        new { id = record.Id.ToString(), json = StationJson.Write(record) });

    internal static int InsertProduction(SqliteConnection db, UnitRecord record) => db.Execute(
        """
        INSERT INTO records VALUES
          (@Sequence, @id, @Serial, @plan, @Bench, @Socket, @WorkOrder, @outcome, @endedAt, @json);
        INSERT INTO stage_records SELECT @Sequence, @Stage, @SpeaksForUnit WHERE @Stage IS NOT NULL;
        INSERT OR REPLACE INTO holds SELECT @Serial, @Hold, @endedAt WHERE @Hold IS NOT NULL;
        INSERT INTO streaks SELECT @Bench, @Socket, @outcome <> 'pass'
          WHERE @Socket IS NOT NULL AND @outcome <> 'aborted'
          ON CONFLICT DO UPDATE SET length = (length + 1) * (@outcome <> 'pass');
        """,
        new
        {
            record.Sequence,
            id = record.Id.ToString(),
            record.Serial,
            plan = record.Plan.Id,
            record.Bench,
            record.Socket,
            record.WorkOrder,
            record.Hold,
            record.Stage,
            record.SpeaksForUnit,
            outcome = StationJson.Word(record.Outcome),
            endedAt = StationJson.Time(record.EndedAt),
            json = StationJson.Write(record),
        });

    private static int AddWear(SqliteConnection db, string bench, IReadOnlyDictionary<string, int> operations) =>
        db.Execute(
            """
            INSERT INTO wear SELECT @bench, key, value FROM json_each(@parts) WHERE true
              ON CONFLICT DO UPDATE SET operations = operations + excluded.operations
            """,
            new { bench, parts = StationJson.Write(operations) });

    private List<T> Read<T>(string sql, object? values = null) =>
        database.Query<string>(sql, values).ConvertAll(StationJson.Read<T>);

    private T? ReadOne<T>(string sql, object values) => Read<T>(sql, values).FirstOrDefault();
}
