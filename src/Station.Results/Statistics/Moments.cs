using System.Numerics;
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

    public static Moments Of(ReadOnlySpan<double> values) =>
        values.IsEmpty ? default : Near(values[0], double.PositiveInfinity, values);

    /// <summary>Of the values that lie within reach of one of them. It takes several at a time, for speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Moments Near(double centre, double reach, ReadOnlySpan<double> values)
    {
        var (middle, furthest) = (new Vector<double>(centre), new Vector<double>(reach));
        var (sums, squares, least, greatest) = (Vector<double>.Zero, Vector<double>.Zero, middle, middle);
        var (counts, at) = (Vector<long>.Zero, 0);
        for (; at + Vector<double>.Count <= values.Length; at += Vector<double>.Count)
        {
            var some = new Vector<double>(values[at..]);
            var isNear = Vector.LessThanOrEqual(Vector.Abs(some - middle), furthest);
            some = Vector.ConditionalSelect(isNear, some, middle);
            counts -= isNear;
            sums += some - middle;
            squares += (some - middle) * (some - middle);
            least = Vector.MinNative(least, some);
            greatest = Vector.MaxNative(greatest, some);
        }

        var moments = new Moments { Count = (int)Vector.Sum(counts), origin = centre };
        moments.Least = moments.Greatest = centre;
        (moments.sum, moments.squares) = (Vector.Sum(sums), Vector.Sum(squares));
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            moments.Least = Math.Min(moments.Least, least[lane]);
            moments.Greatest = Math.Max(moments.Greatest, greatest[lane]);
        }

        foreach (var value in values[at..])
        {
            if (Math.Abs(value - centre) <= reach)
            {
                moments.Add(value);
            }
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
