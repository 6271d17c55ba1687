using Station.Results.Sqlite;
using Station.Sequences.Plans;

namespace Station.Results.Storage;

/// <summary>Stores the text of every plan that has been used, under the SHA-256 that its records name.</summary>
public sealed class PlanVersions
{
    private readonly Database database;

    internal PlanVersions(Database database) => this.database = database;

    public void Keep(IEnumerable<Plan> plans) => database.Write(
        "INSERT OR IGNORE INTO plans VALUES (@Sha256, @Text)",
        plans.Select(plan => new { plan.Reference.Sha256, plan.Text }).ToList());

    public string? Find(string sha256) =>
        database.Query<string>("SELECT text FROM plans WHERE sha256 = @sha256", new { sha256 }).FirstOrDefault();
}
