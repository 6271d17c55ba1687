using Station.Fixtures.Reasons;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Limits;

namespace Station.Sequences.Methods.SParameters;

/// <summary>The floor that a socket's own crosstalk sets, once it has been corrected.</summary>
internal static class SocketFloor
{
    /// <summary>Far below any analyser's floor, and still not "zero, so not measured".</summary>
    private const double Nothing = 1e-8;

    /// <summary>What an error of this power seldom exceeds.</summary>
    public static double Magnitude(double power) => Math.Max(Nothing, Budget.K * Math.Sqrt(power));

    /// <summary>Why the socket cannot resolve a limit between two ports even on a matched unit, or null.</summary>
    public static Reason? Hides(SocketCalibration calibration, double[] hertz, PortPair pair, BandLimit band)
    {
        var power = calibration.Crosstalk
            .Where(leak => (leak.From, leak.To) == (pair.From, pair.To) || (leak.To, leak.From) == (pair.From, pair.To))
            .SelectMany(leak => leak.Variances[0].Where((_, point) => band.Holds(hertz[point])))
            .DefaultIfEmpty()
            .Max();
        var (floorDb, limitDb) = (Loss.Db(Magnitude(power)), NetworkFigures.DeepestDb(band));
        var (first, second) = (Math.Min(pair.From, pair.To) + 1, Math.Max(pair.From, pair.To) + 1);
        return floorDb < limitDb + NetworkFigures.FloorMarginDb
            ? SweepReasons.Crosstalk(first, second, calibration.Socket, floorDb, limitDb)
            : null;
    }
}
