using System.Numerics;
using Station.Rf.Networks;

namespace Station.Rf.Correction;

/// <summary>
/// Builds an N-port from two-port sweeps taken while the idle ports saw imperfect loads.
/// </summary>
/// <remarks>
/// Count the wave into each port as a − Γb, with Γ that port's own load. An idle port then takes in nothing, so every
/// two-port sweep is a plain part of one matrix R = S (I − ΓS)⁻¹. Once R is whole, S = R (I + ΓR)⁻¹.
/// </remarks>
public static class Terminations
{
    /// <summary>
    /// The reflection at the far end of a thru, from the reflection seen at its port <paramref name="near"/>.
    /// </summary>
    public static Complex[] BehindThru(Network thru, int near, Complex[] seen)
    {
        var far = 1 - near;
        var behind = new Complex[seen.Length];
        for (var point = 0; point < seen.Length; point++)
        {
            var net = seen[point] - thru[near, near][point];
            behind[point] = net / ((thru[far, near][point] * thru[near, far][point]) + (thru[far, far][point] * net));
        }

        return behind;
    }

    /// <param name="pairs">A corrected two-port sweep for every pair of ports.</param>
    /// <param name="loads">The reflection of each port's idle load.</param>
    /// <returns>
    /// The network, and the greatest difference between two sweeps' readings of one port's reflection. They agree
    /// within noise unless a load was not in place.
    /// </returns>
    public static (Network Network, double Disagreement) Remove(
        IReadOnlyList<(int First, int Second, Network Sweep)> pairs, IReadOnlyList<Complex[]> loads)
    {
        var n = loads.Count;
        var any = pairs[0].Sweep;
        var network = new Network(any.Hertz, n, any.ReferenceOhms[0]);
        var (whole, divisor) = (new Complex[n * n], new Complex[n * n]);
        var readings = new int[n];
        var worst = 0.0;
        for (var point = 0; point < any.Points; point++)
        {
            Array.Clear(readings);
            for (var pair = 0; pair < pairs.Count; pair++)
            {
                var (a, b, sweep) = pairs[pair];
                var (saa, sba) = (sweep[0, 0][point], sweep[1, 0][point]);
                var (sab, sbb) = (sweep[0, 1][point], sweep[1, 1][point]);
                var (loadA, loadB) = (loads[a][point], loads[b][point]);
                var determinant = (saa * sbb) - (sab * sba);
                var scale = SquareMatrix.Reciprocal(1 - (loadA * saa) - (loadB * sbb) + (loadA * loadB * determinant));
                whole[(b * n) + a] = sba * scale;
                whole[(a * n) + b] = sab * scale;
                AddReflection(a, (saa - (loadB * determinant)) * scale);
                AddReflection(b, (sbb - (loadA * determinant)) * scale);
            }

            for (var i = 0; i < n * n; i++)
            {
                divisor[i] = (i / n == i % n ? 1 : 0) + (loads[i / n][point] * whole[i]);
            }

            SquareMatrix.Divide(whole, divisor, n);
            network.SetMatrix(point, whole);
        }

        return (network, Math.Sqrt(worst));

        void AddReflection(int port, Complex reading)
        {
            ref var mean = ref whole[(port * n) + port];
            var earlier = readings[port]++;
            if (earlier == 0)
            {
                mean = reading;
                return;
            }

            worst = Math.Max(worst, Loss.Power(reading - mean));
            mean += (reading - mean) / (earlier + 1);
        }
    }
}
