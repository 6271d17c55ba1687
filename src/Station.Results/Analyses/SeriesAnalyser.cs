using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Station.Results.Statistics;

namespace Station.Results.Analyses;

/// <summary>One socket's values of a series. The mean and the deviation leave out those beyond a limit.</summary>
/// <param name="Differs">Whether its mean or its failure rate differs from the other sockets'.</param>
public sealed record SocketValues(int Socket, int Count, int Outside, double? Mean, double? Deviation, bool Differs);

/// <param name="OnlyBounds">Readings that were left out, being at the noise floor or a whole group's current.</param>
/// <param name="Capability">
/// Null with fewer than two values, and where most are bounds: the rest are then only the worst. So is the chart.
/// </param>
public sealed record SeriesSummary(
    Series Series,
    int Count,
    int OnlyBounds,
    Capability? Capability,
    ControlChart? Chart,
    IReadOnlyList<Signal> Signals,
    IReadOnlyList<SocketValues> Sockets);

/// <summary>The tests behind one point of a control chart.</summary>
public sealed record Subgroup(long FirstSequence, long LastSequence, DateTime EndedAt);

public sealed record SeriesReport(SeriesSummary Summary, Histogram Histogram, IReadOnlyList<Subgroup> Subgroups);

/// <summary>
/// Computes the statistics of one series after another. It reuses its buffers, because a month's values are many.
/// </summary>
internal sealed class SeriesAnalyser(SelectedTests tests, RuleSet rules)
{
    private readonly List<double> values = new(tests.Blocks.Sum(block => block.Selected.Count));

    /// <summary>
    /// Each row's socket, by block and position. Copied out once, because the whole rows do not fit the processor's
    /// cache.
    /// </summary>
    private readonly List<int[]> sockets = tests.Blocks.ConvertAll(SocketsIn);

    public SeriesSummary Summarise(Series series) => Summarise(series, origins: null);

    public SeriesReport Report(Series series)
    {
        var origins = new List<(long Sequence, long EndedMs)>();
        var summary = Summarise(series, origins);
        var subgroups = summary.Chart is { } chart
            ? origins.Skip(chart.Skipped).Chunk(chart.SubgroupSize).Select(SubgroupOf).ToList()
            : [];
        var histogram = Histogram.Of(CollectionsMarshal.AsSpan(values), series.Min, series.Max);
        return new SeriesReport(summary, histogram, subgroups);
    }

    /// <param name="origins">If given, receives the test that each value came from.</param>
    private SeriesSummary Summarise(Series series, List<(long, long)>? origins)
    {
        var (onlyBounds, bins) = Gather(series, origins);
        var used = Array.FindAll(bins, bin => bin.Count > 0);
        var all = CollectionsMarshal.AsSpan(values);
        var chart = all.Length > 1 && all.Length >= onlyBounds ? ControlChart.For(all) : null;
        return new SeriesSummary(
            series,
            all.Length,
            onlyBounds,
            chart is null ? null : Capability.Of(all, series.Min, series.Max),
            chart,
            chart is null ? [] : RunRules.Find(chart, rules),
            Array.ConvertAll(used, bin => Compare(bin, used)));
    }

    private static int[] SocketsIn(Block block)
    {
        var rows = block.Rows;
        var numbers = new int[rows.Length];
        for (var place = 0; place < rows.Length; place++)
        {
            numbers[place] = rows[place].Socket;
        }

        return numbers;
    }

    private static Subgroup SubgroupOf((long Sequence, long EndedMs)[] members) =>
        new(members[0].Sequence, members[^1].Sequence, TestRow.TimeOf(members[^1].EndedMs));

    private static SocketValues Compare(Bin own, Bin[] all)
    {
        var (allOutside, allCount) = (all.Sum(each => each.Outside), all.Sum(each => each.Count));
        var differs = SocketOutliers.MeanDiffers(own.Inside, all.Where(each => each != own).Select(each => each.Inside))
            || SocketOutliers.FailsMore(own.Outside, own.Count, allOutside, allCount);
        return new SocketValues(
            own.Socket,
            own.Count,
            own.Outside,
            own.Inside.Count > 0 ? own.Inside.Mean : null,
            own.Inside.Count > 1 ? own.Inside.Deviation : null,
            differs);
    }

    /// <returns>The count of bounds, and a bin for each socket's number.</returns>
    private (int OnlyBounds, Bin[] Bins) Gather(Series series, List<(long, long)>? origins)
    {
        values.Clear();
        var onlyBounds = 0;
        var lastSocket = sockets.Select(numbers => numbers.Max()).DefaultIfEmpty().Max();
        Bin[] bins = [.. Enumerable.Range(0, lastSocket + 1).Select(socket => new Bin(socket))];
        var (min, max) = ((float?)series.Min ?? float.MinValue, (float?)series.Max ?? float.MaxValue);
        var cellsOf = tests.Cells(series.Plan, series.Name);
        var withValues = tests.Blocks.Zip(sockets).Where(each => cellsOf.ContainsKey(each.First.Number));
        foreach (var (block, socketAt) in withValues)
        {
            var cells = cellsOf[block.Number].Values;
            var rows = block.Rows;
            foreach (var place in CollectionsMarshal.AsSpan(block.Selected))
            {
                var value = cells[place];
                onlyBounds += value == Block.OnlyBound ? 1 : 0;
                if (float.IsFinite(value))
                {
                    values.Add(value);
                    origins?.Add((rows[place].Sequence, rows[place].EndedMs));
                    bins[socketAt[place]].Add(value, isInside: value >= min && value <= max);
                }
            }
        }

        return (onlyBounds, bins);
    }

    /// <summary>
    /// One socket's values. Its mean leaves out those beyond a limit, because one broken unit would move it further
    /// than a worn connector does.
    /// </summary>
    private sealed class Bin(int socket)
    {
        private Moments inside;

        public int Socket => socket;

        public Moments Inside => inside;

        public int Count { get; private set; }

        public int Outside => Count - inside.Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double value, bool isInside)
        {
            Count++;
            if (isInside)
            {
                inside.Add(value);
            }
        }
    }
}
