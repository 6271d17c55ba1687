using Dapper;
using Station.Results.Formats;

namespace Station.Results.Storage;

public sealed record LoggedAction(string At, string? Who, string Action, string Subject);

/// <summary>What people have done to the station. An entry is written with the change that it tells of.</summary>
public sealed class ActionLog
{
    private readonly Database database;

    internal ActionLog(Database database) => this.database = database;

    /// <summary>The newest first.</summary>
    public IReadOnlyList<LoggedAction> Latest(int limit) => database.Query<LoggedAction>(
        "SELECT at, who, action, subject FROM actions ORDER BY number DESC LIMIT @limit", new { limit });

    /// <summary>Makes a change, and logs it if it changed any row.</summary>
    /// <returns>How many rows.</returns>
    internal int Change(string action, string subject, string? by, string sql, object values) => database.Write(db =>
    {
        var rows = db.Execute(sql, values);
        db.Execute(
            "INSERT INTO actions (at, who, action, subject) SELECT @at, @by, @action, @subject WHERE @rows > 0",
            new { at = StationJson.Time(DateTime.UtcNow), by, action, subject, rows });
        return rows;
    });
}
