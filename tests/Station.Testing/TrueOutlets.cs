using Station.Rf.Networks;
using Station.Sequences.Records;
using Station.Simulator.Units;

namespace Station.Testing;

/// <summary>
/// The simulator's outlets with chosen losses, and their true values, worked out apart from the station.
/// </summary>
internal static class TrueOutlets
{
    private static readonly double[] Hertz = [.. Enumerable.Range(5, 996).Select(megahertz => megahertz * 1e6)];

    public static Network Tv(Random random) => Outlets.Make(["in", "tv"], null, random).At(Hertz);

    public static Network TvDp(Random random) => Outlets.Make(["in", "tv", "dp"], null, random).At(Hertz);

    /// <summary>Scales one path in one band, so that the worst loss there is this.</summary>
    /// <param name="isMinimum">Whether the limit is a minimum, which makes the least loss the worst.</param>
    public static Network With(this Network unit, int a, int b, (double From, double To) mhz, double db, bool isMinimum)
    {
        var factor = Math.Pow(10, (Worst(unit, a, b, mhz, isMinimum) - db) / 20);
        foreach (var i in Within(mhz))
        {
            unit[b, a][i] = unit[a, b][i] *= factor;
        }

        return unit;
    }

    public static double TruthOf(this Network unit, Measurement measurement)
    {
        var (a, b) = (PortOf(measurement.Ports[0]), PortOf(measurement.Ports[^1]));
        var mhz = (measurement.FromMHz!.Value, measurement.ToMHz!.Value);
        return measurement.Quantity switch
        {
            "flatness" => Worst(unit, a, b, mhz, isMinimum: false) - Worst(unit, a, b, mhz, isMinimum: true),
            "balance" => Within(mhz).Max(i => Math.Abs(20 * Math.Log10((unit[1, 0][i] / unit[2, 0][i]).Magnitude))),
            _ => Worst(unit, a, b, mhz, measurement.Min is not null),
        };
    }

    public static int PortOf(string name) => Array.IndexOf(["in", "tv", "dp"], name);

    private static double Worst(Network unit, int a, int b, (double From, double To) mhz, bool isMinimum)
    {
        var losses = Within(mhz).Select(i => -20 * Math.Log10(unit[b, a][i].Magnitude));
        return isMinimum ? losses.Min() : losses.Max();
    }

    private static IEnumerable<int> Within((double From, double To) mhz) =>
        Enumerable.Range(0, Hertz.Length).Where(i => Hertz[i] >= mhz.From * 1e6 && Hertz[i] <= mhz.To * 1e6);
}
