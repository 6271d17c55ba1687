using System.Numerics;
using Station.Fixtures;
using Station.Fixtures.Leases;
using Station.Rf.Networks;
using Station.Sequences.Steps;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>
/// Shows that the signal is in the unit. A poor contact at the feed would make the shield look better by as much as it
/// loses.
/// </summary>
internal static class ThroughProof
{
    private const double DeepestDb = 40;

    public static async Task ByGeneratorAsync(
        Stimulus stimulus, StepContext context, RfLease rf, CancellationToken cancel)
    {
        var meter = new LevelMeter(context.Bench.Shielding!, stimulus, rf, context.Readings, cancel);
        await rf.RouteThroughAsync(stimulus.Feed, stimulus.Through, cancel);
        await rf.ConnectAsync(true, cancel);
        foreach (var hertz in stimulus.FrequenciesHertz)
        {
            Require(stimulus, context, hertz, await meter.ThroughLossAsync(hertz));
        }
    }

    public static async Task BySweepAsync(Stimulus stimulus, StepContext context, RfLease rf, CancellationToken cancel)
    {
        var (first, second) = (Math.Min(stimulus.Feed, stimulus.Through), Math.Max(stimulus.Feed, stimulus.Through));
        var path = context.Calibration.Paths.Single(each => (each.First, each.Second) == (first, second));
        await rf.RoutePairAsync(first, second, cancel);
        await rf.ConnectAsync(true, cancel);
        var read = path.Correct(await rf.SweepAsync(context.Sweep, cancel));
        foreach (var hertz in stimulus.FrequenciesHertz)
        {
            Require(stimulus, context, hertz, LossAt(read.Hertz, read[1, 0], hertz));
        }
    }

    private static void Require(Stimulus stimulus, StepContext context, double hertz, double lossDb)
    {
        var swept = context.Traces?.Of(stimulus.Through, stimulus.Feed).FirstOrDefault();
        var expectedDb = swept is null || hertz > swept.Hertz[^1]
            ? stimulus.ThroughLossDb
            : Math.Min(LossAt(swept.Hertz, swept.Values, hertz), DeepestDb);
        if (lossDb > expectedDb + Baseline.ToleranceDb)
        {
            throw new StationFaultException(ShieldingReasons.NoSignal(Megahertz(hertz), lossDb));
        }
    }

    private static double LossAt(double[] points, Complex[] values, double hertz)
    {
        var (below, above, share) = Interpolation.Locate(points, hertz);
        return double.Lerp(Loss.Db(values[below]), Loss.Db(values[above]), share);
    }
}
