using System.Numerics;
using System.Runtime.CompilerServices;

namespace Station.Rf.Networks;

/// <summary>Converts between S and loss in dB, −20 lg |S|, and recognises values that mean "no reading".</summary>
public static class Loss
{
    /// <summary>
    /// The least value that means "no reading". SCPI writes infinity as 9.9e37 and not-a-number as 9.91e37, and in 32
    /// bits both are inexact.
    /// </summary>
    public const double ScpiInvalid = 9e37;

    /// <summary>Keeps the loss of an exact zero finite, at 300 dB.</summary>
    private const double LeastPower = 1e-30;

    public static double Db(Complex s) => DbOfPower(Power(s));

    public static double DbOfPower(double power) => 0 - (10 * Math.Log10(Math.Max(power, LeastPower)));

    /// <summary>The magnitude that has this loss.</summary>
    public static double Magnitude(double db) => Math.Exp(db * (-Math.Log(10) / 20));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Power(Complex s) => (s.Real * s.Real) + (s.Imaginary * s.Imaginary);

    /// <summary>False for NaN, infinity and SCPI's stand-ins for them.</summary>
    public static bool IsNumber(Complex s) => Power(s) < ScpiInvalid * ScpiInvalid;

    /// <summary>
    /// Whether a value means "not measured": a loss of 190 dB or more, which no analyser resolves. Files use −200 dB,
    /// −999 dB or zero.
    /// </summary>
    public static bool IsZero(Complex s) => Power(s) <= 1e-19;
}
