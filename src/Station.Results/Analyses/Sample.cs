using System.Runtime.InteropServices;
using Station.Results.Statistics;

namespace Station.Results.Analyses;

/// <summary>One socket's values of a series. The mean and the deviation leave out those beyond a limit.</summary>
/// <param name="Differs">Whether it reads apart from the other sockets, or fails more than they do.</param>
public sealed record SocketValues(int Socket, int Count, int Outside, double? Mean, double? Deviation, bool Differs);

/// <param name="OnlyBounds">Readings that were left out, being at the noise floor or a whole group's current.</param>
/// <param name="Capability">Null with fewer than two values, and so is the chart.</param>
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

/// <summary>The values of one series after another. Its buffers are used again, because a month's are large.</summary>
internal sealed class Sample(SelectedTests tests, RuleSet rules)
{
    private readonly List<double> values = [];
    private readonly List<(int Block, int Place)> places = [];

    public SeriesSummary Summarise(Series series)
    {
        var (onlyBounds, sockets) = Gather(series);
        var all = CollectionsMarshal.AsSpan(values);
        var chart = all.Length > 1 ? ControlChart.For(all) : null;
        return new SeriesSummary(
            series,
            all.Length,
            onlyBounds,
            chart is null ? null : Capability.Of(all, series.Min, series.Max),
            chart,
            chart is null ? [] : RunRules.Find(chart.Level, rules),
            [.. sockets.OrderBy(each => each.Key).Select(each => Compare(each.Key, each.Value, sockets.Values))]);
    }

    public SeriesReport Report(Series series)
    {
        var summary = Summarise(series);
        var subgroups = summary.Chart is { } chart
            ? places.Skip(chart.Skipped).Chunk(chart.SubgroupSize).Select(SubgroupOf).ToList()
            : [];
        var histogram = Histogram.Of(CollectionsMarshal.AsSpan(values), series.Min, series.Max);
        return new SeriesReport(summary, histogram, subgroups);
    }

    private static SocketValues Compare(int socket, Bin own, IReadOnlyCollection<Bin> all)
    {
        var differs = OddOneOut.ReadsApart(own.Inside, all.Where(each => each != own).Select(each => each.Inside))
            || OddOneOut.FailsMore(own.Outside, own.Count, all.Sum(each => each.Outside), all.Sum(each => each.Count));
        return new SocketValues(
            socket,
            own.Count,
            own.Outside,
            own.Inside.Count > 0 ? own.Inside.Mean : null,
            own.Inside.Count > 1 ? own.Inside.Deviation : null,
            differs);
    }

    private (int OnlyBounds, Dictionary<int, Bin> Sockets) Gather(Series series)
    {
        values.Clear();
        places.Clear();
        var (onlyBounds, sockets) = (0, new Dictionary<int, Bin>());
        var (min, max) = ((float?)series.Min ?? float.MinValue, (float?)series.Max ?? float.MaxValue);
        var cellsOf = tests.Cells(series.Plan, series.Name);
        foreach (var (index, block) in tests.Blocks.Index().Where(each => cellsOf.ContainsKey(each.Item.Number)))
        {
            var cells = cellsOf[block.Number];
            var rows = block.Rows;
            foreach (var place in block.Selected)
            {
                var value = cells[place];
                onlyBounds += value == Block.OnlyBound ? 1 : 0;
                if (float.IsFinite(value))
                {
                    values.Add(value);
                    places.Add((index, place));
                    ref var bin = ref CollectionsMarshal.GetValueRefOrAddDefault(sockets, rows[place].Socket, out _);
                    (bin ??= new Bin()).Add(value, isInside: value >= min && value <= max);
                }
            }
        }

        return (onlyBounds, sockets);
    }

    private Subgroup SubgroupOf((int Block, int Place)[] members)
    {
        TestRow RowAt((int Block, int Place) at) => tests.Blocks[at.Block].Rows[at.Place];
        return new Subgroup(RowAt(members[0]).Sequence, RowAt(members[^1]).Sequence, RowAt(members[^1]).EndedAt);
    }

    /// <summary>One broken unit would drag a socket's mean further than any worn connector does.</summary>
    private sealed class Bin
    {
        private Moments inside;

        public Moments Inside => inside;

        public int Count { get; private set; }

        public int Outside => Count - inside.Count;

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
