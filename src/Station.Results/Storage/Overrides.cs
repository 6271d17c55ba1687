using Dapper;
using Station.Results.Formats;

namespace Station.Results.Storage;

public sealed record Hold(string Serial, string Reason, string Since);

/// <summary>The lock-outs that only an engineer may lift. Each lifting is logged with who did it.</summary>
public sealed class Overrides
{
    private readonly Database database;

    internal Overrides(Database database) => this.database = database;

    public IReadOnlyList<Hold> Holds() => database.Query<Hold>("SELECT serial, reason, since FROM holds ORDER BY since");

    /// <summary>Operations of each connector and relay since it was fitted.</summary>
    public IReadOnlyDictionary<string, long> Wear(string bench) =>
        database.Query<(string, long)>("SELECT part, operations FROM wear WHERE bench = @bench ORDER BY part", new { bench }).ToDictionary();

    /// <returns>False when the serial was not held.</returns>
    public bool Release(string serial, string? by) => Lift("release", serial, by, "DELETE FROM holds WHERE serial = @serial", new { serial });

    /// <returns>False when the socket has no failures or errors in a row.</returns>
    public bool ClearSocket(string bench, int socket, string? by) => Lift(
        "clear socket", $"{bench} {socket}", by, "DELETE FROM streaks WHERE bench = @bench AND socket = @socket AND length > 0", new { bench, socket });

    /// <returns>False when no such part has been counted.</returns>
    public bool ReplacePart(string bench, string part, string? by) =>
        Lift("replace part", $"{bench} {part}", by, "DELETE FROM wear WHERE bench = @bench AND part = @part", new { bench, part });

    private bool Lift(string action, string subject, string? by, string sql, object values) => database.Write(db =>
        db.Execute(sql, values) > 0
        && db.Execute(
            "INSERT INTO actions (at, who, action, subject) VALUES (@at, @by, @action, @subject)",
            new { at = StationJson.Time(DateTime.UtcNow), by, action, subject }) > 0);
}
