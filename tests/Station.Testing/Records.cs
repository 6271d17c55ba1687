using Station.Results.Storage;
using Station.Rf.Networks;
using Station.Sequences.Records;

namespace Station.Testing;

/// <summary>Records made up for tests of what happens to them afterwards.</summary>
internal static class Records
{
    public static readonly DateTime Morning = new(2026, 3, 2, 8, 0, 0, DateTimeKind.Utc);

    public static UnitRecord Of(string serial, Outcome outcome = Outcome.Pass) => new()
    {
        Id = Guid.CreateVersion7(),
        Serial = serial,
        Attempt = 1,
        Plan = new PlanReference("gdj094-tv", "1", "00"),
        Station = "line1-rf1",
        Bench = "sim-single",
        Socket = 1,
        Simulated = true,
        StartedAt = Morning,
        EndedAt = Morning.AddSeconds(70),
        Outcome = outcome,
        Software = "test",
    };

    public static UnitRecord Add(this DataFolder data, UnitRecord record, Network? traces = null)
    {
        data.Store.Begin(record);
        return data.Store.Commit(record, traces, new Dictionary<string, int>());
    }
}
