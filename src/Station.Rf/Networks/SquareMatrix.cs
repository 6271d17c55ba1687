using System.Numerics;

namespace Station.Rf.Networks;

/// <summary>
/// Division of small complex matrices, stored row by row. It runs once for every frequency of every sweep, so it
/// works in place and allocates nothing.
/// </summary>
public static class SquareMatrix
{
    /// <summary>
    /// Replaces <paramref name="top"/> by top · bottom⁻¹ and spoils <paramref name="bottom"/>. A singular divisor
    /// leaves NaN, which no limit accepts.
    /// </summary>
    public static void Divide(Span<Complex> top, Span<Complex> bottom, int n)
    {
        // Gauss-Jordan by columns: whatever turns bottom into the identity turns top into the quotient.
        for (var step = 0; step < n; step++)
        {
            var pivot = LargestFrom(bottom.Slice(step * n, n), step);
            var scale = Reciprocal(bottom[(step * n) + pivot]);
            MovePivot(top, n, step, pivot, scale);
            MovePivot(bottom, n, step, pivot, scale);
            for (var column = 0; column < n; column++)
            {
                var factor = bottom[(step * n) + column];
                if (column == step || factor == Complex.Zero)
                {
                    continue;
                }

                for (var row = 0; row < n * n; row += n)
                {
                    top[row + column] -= factor * top[row + step];
                    bottom[row + column] -= factor * bottom[row + step];
                }
            }
        }
    }

    internal static Complex Reciprocal(Complex z) => Complex.Conjugate(z) * (1 / Loss.Power(z));

    private static int LargestFrom(ReadOnlySpan<Complex> row, int first)
    {
        var largest = first;
        for (var column = first + 1; column < row.Length; column++)
        {
            largest = Loss.Power(row[column]) > Loss.Power(row[largest]) ? column : largest;
        }

        return largest;
    }

    private static void MovePivot(Span<Complex> matrix, int n, int step, int pivot, Complex scale)
    {
        for (var row = 0; row < n * n; row += n)
        {
            (matrix[row + pivot], matrix[row + step]) = (matrix[row + step], matrix[row + pivot] * scale);
        }
    }
}
