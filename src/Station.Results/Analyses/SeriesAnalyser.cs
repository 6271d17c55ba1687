using System.Runtime.CompilerServices;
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
    IReadOnlyList<SocketValues> Sockets)
{
    /// <summary>How far its level has moved within the period. Null unless that is more than chance explains.</summary>
    public double? Shift { get; init; }

    /// <summary>How many signals a steady, normal process gives on such a chart, on average.</summary>
    public double SignalsByChance { get; init; }
}

/// <summary>The tests behind one point of a control chart.</summary>
public sealed record Subgroup(long FirstSequence, long LastSequence, DateTime EndedAt);

public sealed record SeriesReport(SeriesSummary Summary, Histogram Histogram, IReadOnlyList<Subgroup> Subgroups);

/// <summary>Computes the statistics of one series after another.</summary>
/// <param name="seriesCount">How many series the tests have. Their flags share the risk of a false alarm.</param>
internal sealed class SeriesAnalyser(SelectedTests tests, RuleSet rules, int seriesCount)
{
    private readonly SeriesValues found = new(tests);

    /// <summary>
    /// Each row's socket, by block and position. Copied out once, because the whole rows do not fit the processor's
    /// cache.
    /// </summary>
    private readonly Dictionary<long, ushort[]> sockets = tests.Blocks.ToDictionary(block => block.Number, SocketsIn);

    public SeriesSummary Summarise(Series series) => Summarise(series, found.Gather(series));

    public SeriesReport Report(Series series)
    {
        var columns = found.Gather(series);
        var summary = Summarise(series, columns);
        var subgroups = summary.Chart is { } chart ? Subgroups(chart, columns) : [];
        return new SeriesReport(summary, Histogram.Of(found.Values, series.Min, series.Max), subgroups);
    }

    private SeriesSummary Summarise(Series series, List<(Block Block, Cells Cells)> columns)
    {
        var bins = BySocket(series, columns);
        var all = found.Values;
        var chart = all.Length > 1 && found.AreMostlyValues ? ControlChart.For(all) : null;
        return new SeriesSummary(
            series,
            all.Length,
            found.OnlyBounds,
            chart is null ? null : Capability.Of(all, series.Min, series.Max),
            chart,
            chart is null ? [] : RunRules.Find(chart, rules),
            Array.ConvertAll(bins, bin => Compare(bin, bins)))
        {
            Shift = chart is null ? null : Steadiness.ShiftIn(all, Chance.OfFalseAlarm / 2 / seriesCount),
            SignalsByChance = chart is null ? 0 : RunRules.ByChance(chart, rules),
        };
    }

    private static ushort[] SocketsIn(Block block)
    {
        var rows = block.Rows;
        var numbers = new ushort[rows.Length];
        for (var place = 0; place < rows.Length; place++)
        {
            numbers[place] = rows[place].Socket;
        }

        return numbers;
    }

    private static List<Subgroup> Subgroups(ControlChart chart, List<(Block Block, Cells Cells)> columns)
    {
        var (subgroups, members, first) = (new List<Subgroup>(), -chart.Skipped, 0L);
        foreach (var (block, column) in columns)
        {
            var cells = column.Values;
            foreach (var place in block.Places)
            {
                members += float.IsFinite(cells[place]) ? 1 : 0;
                if (members == 1 && float.IsFinite(cells[place]))
                {
                    first = block.Rows[place].Sequence;
                }

                if (members == chart.SubgroupSize)
                {
                    subgroups.Add(new(first, block.Rows[place].Sequence, TestRow.TimeOf(block.Rows[place].EndedMs)));
                    members = 0;
                }
            }
        }

        return subgroups;
    }

    private SocketValues Compare(Bin own, Bin[] all)
    {
        // Each socket has two flags, and the shifts over time take the other half of the risk.
        var comparisons = Math.Max(SocketOutliers.UsualComparisons, 4 * all.Length * seriesCount);
        var (allOutside, allCount) = (all.Sum(each => each.Outside), all.Sum(each => each.Count));
        var others = all.Where(each => each != own).Select(each => each.Inside);
        var differs = SocketOutliers.MeanDiffers(own.Inside, others, comparisons)
            || SocketOutliers.FailsMore(own.Outside, own.Count, allOutside, allCount, comparisons);
        return new SocketValues(
            own.Socket,
            own.Count,
            own.Outside,
            own.Inside.Count > 0 ? own.Inside.Mean : null,
            own.Inside.Count > 1 ? own.Inside.Deviation : null,
            differs);
    }

    /// <returns>A bin for each socket that has a value.</returns>
    private Bin[] BySocket(Series series, List<(Block Block, Cells Cells)> columns)
    {
        var lastSocket = sockets.Values.Select(numbers => (int)numbers.Max()).DefaultIfEmpty().Max();
        Bin[] bins = [.. Enumerable.Range(0, lastSocket + 1).Select(socket => new Bin(socket))];
        var (min, max) = ((float?)series.Min ?? float.MinValue, (float?)series.Max ?? float.MaxValue);
        foreach (var (block, column) in columns)
        {
            var socketAt = sockets[block.Number];
            var cells = column.Values;
            foreach (var place in block.Places)
            {
                var value = cells[place];
                if (float.IsFinite(value))
                {
                    bins[socketAt[place]].Add(value, isInside: value >= min && value <= max);
                }
            }
        }

        return Array.FindAll(bins, bin => bin.Count > 0);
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
