using Station.Host.Stations;
using Station.Results.Http;
using Station.Results.Queries;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Records;

namespace Station.Host.Reports;

/// <summary>Gathers the <see cref="Lot"/> of a work order from the records.</summary>
internal sealed class Lots(
    ResultQueries records,
    UnitLookup lookup,
    EarlierStations earlier,
    Samples samples,
    VerificationHistory verifications,
    Upkeep upkeep,
    RecordedPlans plans)
{
    /// <summary>Half of the requests that a station works on at once, so that its line need not wait.</summary>
    private const int AskedAtOnce = 4;

    /// <summary>What this station alone knows, as a later one asks for it.</summary>
    public StationLot Own(string workOrder)
    {
        var units = records.SerialsOf(workOrder);
        var suspects = samples.Failed().SelectMany(sample => sample.Suspects)
            .Union(samples.InDoubt())
            .Union(upkeep.LastVerification?.Suspects ?? []);
        return new StationLot(
            workOrder,
            [.. units.Select(unit => unit.Serial)],
            [.. units.Where(unit => unit.IsUnderTest).Select(unit => unit.Serial)],
            [.. suspects])
        {
            BeforeFailedVerification = verifications.PassedBeforeFailures(),
        };
    }

    public async Task<Lot> OfAsync(string workOrder, CancellationToken cancel)
    {
        var (parts, unanswered) = await earlier.LotsAsync(workOrder, cancel);
        parts.Add(Own(workOrder));
        var doubted = parts.SelectMany(part => part.Suspects).ToHashSet();
        var underTest = parts.SelectMany(part => part.UnderTest).ToHashSet();
        var lot = new Lot(plans);
        lot.Unanswered.UnionWith(unanswered);
        var serials = parts.SelectMany(part => part.Serials).Distinct().Order(StringComparer.Ordinal);
        foreach (var some in serials.Chunk(AskedAtOnce))
        {
            // A silent station would cost its time-out for every unit.
            var ownOnly = lot.Unanswered.Count > 0;
            var units = await Task.WhenAll(some.Select(serial => lookup.FindAsync(serial, ownOnly, cancel)));
            foreach (var (serial, unit) in some.Zip(units))
            {
                lot.Unanswered.UnionWith(unit.Unanswered);
                var tests = unit.All.Where(record => record.WorkOrder == workOrder && !record.IsCancelledScan).ToList();
                if (tests.Count > 0 || underTest.Contains(serial) || unit.All.Count == 0)
                {
                    var state = StateOf(unit, underTest.Contains(serial), doubted.Contains(serial));
                    lot.Add(serial, state, tests, state == LotState.Passed ? PassesOf(unit) : []);
                }
            }
        }

        lot.BeforeFailedVerification.UnionWith(parts.SelectMany(part => part.BeforeFailedVerification ?? [])
            .Intersect(lot.Units.Where(unit => unit.State == LotState.Passed).Select(unit => unit.Serial)));
        return lot;
    }

    private static LotState StateOf(FoundUnit unit, bool isUnderTest, bool isDoubted) => unit switch
    {
        { Standing.IsScrapped: true } => LotState.Scrapped,
        { Hold: not null } => LotState.Held,
        _ when isUnderTest => LotState.Incomplete,
        { Standing.Verdict: UnitVerdict.Fail } => LotState.Failed,
        _ when PassesOf(unit) is var passes && (passes.Count == 0 || passes.Exists(pass => pass.IsFromPartialFiles)) =>
            LotState.Incomplete,
        _ => isDoubted ? LotState.InDoubt : LotState.Passed,
    };

    /// <summary>The record of a passed unit's verdict, or that of each of its stages which is known here.</summary>
    private static List<UnitRecord> PassesOf(FoundUnit unit)
    {
        var ids = unit.Standing.Stages?.Select(stage => stage.Record) ?? [unit.Standing.VerdictId];
        return unit.Standing.Verdict == UnitVerdict.Pass ? [.. unit.All.Where(record => ids.Contains(record.Id))] : [];
    }
}
