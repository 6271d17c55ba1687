using MathNet.Numerics.Statistics;
using Station.Results.Analyses;
using Station.Results.Statistics;

namespace Station.Results.Postgres;

public enum FindingKind
{
    /// <summary>The share of units that fail their first test.</summary>
    FailsMore,

    /// <summary>The share of tests that end in an error.</summary>
    ErrsMore,

    /// <summary>A measurement's mean.</summary>
    ReadsApart,

    /// <summary>The share of a measurement's values that are beyond its limit.</summary>
    MoreOutside,
}

/// <summary>One way in which a station stands out, with its own figure and that of the others.</summary>
public sealed record StationFinding(string Station, FindingKind Kind, double Own, double Others, Series? Series = null);

/// <summary>Judges stations by the tests that judge a station's sockets.</summary>
/// <param name="comparisons">How many findings the whole page could make.</param>
internal sealed class StationOutliers(int comparisons)
{
    public static int ComparisonsIn(PlantGroup group) =>
        group.Stations.Count > 1 ? 2 * (group.Stations.Count + group.Measurements.Sum(each => each.Stations.Count)) : 0;

    public List<StationFinding> In(PlantGroup group) =>
    [
        .. Higher(FindingKind.FailsMore, group.Stations.Select(
            each => (each.Station, new Share(each.Tally.Units - each.Tally.FirstPasses, each.Tally.Units)))),
        .. Higher(FindingKind.ErrsMore, group.Stations.Select(each => (each.Station, each.Tally.FreshErrors))),
        .. group.Measurements.SelectMany(measurement => MoreOutside(measurement).Concat(Apart(measurement))),
    ];

    /// <summary>A reading that only bounds its value has passed, and so counts among the whole.</summary>
    private IEnumerable<StationFinding> MoreOutside(PlantSeries measurement) => Higher(
        FindingKind.MoreOutside,
        measurement.Stations.Select(each => (each.Station, new Share(each.Outside, each.Count + each.OnlyBounds))),
        measurement.Series);

    /// <summary>The worst is set aside and the rest judged again, so that it cannot hide a second.</summary>
    private IEnumerable<StationFinding> Higher(
        FindingKind kind, IEnumerable<(string Station, Share Share)> shares, Series? series = null)
    {
        var rest = shares.OrderByDescending(each => each.Share.Rate).ToList();
        while (rest.Count > 1)
        {
            var (count, among) = (rest.Sum(each => each.Share.Count), rest.Sum(each => each.Share.Among));
            var place = rest.FindIndex(
                each => SocketOutliers.FailsMore(each.Share.Count, each.Share.Among, count, among, comparisons));
            if (place < 0)
            {
                break;
            }

            var (station, own) = rest[place];
            var others = new Share(count - own.Count, among - own.Among);
            yield return new StationFinding(station, kind, own.Rate!.Value, others.Rate!.Value, series);
            rest.RemoveAt(place);
        }
    }

    /// <summary>
    /// The farthest is set aside and the rest judged again, because among few stations it would make the sound ones
    /// differ too. Of two, neither can be told to be the wrong one, so both are named.
    /// </summary>
    private IEnumerable<StationFinding> Apart(PlantSeries measurement)
    {
        // Where most readings are bounds, the rest are only the worst.
        var rest = measurement.Stations
            .Where(each => each.Inside.Count >= Difference.FewestValues && each.Count >= each.OnlyBounds)
            .ToList();
        IEnumerable<Moments> Beside(StationValues own) => rest.Where(each => each != own).Select(each => each.Inside);
        StationFinding Of(StationValues own) => new(
            own.Station,
            FindingKind.ReadsApart,
            own.Inside.Mean,
            Beside(own).Select(each => each.Mean).Median(),
            measurement.Series);

        bool Differs(StationValues own) => SocketOutliers.MeanDiffers(own.Inside, Beside(own), comparisons);
        while (rest.FindAll(Differs) is [_, ..] apart)
        {
            var named = rest.Count == 2
                ? [.. rest]
                : apart.OrderByDescending(each => Math.Abs(Of(each).Own - Of(each).Others)).Take(1).ToList();
            foreach (var finding in named.ConvertAll(Of))
            {
                yield return finding;
            }

            rest.RemoveAll(named.Contains);
        }
    }
}
