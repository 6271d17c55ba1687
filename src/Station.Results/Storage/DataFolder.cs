using System.Security.Cryptography;
using Dapper;
using Station.Results.Analyses;
using Station.Results.Queries;
using Station.Results.Sqlite;
using Station.Results.Studies;
using Station.Rf.Files;
using Station.Sequences.Records;

namespace Station.Results.Storage;

/// <summary>
/// A station's stored data. One program at a time owns the folder; others may read it and lift holds.
/// </summary>
public sealed class DataFolder : IDisposable
{
    private readonly FileStream? ownership;

    private DataFolder(string path, FileStream? ownership, TimeProvider clock)
    {
        (Path, this.ownership) = (path, ownership);
        Database = new Database(DatabaseIn(path), Database.Migrations);
        try
        {
            Clock = new ClockLog(Database, clock);
            Id = Database.Read(db => db.GetMeta<string>(Meta.Id));
        }
        catch
        {
            Database.Dispose();
            throw;
        }

        Analysis = new Analysis(Database, IndexIn(path));
        Actions = new ActionLog(Database);
        Outbox = new Outbox(Database, clock);
        Store = new StationStore(Database, Outbox, Clock, MarkSequence);
        Results = new ResultQueries(Database, Analysis.HeadlineYield);
        Traces = new TraceQueries(Database);
        Verifications = new VerificationHistory(Database, Store);
        Overrides = new Overrides(Database);
        Samples = new Samples(Database);
        Scrapping = new Scrapping(Database, MarkSequence);
        Accounts = new Accounts(Database);
        PlanVersions = new PlanVersions(Database);
        Retention = new Retention(Database, Clock);
        Studies = new StudyStore(Database);
    }

    public string Path { get; }

    public IStationStore Store { get; }

    public ResultQueries Results { get; }

    public TraceQueries Traces { get; }

    public VerificationHistory Verifications { get; }

    public Overrides Overrides { get; }

    public Samples Samples { get; }

    public Scrapping Scrapping { get; }

    public Outbox Outbox { get; }

    public Analysis Analysis { get; }

    public ActionLog Actions { get; }

    public Accounts Accounts { get; }

    public StudyStore Studies { get; }

    public PlanVersions PlanVersions { get; }

    public Retention Retention { get; }

    public ClockLog Clock { get; }

    internal Database Database { get; }

    /// <summary>See <see cref="Meta.Id"/>.</summary>
    internal string? Id { get; private set; }

    /// <summary>Opens the folder for a program that drives a bench, and makes it if need be.</summary>
    public static DataFolder Own(string path, bool simulated) =>
        Own(path, simulated, TimeProvider.System, hasBackups: () => false);

    /// <inheritdoc cref="Own(string, bool)"/>
    /// <param name="hasBackups">Asked only of a new database, which must then be standing in for a lost one.</param>
    public static DataFolder Own(string path, bool simulated, TimeProvider clock, Func<bool> hasBackups)
    {
        var ownership = Claim(path);
        DataFolder? folder = null;
        try
        {
            folder = new DataFolder(path, ownership, clock);
            folder.ResumeSequence(hasBackups);
            folder.RequireKind(simulated ? "simulated" : "real");
            folder.Clock.Start();
            return folder;
        }
        catch
        {
            folder?.Dispose();
            ownership.Dispose();
            throw;
        }
    }

    /// <summary>Opens a folder that a running station may own.</summary>
    public static DataFolder Visit(string path) => File.Exists(DatabaseIn(path))
        ? new DataFolder(path, null, TimeProvider.System)
        : throw new InputException($"{path} holds no station data; name the folder with --data");

    /// <summary>
    /// Like <see cref="Visit"/>, but creates the folder, for commands that may run before the first start.
    /// </summary>
    public static DataFolder VisitOrMake(string path)
    {
        Directory.CreateDirectory(path);
        return new DataFolder(path, null, TimeProvider.System);
    }

    /// <summary>Like <see cref="VisitOrMake"/>, for a command that stores records.</summary>
    /// <param name="hasBackups">Asked only of a new database, which must then be standing in for a lost one.</param>
    public static DataFolder VisitToStore(string path, Func<bool> hasBackups)
    {
        var folder = VisitOrMake(path);
        try
        {
            folder.ResumeSequence(hasBackups);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Makes this program the one that delivers from a folder which it visits.</summary>
    /// <returns>What gives the folder up again, or null where another program owns it.</returns>
    public IDisposable? TryClaim()
    {
        try
        {
            return Claim(Path);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        Analysis.Dispose();
        Database.Dispose();
        ownership?.Dispose();
    }

    internal static string DatabaseIn(string folder) => System.IO.Path.Combine(folder, "station.db");

    internal static string IndexIn(string folder) => System.IO.Path.Combine(folder, "analysis.db");

    /// <summary>
    /// Takes the lock file of the folder. The operating system releases it when the program ends, even by a crash.
    /// </summary>
    internal static FileStream Claim(string path)
    {
        var file = System.IO.Path.Combine(path, "station.lock");
        try
        {
            Directory.CreateDirectory(path);
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(file))
        {
            throw new InputException(
                $"Another station is already using the data folder {path}. "
                + "Stop it, or name another folder with --data.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The data folder {path} cannot be used: {e.Message}");
        }
    }

    internal void MarkSequence(long last)
    {
        if (Id is not null)
        {
            new SequenceMark(Id, last).Write(Path);
        }
    }

    /// <summary>Steps over the numbers of a database that was lost, or exchanged for an older copy.</summary>
    private void ResumeSequence(Func<bool> hasBackups)
    {
        // The mark is written after each commit, so read in this order it is never ahead of a running station.
        var mark = SequenceMark.Read(Path);
        var isNew = Id is null && Database.Read(db => db.GetMeta<string>(Meta.Kind)) is null;
        var replacesLost = isNew && mark is null && (File.Exists(IndexIn(Path)) || hasBackups());
        MarkSequence(Database.Write(db =>
        {
            Id = db.GetMeta<string>(Meta.Id) ?? mark?.Id ?? RandomNumberGenerator.GetHexString(12, lowercase: true);
            db.SetMeta(Meta.Id, Id);
            var last = db.GetMeta<long>(Meta.LastSequence);
            if (replacesLost || mark?.Last > last)
            {
                last = mark?.Ceiling ?? SequenceMark.CeilingByTime(last, Clock.Now.Utc);
                db.SetMeta(Meta.LastSequence, last);
                Outbox.ParkAsStale(db, "true");
                db.LogAction("find records lost", $"the next sequence number is {last + 1}", by: null);
            }

            return last;
        }));
    }

    private void RequireKind(string wanted)
    {
        // Until something has been measured into it, a folder is of neither kind.
        var kind = Database.Write(db => db.ExecuteScalar<string>(
            """
            INSERT INTO meta VALUES ('kind', @wanted) ON CONFLICT DO UPDATE SET value = @wanted
              WHERE NOT EXISTS (SELECT 1 FROM calibrations) AND NOT EXISTS (SELECT 1 FROM records);
            SELECT value FROM meta WHERE key = 'kind'
            """,
            new { wanted }));
        if (kind != wanted)
        {
            throw new InputException(
                $"The data folder {Path} holds {kind} records, and this bench is {wanted}. "
                + "Name another folder with --data.");
        }
    }
}
