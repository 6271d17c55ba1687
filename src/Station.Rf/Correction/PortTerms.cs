using System.Numerics;
using Station.Rf.Networks;

namespace Station.Rf.Correction;

/// <summary>The three errors between an analyser's port and the plane where standards were connected.</summary>
public sealed record PortTerms(Complex[] Directivity, Complex[] SourceMatch, Complex[] Tracking)
{
    /// <summary>Solves for the errors from three different standards: what each is, and what was read.</summary>
    public static PortTerms Solve(IReadOnlyList<(Complex[] Actual, Complex[] Read)> standards)
    {
        // Each standard gives: read = directivity + actual · read · match + actual · (tracking − directivity · match).
        var points = standards[0].Read.Length;
        var terms = new PortTerms(new Complex[points], new Complex[points], new Complex[points]);
        var unknowns = new Complex[9];
        var equations = new Complex[9];
        for (var point = 0; point < points; point++)
        {
            for (var k = 0; k < 3; k++)
            {
                var (actual, read) = (standards[k].Actual[point], standards[k].Read[point]);
                unknowns[k] = read;
                equations[k] = 1;
                equations[3 + k] = actual * read;
                equations[6 + k] = actual;
            }

            SquareMatrix.Divide(unknowns, equations, 3);
            terms.Directivity[point] = unknowns[0];
            terms.SourceMatch[point] = unknowns[1];
            terms.Tracking[point] = unknowns[2] + (unknowns[0] * unknowns[1]);
        }

        return terms;
    }

    /// <summary>The reflection at the calibration plane that gave this reading.</summary>
    public Complex[] Correct(Complex[] read)
    {
        var actual = new Complex[read.Length];
        for (var point = 0; point < read.Length; point++)
        {
            var net = read[point] - Directivity[point];
            actual[point] = net / (Tracking[point] + (SourceMatch[point] * net));
        }

        return actual;
    }
}
