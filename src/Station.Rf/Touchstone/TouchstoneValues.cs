using System.Numerics;
using System.Runtime.CompilerServices;
using Station.Rf.Networks;

namespace Station.Rf.Touchstone;

/// <summary>Turns the numbers of a Touchstone file into S-parameters.</summary>
internal static class TouchstoneValues
{
    /// <param name="network">Has the frequencies and the impedances, and is given the values.</param>
    /// <param name="order">The place in the file of each of its points, or null for the file's own order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Network network, TouchstoneHeader header, ReadOnlySpan<double> numbers, int[]? order)
    {
        var layout = header.Layout();
        var numbersPerPoint = numbers.Length / network.Points;
        var matrix = new Complex[header.Ports * header.Ports];
        var isPolar = header.Format != "RI";
        var isDb = header.Format == "DB";
        var isTriangular = header.IsTriangular;
        for (var point = 0; point < network.Points; point++)
        {
            var at = ((order?[point] ?? point) * numbersPerPoint) + 1;
            foreach (var (to, from) in layout)
            {
                var value = Value(numbers[at], numbers[at + 1], isPolar, isDb);
                at += 2;
                matrix[(to * header.Ports) + from] = value;
                if (isTriangular)
                {
                    matrix[(from * header.Ports) + to] = value;
                }
            }

            if (header.Parameter != 'S')
            {
                ToScattering(matrix, header, network.ReferenceOhms);
            }

            network.SetMatrix(point, matrix);
        }
    }

    /// <summary>One pair of numbers: real and imaginary, or a magnitude and an angle in degrees.</summary>
    public static Complex Value(double first, double second, bool isPolar, bool isDb)
    {
        // Caught before conversion, because −9.9e37 dB would otherwise become a perfect zero.
        if (!(Math.Abs(first) < Loss.ScpiInvalid && Math.Abs(second) < Loss.ScpiInvalid))
        {
            return Complex.NaN;
        }

        if (!isPolar)
        {
            return new Complex(first, second);
        }

        var magnitude = isDb ? Loss.Magnitude(-first) : first;
        if (magnitude < 0)
        {
            // Figures in dB under a header that says MA.
            return Complex.NaN;
        }

        var (sin, cos) = Math.SinCos(double.DegreesToRadians(second));
        return new Complex(magnitude * cos, magnitude * sin);
    }

    /// <summary>
    /// S = (z − I)(z + I)⁻¹ = (I − y)(I + y)⁻¹. Version 1 stores z and y normalised, version 2 in ohms and siemens.
    /// </summary>
    private static void ToScattering(Complex[] matrix, TouchstoneHeader header, IReadOnlyList<double> ohms)
    {
        var sign = header.Parameter == 'Z' ? 1 : -1;
        var sum = new Complex[matrix.Length];
        for (var i = 0; i < matrix.Length; i++)
        {
            var (row, column) = Math.DivRem(i, header.Ports);
            var normalised = matrix[i] * (header.IsVersion2 ? Math.Pow(ohms[row] * ohms[column], -0.5 * sign) : 1);
            var identity = row == column ? 1 : 0;
            matrix[i] = sign * (normalised - identity);
            sum[i] = normalised + identity;
        }

        SquareMatrix.Divide(matrix, sum, header.Ports);
    }
}
