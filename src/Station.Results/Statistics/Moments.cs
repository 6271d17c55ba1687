using System.Runtime.CompilerServices;

namespace Station.Results.Statistics;

/// <summary>Count, mean and spread, gathered a value at a time.</summary>
internal struct Moments
{
    // Sums are taken about the first value, so that a small spread on a large mean keeps its digits.
    private double origin;
    private double sum;
    private double squares;

    public int Count { get; private set; }

    public double Least { get; private set; }

    public double Greatest { get; private set; }

    public readonly double Mean => origin + (sum / Count);

    public readonly double SumOfSquares => Count == 0 ? 0 : Math.Max(0, squares - (sum * sum / Count));

    /// <summary>The sample deviation, with n − 1.</summary>
    public readonly double Deviation => Math.Sqrt(SumOfSquares / (Count - 1));

    public static Moments Of(ReadOnlySpan<double> values)
    {
        var moments = default(Moments);
        foreach (var value in values)
        {
            moments.Add(value);
        }

        return moments;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (Count++ == 0)
        {
            origin = Least = Greatest = value;
        }

        sum += value - origin;
        squares += (value - origin) * (value - origin);
        Least = double.MinNative(Least, value);
        Greatest = double.MaxNative(Greatest, value);
    }
}
