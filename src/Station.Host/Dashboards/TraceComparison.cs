using Station.Results.Queries;
using Station.Results.Statistics;
using Station.Sequences.Limits;
using Station.Sequences.Records;

namespace Station.Host.Dashboards;

/// <summary>A chosen unit's test, or the passes of a chosen socket, whose median is drawn.</summary>
internal sealed record Overlay(string? Serial, int? Socket, IReadOnlyList<TracedTest> Tests);

/// <summary>Where a unit lies furthest outside the passing units.</summary>
internal sealed record Difference(double FromMHz, double ToMHz, double AtMHz, double Db, double MedianDb);

/// <summary>One of a unit's traces, with the limits on it and the band of the passing units.</summary>
internal sealed record ComparedTrace(string Title, IReadOnlyList<Measurement> Limits, TracePath Path, TraceBand Band)
{
    /// <summary>It is looked for only at frequencies that have a limit.</summary>
    public Difference? Difference { get; init; }

    public bool IsJudgedAt(double megahertz) =>
        Limits.Any(limit => limit.FromMHz <= megahertz && megahertz <= limit.ToMHz);
}

/// <summary>A unit's traces beside those of the passing units that were tested about the same time.</summary>
internal sealed class TraceComparison
{
    public const int MostPasses = 200;
    public const int MostPassesOfSocket = 30;

    /// <summary>With this many passes of the unit's own revision of the plan, no other revision is used.</summary>
    private const int EnoughOfRevision = 20;

    /// <summary>Between the limits of neighbouring bands on one chart.</summary>
    private const double WidestStepDb = 20;

    /// <param name="own">The unit's traces.</param>
    public TraceComparison(
        UnitRecord record, TracedTest own, TraceQueries store, IEnumerable<string> serials, IEnumerable<int> sockets)
    {
        List<TracedTest> Comparable(IEnumerable<TracedTest?> tests) =>
        [
            .. from test in tests
               where test?.Network.ReferenceOhms[0] == own.Network.ReferenceOhms[0]
               select test.Ports.Count > 0 ? test : test with { Ports = own.Ports },
        ];

        Own = own;
        var near = Comparable(store.PassesNear(record, MostPasses));
        var ofRevision = near.FindAll(test => test.Revision == own.Revision);
        Passes = ofRevision.Count >= EnoughOfRevision ? ofRevision : near;
        Overlays =
        [
            .. serials.Select(serial => new Overlay(serial, null, Comparable([store.LatestOf(serial, own.Id)]))),
            .. sockets.Select(socket =>
                new Overlay(null, socket, Comparable(store.PassesNear(record, MostPassesOfSocket, socket)))),
        ];
        Traces =
        [
            .. from measurement in record.Measurements
               where TracePath.Shows(measurement)
               group measurement by Wording.Title(measurement with { FromMHz = null }) into ofPath
               from limits in Charted(ofPath)
               let path = new TracePath(limits[0])
               let loss = path.LossAt(own.Network.Hertz, own)
               where loss.Any(double.IsFinite)
               select Compare(limits.Count < ofPath.Count() ? TitleOf(limits) : ofPath.Key, limits, path, loss),
        ];
    }

    public TracedTest Own { get; }

    public IReadOnlyList<TracedTest> Passes { get; }

    public IReadOnlyList<Overlay> Overlays { get; }

    public IReadOnlyList<ComparedTrace> Traces { get; }

    public int OfOtherRevisions => Passes.Count(test => test.Revision != Own.Revision);

    public int OfOtherSweeps => Passes.Count(test => !test.Network.Hertz.AsSpan().SequenceEqual(Own.Network.Hertz));

    /// <summary>At this unit's frequencies.</summary>
    public TraceBand BandOf(TracePath path, IEnumerable<TracedTest> tests, int fewest) =>
        new([.. tests.Select(test => path.LossAt(Own.Network.Hertz, test))], Own.Network.Points, fewest);

    /// <summary>A stop band gets a chart of its own, because its scale would hide a pass band's spread.</summary>
    private static List<List<Measurement>> Charted(IEnumerable<Measurement> limits)
    {
        var charts = new List<List<Measurement>>();
        foreach (var limit in limits.OrderBy(each => each.FromMHz))
        {
            if (charts is not [.., [.., var last]]
                || Math.Abs((limit.Min ?? limit.Max ?? 0) - (last.Min ?? last.Max ?? 0)) > WidestStepDb)
            {
                charts.Add([]);
            }

            charts[^1].Add(limit);
        }

        return charts;
    }

    private static string TitleOf(List<Measurement> limits) =>
        Wording.Title(limits[0] with { ToMHz = limits.Max(limit => limit.ToMHz) });

    private ComparedTrace Compare(string title, List<Measurement> limits, TracePath path, double[] loss)
    {
        var trace = new ComparedTrace(title, limits, path, BandOf(path, Passes, TraceBand.FewestToDraw));
        var mhz = Array.ConvertAll(Own.Network.Hertz, hertz => hertz / 1e6);
        var (band, judged) = (trace.Band, loss.Select((db, at) => trace.IsJudgedAt(mhz[at]) ? db : double.NaN));
        return trace with
        {
            Difference = band.DepartureOf([.. judged]) is var (first, last, furthest)
                ? new Difference(mhz[first], mhz[last], mhz[furthest], loss[furthest], band.Median[furthest])
                : null,
        };
    }
}
