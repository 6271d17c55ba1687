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
    public Difference? Difference { get; init; }
}

/// <summary>A unit's traces beside those of the passing units that were tested about the same time.</summary>
internal sealed class TraceComparison
{
    public const int MostPasses = 200;
    public const int MostPassesOfSocket = 30;

    /// <summary>With this many passes of the unit's own revision of the plan, no other revision is used.</summary>
    private const int EnoughOfRevision = 20;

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
               group measurement by Wording.Title(measurement with { FromMHz = null }) into limits
               let path = new TracePath(limits.First())
               let loss = path.LossAt(own.Network.Hertz, own)
               where loss.Any(double.IsFinite)
               select Compare(limits.Key, [.. limits], path, loss),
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

    /// <summary>A difference counts only at frequencies that have a limit.</summary>
    private ComparedTrace Compare(string title, List<Measurement> limits, TracePath path, double[] loss)
    {
        var band = BandOf(path, Passes, TraceBand.FewestToDraw);
        var mhz = Array.ConvertAll(Own.Network.Hertz, hertz => hertz / 1e6);
        var judged = loss.Select((db, at) =>
            limits.Exists(limit => limit.FromMHz <= mhz[at] && mhz[at] <= limit.ToMHz) ? db : double.NaN);
        return new ComparedTrace(title, limits, path, band)
        {
            Difference = band.DepartureOf([.. judged]) is var (first, last, furthest)
                ? new Difference(mhz[first], mhz[last], mhz[furthest], loss[furthest], band.Median[furthest])
                : null,
        };
    }
}
