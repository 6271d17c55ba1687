using MathNet.Numerics.Statistics;
using Station.Fixtures.Benches;
using Station.Results.Statistics;
using Station.Results.Storage;
using Station.Sequences.Procedures;
using Station.Sequences.Records;

namespace Station.Host.Dashboards;

/// <summary>One value of the golden unit in one verification.</summary>
/// <param name="Tolerance">Null where the stored value is not known, or the value is not in dB.</param>
/// <param name="IsOut">Whether it missed its tolerance or its limit.</param>
internal sealed record GoldenValue(UnitRecord Record, Measurement Measurement, GoldenTolerance? Tolerance, bool IsOut)
{
    public double Value => Measurement.Value!.Value;

    /// <summary>The share of the tolerance that it uses. A reading at the noise floor has none.</summary>
    public double? Share => Measurement.Bound is null ? Tolerance?.ShareUsedBy(Value) : null;
}

/// <summary>From the level of the earliest values to that of the latest, in dB.</summary>
/// <param name="Since">When it was last within a tenth of the move from its former level.</param>
internal sealed record Move(DateTime Since, DateTime Until, double Before, double Now)
{
    public bool IsUp => Now > Before;
}

/// <summary>One measurement of the golden unit in one socket, oldest first.</summary>
internal sealed record GoldenSeries(int Socket, string Name, IReadOnlyList<GoldenValue> Values)
{
    /// <summary>Null for a steady one.</summary>
    public Move? Move { get; init; }

    /// <summary>The furthest move of a series that is steady now, or null.</summary>
    public Move? EarlierMove { get; init; }

    public GoldenValue Last => Values[^1];

    public bool IsFlagged => Move is not null || Last.IsOut;

    /// <summary>Those that count for drift: true readings since the golden unit was last learned.</summary>
    public List<GoldenValue> Comparable =>
        [.. Values.Where(each => each.Share is not null && each.Tolerance!.Expected == Last.Tolerance?.Expected)];
}

/// <summary>The golden unit's values in each socket over time, and which of them have moved.</summary>
internal sealed class FixtureDrift
{
    public FixtureDrift(IReadOnlyList<GoldenRun> runs, VerificationSetup setup)
    {
        Runs = runs;
        var all = (
            from run in runs
            from measurement in run.Record.Measurements
            where run.Record.Socket is not null && measurement is { Value: not null, Outcome: not Outcome.Error }
            group ValueOf(run, measurement, setup) by (Socket: run.Record.Socket!.Value, measurement.Name) into values
            select new GoldenSeries(values.Key.Socket, values.Key.Name, [.. values])).ToList();
        var scatter = all.GroupBy(series => series.Name).ToDictionary(
            alike => alike.Key,
            alike => Scatter.Pooled([.. alike.Select(series => Scatter.Of(SharesOf(series.Comparable)))]));
        Series = all.ConvertAll(series => WithMoves(series, scatter[series.Name], all.Count));
    }

    public IReadOnlyList<GoldenRun> Runs { get; }

    public IReadOnlyList<GoldenSeries> Series { get; }

    /// <summary>The gravest first.</summary>
    public IEnumerable<GoldenSeries> Flagged => Series
        .Where(series => series.IsFlagged)
        .OrderByDescending(series => series.Last.IsOut)
        .ThenByDescending(series => Math.Abs(series.Last.Share ?? 0));

    /// <summary>Those that drifted and no longer do, the latest first.</summary>
    public IEnumerable<GoldenSeries> Recovered => Series
        .Where(series => series is { IsFlagged: false, EarlierMove: not null })
        .OrderByDescending(series => series.EarlierMove!.Until);

    public IEnumerable<int> Sockets => Series.Select(series => series.Socket).Distinct().Order();

    /// <summary>The sockets that have had too few verifications to show a drift.</summary>
    public IEnumerable<int> TooShort => Sockets.Where(socket =>
        !Series.Any(series => series.Socket == socket && series.Comparable.Count >= LevelShift.FewestValues));

    /// <summary>Whether a value moves the same way in most sockets, which points at what they share.</summary>
    public bool IsCommon(GoldenSeries one) => one.Move is { } move
        && Series.Count(other => other.Name == one.Name && other.Move?.IsUp == move.IsUp)
            > Math.Max(1, Sockets.Count() / 2);

    private static GoldenValue ValueOf(GoldenRun run, Measurement measurement, VerificationSetup setup)
    {
        var hasFailed = measurement.Outcome == Outcome.Fail;
        return run.Expected?.TryGetValue(measurement.Name, out var expected) == true
            ? new GoldenValue(
                run.Record,
                measurement,
                GoldenTolerance.Of(measurement, expected, setup),
                hasFailed || !GoldenTolerance.Matches(measurement, expected, setup))
            : new GoldenValue(run.Record, measurement, null, hasFailed);
    }

    private static List<double> SharesOf(List<GoldenValue> values) => values.ConvertAll(value => value.Share!.Value);

    /// <summary>To look back from a series' furthest point is to try each point, and so needs more proof.</summary>
    private static GoldenSeries WithMoves(GoldenSeries series, Scatter scatter, int seriesCount)
    {
        var values = series.Comparable;
        if (MoveOf(values, scatter, seriesCount) is { } move)
        {
            return series with { Move = move };
        }

        var shares = SharesOf(values);
        var peak = Enumerable.Range(1, values.Count).DefaultIfEmpty()
            .MaxBy(end => Math.Abs(shares[Math.Max(0, end - LevelShift.Latest)..end].Sum()));
        return series with { EarlierMove = MoveOf(values[..peak], scatter, seriesCount * values.Count) };
    }

    /// <summary>Looks at all the values, and then at those since the last calibration among them.</summary>
    private static Move? MoveOf(List<GoldenValue> all, Scatter scatter, int looks)
    {
        var recent = all.FindAll(value => value.Record.Calibration?.Id == all[^1].Record.Calibration?.Id);
        var moved = new[] { all, recent }.FirstOrDefault(values =>
            LevelShift.HasMoved(SharesOf(values), scatter, values.Count > recent.Count, looks));
        if (moved is null)
        {
            return null;
        }

        var before = moved.Take(LevelShift.Earliest(moved.Count)).Select(each => each.Value).Median();
        var now = moved.TakeLast(LevelShift.Latest).Select(each => each.Value).Median();
        var start = moved.FindLast(each => (each.Value - before) / (now - before) < 0.1) ?? moved[0];
        return new Move(start.Record.EndedAt, moved[^1].Record.EndedAt, before, now);
    }
}
