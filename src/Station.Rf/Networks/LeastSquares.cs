using System.Numerics;

namespace Station.Rf.Networks;

/// <summary>Complex linear least squares, in which unknowns that the readings do not fix stay near zero.</summary>
internal sealed class LeastSquares(int unknowns)
{
    private readonly Complex[] normal = new Complex[unknowns * unknowns];
    private readonly Complex[] right = new Complex[unknowns];

    public void Add(ReadOnlySpan<Complex> factors, Complex reading)
    {
        for (var row = 0; row < unknowns; row++)
        {
            var conjugate = Complex.Conjugate(factors[row]);
            right[row] += conjugate * reading;
            for (var column = row; column < unknowns; column++)
            {
                normal[(row * unknowns) + column] += conjugate * factors[column];
            }
        }
    }

    /// <param name="damping">The variance of a reading over that which an unknown is expected to have.</param>
    /// <returns>The unknowns, and the variance of each over that of a reading.</returns>
    public (Complex[] Values, double[] Variances) Solve(double damping)
    {
        var n = unknowns;
        var (inverse, damped) = (new Complex[n * n], new Complex[n * n]);
        for (var row = 0; row < n; row++)
        {
            for (var column = row; column < n; column++)
            {
                damped[(row * n) + column] = normal[(row * n) + column];
                damped[(column * n) + row] = Complex.Conjugate(normal[(row * n) + column]);
            }

            damped[(row * n) + row] += damping;
            inverse[(row * n) + row] = 1;
        }

        SquareMatrix.Divide(inverse, damped, n);
        var (values, variances) = (new Complex[n], new double[n]);
        for (var row = 0; row < n; row++)
        {
            variances[row] = inverse[(row * n) + row].Real;
            for (var column = 0; column < n; column++)
            {
                values[row] += inverse[(row * n) + column] * right[column];
            }
        }

        return (values, variances);
    }
}
