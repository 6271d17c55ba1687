using System.Numerics;

namespace Station.Rf.Networks;

/// <summary>The straight line through the phase of a wave that has travelled for some time.</summary>
/// <param name="RadiansAtZero">Where the line meets zero frequency, within ±π.</param>
internal readonly record struct Delay(double Seconds, double RadiansAtZero)
{
    public static Delay Of(double[] hertz, Complex[] wave)
    {
        // No wave arrives early, so a large step in phase is a step back.
        var phases = new double[wave.Length];
        phases[0] = wave[0].Phase;
        for (var i = 1; i < wave.Length; i++)
        {
            var step = (wave[i] * Complex.Conjugate(wave[i - 1])).Phase;
            phases[i] = phases[i - 1] + (step > Math.PI / 4 ? step - Math.Tau : step);
        }

        var (meanHertz, meanPhase) = (hertz.Average(), phases.Average());
        var slope = hertz.Zip(phases, (f, phase) => (f - meanHertz) * (phase - meanPhase)).Sum()
            / hertz.Sum(f => (f - meanHertz) * (f - meanHertz));
        return new Delay(-slope / Math.Tau, Math.IEEERemainder(meanPhase - (slope * meanHertz), Math.Tau));
    }

    public static Complex Turn(double hertz, double seconds) =>
        Complex.FromPolarCoordinates(1, -Math.Tau * hertz * seconds);
}
