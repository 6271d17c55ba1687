using System.Numerics;

namespace Station.Rf.Networks;

/// <summary>Recognises what analysers write in the place of a parameter that they did not measure.</summary>
public static class Filler
{
    /// <summary>A loss of 99 dB. A real trace as deep as that is noisy.</summary>
    private const double DeepPower = 1.26e-10;

    /// <summary>Whether a value is exactly 0 dB at 0°, which is what two zeros mean in a file of decibels.</summary>
    public static bool IsUnity(Complex s) => s == Complex.One;

    /// <summary>Whether a whole trace is one stand-in: zero, 0 dB at 0°, or a figure such as −100 dB.</summary>
    public static bool Fills(ReadOnlySpan<Complex> trace) => trace switch
    {
        [var only] => only == Complex.Zero,
        [var first, ..] => (IsUnity(first) || Loss.Power(first) <= DeepPower) && !trace.ContainsAnyExcept(first),
        _ => false,
    };

    /// <summary>Whether a value repeats exactly over so many points, or over all. A noisy one never does.</summary>
    public static bool Repeats(ReadOnlySpan<Complex> trace, int points)
    {
        var run = 1;
        for (var i = 1; i < trace.Length; i++)
        {
            run = trace[i] == trace[i - 1] ? run + 1 : 1;
            if (run == Math.Min(points, trace.Length))
            {
                return true;
            }
        }

        return false;
    }
}
