using Station.Fixtures.Tables;
using Station.Sequences.Limits;

namespace Station.Sequences.Methods.Readings;

/// <summary>What a formula gives for one row.</summary>
/// <param name="StandIn">The higher detector whose reading took the place of the limit's own, if one did.</param>
internal readonly record struct Reading(int Row, Point Point, Detector? StandIn = null);

/// <summary>What the readings of one band can show about a detector's limit.</summary>
/// <param name="Judged">Those that are held against the limit. There may be none.</param>
/// <param name="Open">A higher detector's reading over the limit, which proves nothing and so prevents a pass.</param>
/// <param name="Skipped">One that is over the limit too, in a list whose author chose what to read again.</param>
internal sealed record DetectorFindings(List<Reading> Judged, Reading? Open, Reading? Skipped);

/// <summary>
/// A quasi-peak or average limit is judged by that detector. A higher-reading one can prove a pass, and never a fail.
/// </summary>
internal static class DetectorRule
{
    /// <summary>The columns that may stand in for a detector's own, the closest first.</summary>
    public static IEnumerable<Column> Above(Column own) =>
        Enum.GetValues<Detector>().Where(detector => detector > own.Detector).Select(own.By);

    /// <param name="readings">In order of frequency.</param>
    /// <param name="isFinalList">
    /// Whether the table has readings by the limit's own detector. A list of final results has each detector's worst
    /// frequencies, so a quasi-peak without its average there is no omission.
    /// </param>
    public static DetectorFindings Apply(List<Reading> readings, BandLimit band, bool isFinalList)
    {
        double Margin(Reading reading) => band.At(reading.Point.Hertz).Margin(reading.Point.Value);

        var own = readings.FindAll(reading => reading.StandIn is null);
        var ownHertz = own.ConvertAll(reading => reading.Point.Hertz);
        var over = readings.FindAll(reading => reading.StandIn is not null && Margin(reading) < -Limit.Rounding);
        var unread = Emissions(over)
            .Where(emission => !HasReadingIn(ownHertz, emission[0].Point.Hertz, emission[^1].Point.Hertz))
            .SelectMany(emission => emission)
            .OrderBy(Margin)
            .ToLookup(reading => isFinalList && reading.StandIn == Detector.QuasiPeak, reading => (Reading?)reading);
        return new DetectorFindings(
            own.Count > 0 || over.Count > 0 ? own : readings,
            Open: unread[false].FirstOrDefault(),
            Skipped: unread[true].FirstOrDefault());
    }

    /// <summary>A measuring receiver's bandwidth, within which it cannot tell two signals apart.</summary>
    private static double BandwidthAt(double hertz) => hertz switch
    {
        < 150e3 => 200,
        <= 30e6 => 9e3,
        <= 1e9 => 120e3,
        _ => 1e6,
    };

    /// <summary>Readings that follow each other within the bandwidth are one emission.</summary>
    private static List<List<Reading>> Emissions(List<Reading> readings)
    {
        var emissions = new List<List<Reading>>();
        foreach (var reading in readings)
        {
            var hertz = reading.Point.Hertz;
            if (emissions is not [.., [.., var last]] || hertz - last.Point.Hertz > BandwidthAt(hertz))
            {
                emissions.Add([]);
            }

            emissions[^1].Add(reading);
        }

        return emissions;
    }

    private static bool HasReadingIn(List<double> rising, double fromHertz, double toHertz)
    {
        var found = rising.BinarySearch(fromHertz - BandwidthAt(fromHertz));
        var next = found < 0 ? ~found : found;
        return next < rising.Count && rising[next] <= toHertz + BandwidthAt(toHertz);
    }
}
