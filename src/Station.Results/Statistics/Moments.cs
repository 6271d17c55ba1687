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

    /// <summary>From a summary that was made elsewhere, as by a database. The extremes are then not known.</summary>
    /// <param name="sumOfSquares">About the mean: the population variance times the count.</param>
    public static Moments Of(int count, double mean, double sumOfSquares) =>
        new() { Count = count, origin = mean, squares = sumOfSquares, Least = double.NaN, Greatest = double.NaN };

    /// <summary>The moments of both sets of values together.</summary>
    public readonly Moments With(Moments other)
    {
        if (Count == 0 || other.Count == 0)
        {
            return Count == 0 ? other : this;
        }

        var (count, apart) = (Count + other.Count, other.Mean - Mean);
        var between = apart * apart * Count * other.Count / count;
        return Of(count, Mean + (apart * other.Count / count), SumOfSquares + other.SumOfSquares + between) with
        {
            Least = Math.Min(Least, other.Least),
            Greatest = Math.Max(Greatest, other.Greatest),
        };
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
