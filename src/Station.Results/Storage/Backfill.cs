using Dapper;
using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Rf.Networks;
using Station.Sequences.Records;
using Station.Sequences.Verifications;

namespace Station.Results.Storage;

/// <summary>Stores a simulated past, for the demo. None of it is queued for any destination.</summary>
public sealed class Backfill(DataFolder data)
{
    /// <summary>When the last production record ended, or null.</summary>
    public DateTime? LastEnded => data.Database
        .Query<string>("SELECT json FROM records ORDER BY sequence DESC LIMIT 1")
        .Select(json => (DateTime?)StationJson.Read<UnitRecord>(json).EndedAt)
        .FirstOrDefault();

    /// <summary>Stores production records in one transaction.</summary>
    public void Add(IReadOnlyList<(UnitRecord Record, Network Traces)> tests) =>
        data.MarkSequence(data.Database.Write(db =>
        {
            foreach (var (record, traces) in tests)
            {
                StationStore.Append(db, Simulated(record));
                StationStore.InsertTraces(db, record, traces);
            }

            return db.GetMeta<long>(Meta.LastSequence);
        }));

    /// <summary>Stores verifications, oldest first, in place of the latest one that the bench has made.</summary>
    public void ReplaceLatest(IReadOnlyList<(Verification Verification, UnitRecord[] Runs)> verifications) =>
        data.Database.Write(db =>
        {
            db.Execute("DELETE FROM verifications WHERE number = (SELECT max(number) FROM verifications)");
            foreach (var run in verifications.SelectMany(each => each.Runs))
            {
                StationStore.InsertReference(db, Simulated(run));
            }

            return db.Execute(
                """
                INSERT INTO verifications (bench, passed, last_sequence, json)
                SELECT @Bench, @Passed, value, @json FROM meta WHERE key = 'last_sequence'
                """,
                verifications.Select(each => each.Verification)
                    .Select(each => new { each.Bench, each.Passed, json = StationJson.Write(each) }));
        });

    private static UnitRecord Simulated(UnitRecord record) =>
        record.Simulated ? record : throw new ArgumentException("Only a simulated past can be added.", nameof(record));
}
