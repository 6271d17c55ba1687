using Station.Fixtures;
using Station.Sequences.Calibrations;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>
/// Keeps a calibration from learning a weak path as a weak loop, which would make every unit look better. The loop is
/// a fixed, passive thing, so what was known of it before stands.
/// </summary>
internal static class PilotAnchor
{
    /// <summary>A smaller difference is the tables' error or the day's.</summary>
    private const double NoticedDb = 1;

    /// <summary>A loop that stays within this is one that a single figure can describe.</summary>
    private const double FlatDb = 2;

    private const int FewestToShowFlat = 3;

    /// <returns>The points as a sound path would have read them.</returns>
    /// <exception cref="StationFaultException">The path has lost more than can be taken out.</exception>
    public static List<SensorPoint> Hold(Sensor sensor, List<SensorPoint> points, SocketCalibration? previous)
    {
        var earlier = new Baselines(sensor, previous);
        var losses = points.ConvertAll(point => earlier.Find(point.Hertz) is { Source: PilotSource.Learned } then
            ? point.PilotDb - then.PilotDb
            : default(double?));
        if (losses.Max() is > Baseline.ToleranceDb and var worstDb)
        {
            var frequency = Megahertz(points[losses.IndexOf(worstDb)].Hertz);
            throw new StationFaultException(ShieldingReasons.WeakerThanBefore(sensor.Name, frequency, worstDb));
        }

        var elsewhereDb = losses.Average() ?? LossAgainstStated(sensor, points);
        return [.. points.Zip(losses, (point, lossDb) => Less(point, lossDb ?? elsewhereDb))];
    }

    /// <summary>A stated figure counts only where the loop is flat. Otherwise it was a guess.</summary>
    private static double LossAgainstStated(Sensor sensor, List<SensorPoint> points)
    {
        var losses = points.ConvertAll(point => point.PilotDb - sensor.StatedPilotDb);
        var isFlat = points.Count >= FewestToShowFlat && losses.Max() - losses.Min() <= FlatDb;
        var lossDb = isFlat && losses.Min() >= NoticedDb ? losses.Average() : 0;
        return lossDb <= Baseline.ToleranceDb
            ? lossDb
            : throw new StationFaultException(ShieldingReasons.WeakerThanStated(sensor.Name, lossDb));
    }

    /// <summary>A path that has grown stronger was weak before, and is learned anew.</summary>
    private static SensorPoint Less(SensorPoint point, double lossDb) => lossDb < -NoticedDb
        ? point
        : point with { PilotDb = point.PilotDb - lossDb, NoiseDb = point.NoiseDb - lossDb };
}
