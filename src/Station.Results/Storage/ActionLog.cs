using Station.Results.Sqlite;

namespace Station.Results.Storage;

public sealed record LoggedAction(string At, string? Who, string Action, string Subject);

/// <summary>Reads the log of who did what. Each entry is written in the same transaction as its change.</summary>
public sealed class ActionLog
{
    private readonly Database database;

    internal ActionLog(Database database) => this.database = database;

    /// <summary>The latest entries, newest first.</summary>
    public IReadOnlyList<LoggedAction> Latest(int limit) => database.Query<LoggedAction>(
        "SELECT at, who, action, subject FROM actions ORDER BY number DESC LIMIT @limit", new { limit });
}
