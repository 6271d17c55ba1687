using System.Numerics;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.SParameters;

/// <summary>
/// Decides whether a path can do without a cut-off sweep of its own, when other paths prove both its ends.
/// </summary>
/// <remarks>
/// Those cannot show a leak between just these two ends, or a relay that failed just this once. Both leave signs in the
/// unit's own sweep. A sign is no verdict: it only costs the cut-off sweep, which then decides.
/// </remarks>
internal static class SharedProof
{
    /// <summary>With no more ports than this, sharing would save one sweep at most.</summary>
    private const int FewPorts = 3;

    /// <summary>A limit that is deeper than this can be spoiled by a slight leak.</summary>
    private const double DeepestLimitDb = 40;

    /// <summary>A path that passes less than this may end in a load instead of the unit.</summary>
    private const double DeadDb = 50;

    /// <summary>Transmissions that differ by less than this share may have come through the same contacts.</summary>
    private const double SameShare = 0.01;

    /// <summary>A trace is compared with the straight line between its values so far to either side.</summary>
    private const double ReachHertz = 30e6;

    /// <summary>
    /// A leak bends the trace by this share of its own size, or more, if it resonates within 100 MHz or arrives 4 ns
    /// early, as one does that bypasses 0.4 m of each cable.
    /// </summary>
    private const double BendShare = 0.25;

    /// <param name="read">The raw sweep of the unit on this path.</param>
    /// <param name="before">That on the path before, if any.</param>
    public static bool Serves(PathCalibration path, Network read, Network? before, StepContext context) =>
        context.Product.Ports.Count > FewPorts
        && path.Second > path.First + 1
        && Serves(path.Terms, read, before, LimitDb(path, context));

    /// <param name="terms">Null where the analyser holds a calibration for each path. None speaks for another.</param>
    /// <param name="limitDb">The deepest limit on the path, if it has any.</param>
    public static bool Serves(TwelveTerms? terms, Network read, Network? before, double? limitDb)
    {
        if (terms is null || limitDb > DeepestLimitDb || (before is not null && Repeats(read[1, 0], before[1, 0])))
        {
            return false;
        }

        var through = terms.Correct(read)[1, 0];
        var lossDb = Loss.DbOfPower(through.Average(Loss.Power));
        var spoilingLeak = Loss.Magnitude((limitDb ?? lossDb) + NetworkFigures.FloorMarginDb);
        return lossDb < DeadDb && GreatestBend(read.Hertz, through) < BendShare * spoilingLeak;
    }

    private static double? LimitDb(PathCalibration path, StepContext context) => context.Steps.OfType<NetworkStep>()
        .SelectMany(step => step.Transmissions)
        .Where(each => Math.Min(each.Pair.From, each.Pair.To) == path.First)
        .Where(each => Math.Max(each.Pair.From, each.Pair.To) == path.Second)
        .Max(each => (double?)NetworkFigures.DeepestDb(each.Band));

    private static bool Repeats(Complex[] trace, Complex[] before) =>
        trace.Zip(before, (a, b) => Loss.Power(a - b)).Sum() < SameShare * SameShare * trace.Sum(Loss.Power);

    private static double GreatestBend(double[] hertz, Complex[] trace)
    {
        var (below, above, most) = (0, 2, 0.0);
        for (var i = 1; i < hertz.Length - 1; i++)
        {
            while (below + 1 < i && hertz[i] - hertz[below + 1] >= ReachHertz)
            {
                below++;
            }

            while (above + 1 < hertz.Length && hertz[above] - hertz[i] < ReachHertz)
            {
                above++;
            }

            var share = (hertz[i] - hertz[below]) / (hertz[above] - hertz[below]);
            most = Math.Max(most, Loss.Power(trace[i] - trace[below] - (share * (trace[above] - trace[below]))));
        }

        return Math.Sqrt(most);
    }
}
