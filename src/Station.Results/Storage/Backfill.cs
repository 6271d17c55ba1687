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
                db.Execute(
                    "INSERT INTO traces VALUES (@id, @data)",
                    new { id = record.Id.ToString(), data = TraceBlob.Pack(traces) });
            }

            return db.GetMeta<long>(Meta.LastSequence);
        }));

    /// <summary>Stores verifications from before the bench's latest, which stays the latest.</summary>
    public void Add(IReadOnlyList<(Verification Verification, UnitRecord[] Runs)> earlier) => data.Database.Write(db =>
    {
        var latest = db.ExecuteScalar<long>("SELECT max(number) FROM verifications");
        foreach (var (verification, runs) in earlier)
        {
            db.Execute(
                "INSERT INTO reference_records VALUES (@id, @json)",
                runs.Select(run => new { id = run.Id.ToString(), json = StationJson.Write(Simulated(run)) }));
            db.Execute(
                "INSERT INTO verifications (bench, passed, last_sequence, json) VALUES (@Bench, @Passed, 0, @json)",
                new { verification.Bench, verification.Passed, json = StationJson.Write(verification) });
        }

        return db.Execute(
            """
            UPDATE verifications
            SET number = (SELECT max(number) + 1 FROM verifications), last_sequence = @last WHERE number = @latest
            """,
            new { latest, last = db.GetMeta<long>(Meta.LastSequence) });
    });

    private static UnitRecord Simulated(UnitRecord record) =>
        record.Simulated ? record : throw new ArgumentException("Only a simulated past can be added.", nameof(record));
}
