using Dapper;
using Station.Results.Formats;

namespace Station.Results.Sqlite;

/// <summary>Writes to the station's database that also enter the action log.</summary>
internal static class AuditedWrites
{
    /// <summary>Runs the SQL and, if it changed any row, logs who did it in the same transaction.</summary>
    /// <returns>The number of rows changed.</returns>
    public static int WriteAudited(
        this Database database, string action, string subject, string? by, string sql, object values) =>
        database.Write(db =>
        {
            var rows = db.Execute(sql, values);
            db.Execute(
                "INSERT INTO actions (at, who, action, subject) SELECT @at, @by, @action, @subject WHERE @rows > 0",
                new { at = StationJson.Time(DateTime.UtcNow), by, action, subject, rows });
            return rows;
        });
}
