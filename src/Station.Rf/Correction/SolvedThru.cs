using System.Numerics;
using Station.Rf.Networks;

namespace Station.Rf.Correction;

/// <summary>A reciprocal thru as the reflection standards on its two ports show it: the unknown-thru method.</summary>
/// <remarks>
/// Both directions pass through the same two error boxes, so of the twelve terms only eleven are free: see
/// <see cref="TwelveTerms.Closure"/>. That gives the thru's transmission. Its mismatch is told from the analyser's load
/// match by delay, because the analyser lies at the far end of a path and the thru does not. So no switch terms are
/// read.
/// </remarks>
/// <param name="Seconds">Its delay, one way.</param>
/// <param name="IsInverted">One port's open and short were swapped, or else it is a transformer.</param>
/// <param name="ShowsMismatch">False where the paths or the sweep cannot, and the thru is taken as matched.</param>
public sealed record SolvedThru(Network Network, double Seconds, bool IsInverted, bool ShowsMismatch)
{
    /// <summary>A sweep resolves a delay of one over its span. A path must be so many of those long.</summary>
    private const double LeastSeparation = 6;

    /// <summary>The longest echo inside an analyser, or inside a thru.</summary>
    private const double LongestEchoSeconds = 15e-9;

    private const double WidestHertz = 6e9;

    /// <summary>More points than this add time and nothing else.</summary>
    private const int FittedPoints = 200;

    /// <param name="read">The raw sweep of the thru.</param>
    /// <param name="cutOff">The raw sweep of the same path with nothing passing, for its crosstalk.</param>
    public static SolvedThru Of(PortTerms first, PortTerms second, Network read, Network cutOff)
    {
        var hertz = read.Hertz;
        PortTerms[] ports = [first, second];
        Complex[][] seen = [first.Correct(read[0, 0]), second.Correct(read[1, 1])];
        var thru = new Network(hertz, read.ReferenceOhms);
        var roundTrip = RoundTrip(ports, seen, read, cutOff, thru);
        var showsMismatch = Array.TrueForAll(ports, port => Stride(port, hertz) > 0);
        for (var pass = 0; pass < 2 && showsMismatch; pass++)
        {
            for (var near = 0; near < 2; near++)
            {
                Mismatch(seen[near], ports[1 - near], roundTrip, thru[1 - near, 1 - near], hertz)
                    .CopyTo(thru[near, near], 0);
            }

            roundTrip = RoundTrip(ports, seen, read, cutOff, thru);
        }

        var delay = Delay.Of(hertz, roundTrip);
        for (var i = 0; i < hertz.Length; i++)
        {
            // Of the two roots, the one that a line of this delay has.
            var line = Delay.Turn(hertz[i], delay.Seconds / 2);
            thru[1, 0][i] = thru[0, 1][i] = line * Complex.Sqrt(roundTrip[i] / (line * line));
        }

        return new SolvedThru(thru, delay.Seconds / 2, Math.Abs(delay.RadiansAtZero) > Math.PI / 2, showsMismatch);
    }

    /// <summary>
    /// Every so-manyth point is enough to tell early echoes from late ones. Zero where the path is too short for that,
    /// or the sweep so coarse that late ones would alias to early ones, or so wide that the fit would take minutes.
    /// </summary>
    private static int Stride(PortTerms port, double[] hertz)
    {
        var (span, seconds) = (hertz[^1] - hertz[0], Delay.Of(hertz, port.Tracking).Seconds);
        var neededPoints = span * (seconds + (2 * LongestEchoSeconds));
        return seconds * span >= LeastSeparation && span <= WidestHertz && hertz.Length >= neededPoints
            ? Math.Max(1, (int)(hertz.Length / Math.Max(FittedPoints, 4 * neededPoints)))
            : 0;
    }

    /// <summary>S21 · S12, for which the closure is a quadratic. Its other root is near zero.</summary>
    private static Complex[] RoundTrip(PortTerms[] ports, Complex[][] seen, Network read, Network cutOff, Network thru)
    {
        var roundTrip = new Complex[read.Points];
        for (var i = 0; i < read.Points; i++)
        {
            var (p1, a1, b1) = Direction(0, i);
            var (p2, a2, b2) = Direction(1, i);
            var half = ((p1 * p2) - (a1 * b2) - (a2 * b1)) / (2 * a1 * a2);
            roundTrip[i] = half * (1 + Complex.Sqrt(1 - (b1 * b2 / (a1 * a2 * half * half))));
        }

        return roundTrip;

        (Complex Passed, Complex A, Complex B) Direction(int from, int i)
        {
            var (to, far) = (1 - from, ports[1 - from]);
            var passed = (read[to, from][i] - cutOff[to, from][i]) * (1 - (ports[from].SourceMatch[i] * seen[from][i]));
            var a = far.Tracking[i] - (far.Directivity[i] * far.SourceMatch[i]);
            return (passed, a, (seen[from][i] - thru[from, from][i]) * ((a * thru[to, to][i]) + far.Directivity[i]));
        }
    }

    /// <summary>Fits early echoes from the thru and late ones from the analyser, and keeps the early ones.</summary>
    private static Complex[] Mismatch(
        Complex[] seen, PortTerms far, Complex[] roundTrip, Complex[] farMismatch, double[] hertz)
    {
        var cell = 1 / (hertz[^1] - hertz[0]);
        var (spacing, earliest) = (0.6 * cell, -1.2 * cell);
        int EchoesUpTo(double seconds) => (int)Math.Ceiling((seconds - (2 * earliest)) / spacing) + 1;
        var early = EchoesUpTo(Math.Clamp(Delay.Of(hertz, roundTrip).Seconds, 0, LongestEchoSeconds));
        var factors = new Complex[early + EchoesUpTo(LongestEchoSeconds)];
        void Fill(Span<Complex> echoes, double f, Complex carrier)
        {
            var step = Delay.Turn(f, spacing);
            echoes[0] = carrier * Delay.Turn(f, earliest);
            for (var k = 1; k < echoes.Length; k++)
            {
                echoes[k] = echoes[k - 1] * step;
            }
        }

        var fit = new LeastSquares(factors.Length);
        var stride = Stride(far, hertz);
        for (var i = 0; i < hertz.Length; i += stride)
        {
            var bounce = 1 / (1 - (farMismatch[i] * far.SourceMatch[i]));
            Fill(factors.AsSpan(0, early), hertz[i], 1);
            Fill(factors.AsSpan(early), hertz[i], roundTrip[i] * far.Tracking[i] / far.Tracking[0].Magnitude);
            fit.Add(factors, seen[i] - (roundTrip[i] * far.SourceMatch[i] * bounce));
        }

        var weights = fit.Solve(damping: 1e-4 * hertz.Length / stride).Values;
        var mismatch = new Complex[hertz.Length];
        for (var i = 0; i < hertz.Length; i++)
        {
            Fill(factors.AsSpan(0, early), hertz[i], 1);
            for (var k = 0; k < early; k++)
            {
                mismatch[i] += weights[k] * factors[k];
            }
        }

        return mismatch;
    }
}
