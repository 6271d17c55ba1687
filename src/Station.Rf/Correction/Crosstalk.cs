using System.Numerics;
using Station.Rf.Networks;

namespace Station.Rf.Correction;

/// <summary>What leaks from one connector to another inside a socket, where the cut-off sweep cannot see it.</summary>
/// <remarks>
/// A leak couples the wave towards the unit and the wave back from it, on both lines. So with reflections Γ at the
/// connectors it reads c0 + c1 Γfrom + c2 Γto + c3 Γfrom Γto, and a unit that reflects may double it or cancel it.
/// </remarks>
/// <param name="Coefficients">c0 to c3, each over frequency.</param>
/// <param name="Variances">How far each of them may be wrong, as a power.</param>
public sealed record Crosstalk(int From, int To, Complex[][] Coefficients, double[][] Variances)
{
    /// <summary>The share of a leak that changes as units are put in and cables move.</summary>
    private const double Unsteady = 0.05;

    /// <summary>A leak with less power than so many times the noise is not known well enough to be taken out.</summary>
    private const double OverNoise = 3;

    /// <summary>Solves from corrected sweeps with a one-port on each of the two connectors.</summary>
    /// <param name="side">The port of the sweeps that connector <paramref name="from"/> is on.</param>
    /// <returns>
    /// Null where nothing stands out of the noise. What too few sweeps leave open goes in the variances.
    /// </returns>
    public static Crosstalk? Solve(int from, int to, int side, IReadOnlyList<Network> sweeps, double[] bandwidthsHertz)
    {
        var (points, other) = (bandwidthsHertz.Length, 1 - side);
        var noises = sweeps.Select(sweep => Smoothing.NoisePower(sweep[other, side], bandwidthsHertz)).ToList();
        double[] Over(Func<int, double> value) => [.. Enumerable.Range(0, points).Select(value)];
        var noise = Over(i => noises.Average(each => each[i]) + 1e-18);
        var power = Over(i => sweeps.Average(sweep => Loss.Power(sweep[other, side][i])));
        var clearance = Smoothing.Mean(Over(i => power[i] / noise[i]), neighbours: 7);
        if (!clearance.Any(each => each > OverNoise))
        {
            return null;
        }

        var leak = new Crosstalk(
            from,
            to,
            [.. Enumerable.Range(0, 4).Select(_ => new Complex[points])],
            [.. Enumerable.Range(0, 4).Select(_ => new double[points])]);
        foreach (var i in Enumerable.Range(0, points).Where(i => clearance[i] > OverNoise))
        {
            var fit = new LeastSquares(4);
            foreach (var sweep in sweeps)
            {
                var (near, far) = (sweep[side, side][i], sweep[other, other][i]);
                fit.Add([1, near, far, near * far], sweep[other, side][i]);
            }

            var (values, variances) = fit.Solve(damping: noise[i] / Math.Max(power[i], noise[i]));
            for (var k = 0; k < 4; k++)
            {
                leak.Coefficients[k][i] = values[k];
                leak.Variances[k][i] = (noise[i] * variances[k]) + (Unsteady * Unsteady * Loss.Power(values[k]));
            }
        }

        return leak;
    }

    /// <summary>Takes the leaks out of a unit's S-parameters, along with what the unit passes on of them.</summary>
    /// <returns>The unit, and for each parameter, row by row, the power of what may be left.</returns>
    public static (Network Unit, double[][] LeftPower) Remove(Network read, IEnumerable<Crosstalk> leaks)
    {
        var n = read.Ports;
        var unit = read.Select([.. Enumerable.Range(0, n)]);
        double[][] left = [.. Enumerable.Range(0, n * n).Select(_ => new double[read.Points])];
        foreach (var leak in leaks.Where(leak => leak.From < n && leak.To < n))
        {
            for (var cell = 0; cell < n * n; cell++)
            {
                var (to, from) = Math.DivRem(cell, n);
                leak.Subtract(read, to, from, unit[to, from], left[cell]);
            }
        }

        return (unit, left);
    }

    private void Subtract(Network read, int to, int from, Complex[] values, double[] left)
    {
        var (entering, leaving) = (read[From, from], read[to, To]);
        var (isSource, isReceiver) = (from == From ? 1 : 0, to == To ? 1 : 0);
        for (var i = 0; i < values.Length; i++)
        {
            ReadOnlySpan<Complex> factors =
                [isSource * isReceiver, isReceiver * entering[i], isSource * leaving[i], leaving[i] * entering[i]];
            for (var k = 0; k < 4; k++)
            {
                values[i] -= Coefficients[k][i] * factors[k];
                left[i] += Variances[k][i] * Loss.Power(factors[k]);
            }
        }
    }
}
