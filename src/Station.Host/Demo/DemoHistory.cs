using Station.Fixtures.Benches;
using Station.Host.Configuration;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Results.Queries;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Sequences.Verifications;

namespace Station.Host.Demo;

/// <summary>Starts the demo's line, and fills in the time since its last record, or the last week.</summary>
internal sealed class DemoHistory(
    Commissioning commissioning,
    TestLine line,
    BenchDefinition bench,
    LineSettings settings,
    ShiftCalendar shifts,
    PlantClock clock,
    Backfill backfill,
    ResultQueries results,
    string dataPath) : ILineStarter
{
    /// <summary>The operator that the records of the past name.</summary>
    public const string Operator = "demo history";

    private const int TestsInTransaction = 500;

    public async Task StartAsync(CancellationToken cancel)
    {
        DemoSetup.MarkFolder(dataPath);
        var now = clock.Now;
        var week = new DemoWeek(shifts, now, bench.Sockets.Count());
        var from = backfill.LastEnded is { } last && last > now - DemoWeek.Length ? last : now - DemoWeek.Length;
        var plan = line.Plans.Named(DemoSetup.Plan);
        var past = new PastBench(plan, week: week, draft: new UnitRecord
        {
            Id = default,
            Serial = "",
            Attempt = 1,
            Plan = plan.Reference,
            Ports = plan.Ports,
            Station = settings.Station,
            Bench = bench.Name,
            Operator = Operator,
            Simulated = true,
            StartedAt = default,
            Software = settings.Software,
        });

        await Task.WhenAll(
            Task.Run(() => AddTests(week.TestsAfter(from, plan.SerialPrefix), past, cancel), cancel),
            commissioning.StartAsync(cancel));
        if (line.Upkeep.LastVerification is { Passed: true } today && today.At > now)
        {
            AddVerifications(today, [.. week.VerificationsAfter(from), today.At], past);
        }
    }

    private void AddTests(IEnumerable<PastTest> tests, PastBench past, CancellationToken cancel)
    {
        foreach (var some in tests.Select(past.Test).Chunk(TestsInTransaction))
        {
            cancel.ThrowIfCancellationRequested();
            backfill.Add(some);
        }
    }

    /// <summary>
    /// The simulated bench does not wear. So the verification that it has just passed is the pattern for the week's,
    /// and gives way to the last of them.
    /// </summary>
    private void AddVerifications(Verification today, DateTime[] times, PastBench past)
    {
        var random = new Random(1);
        var calibration = new CalibrationReference(Guid.CreateVersion7(times[0]), times[0] - DemoWeek.TestTime);
        var goldens = today.Runs.Select(results.AnyRecord).OfType<UnitRecord>()
            .Where(run => run.Serial == bench.Verification!.GoldenSerial)
            .Select(run => run with { Calibration = calibration })
            .ToList();
        backfill.ReplaceLatest(
        [
            .. from at in times
               let runs = goldens.Select(golden => past.Verify(golden, at - DemoWeek.TestTime, random)).ToArray()
               let verification = today with
               {
                   Id = Guid.CreateVersion7(at),
                   At = at,
                   By = Operator,
                   Runs = [.. runs.Select(run => run.Id)],
                   Learned = today.Learned && at == times[0],
               }
               select (verification, runs),
        ]);
    }
}
