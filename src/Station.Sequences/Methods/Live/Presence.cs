using Station.Fixtures.Tables;

namespace Station.Sequences.Methods.Live;

/// <summary>Shows that a unit which is not fed was heard during its readings, and is still heard after them.</summary>
internal static class Presence
{
    /// <summary>How far the unit must stand above the floor somewhere.</summary>
    private const double HeardDb = 6;

    /// <summary>In a scan, the points to each side within which a signal may have drifted.</summary>
    private const int NearPoints = 10;

    /// <summary>The strongest may have been an ambient signal that has gone.</summary>
    private const int MostTried = 3;

    /// <summary>Held against the highest floor nearby, since the peaks of noise differ from sweep to sweep.</summary>
    /// <param name="readPeak">Reads a row again, and so many hertz to each side of it.</param>
    public static async Task<bool> IsHeardAsync(
        List<Sample> samples, bool isScan, Func<Sample, double, Task<double>> readPeak)
    {
        var near = isScan ? NearPoints : 0;
        var signals =
            from each in samples.Index()
            let around = samples[Math.Max(0, each.Index - near)..Math.Min(samples.Count, each.Index + near + 1)]
            let floorDbm = around.Max(other => other.FloorDbm[Detector.Peak]!.Value)
            let aboveDb = each.Item.Dbm[Detector.Peak] - floorDbm
            where aboveDb >= HeardDb && around.MaxBy(other => other.Dbm[Detector.Peak]) == each.Item
            orderby aboveDb descending
            select (each.Item, floorDbm, each.Item.Hertz - around[0].Hertz, around[^1].Hertz - each.Item.Hertz);
        foreach (var (sample, floorDbm, below, above) in signals.Take(MostTried))
        {
            var widthHertz = Math.Max(sample.WidthHertz, Math.Min(below, above));
            if (await readPeak(sample, widthHertz) >= floorDbm + Sample.AtFloorDb)
            {
                return true;
            }
        }

        return false;
    }
}
