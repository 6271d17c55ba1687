using System.Numerics;
using Station.Rf.Networks;

namespace Station.Rf.Correction;

/// <summary>The six errors of one direction of a two-port sweep.</summary>
public sealed record DirectionTerms(PortTerms Source, Complex[] LoadMatch, Complex[] Tracking, Complex[] Crosstalk)
{
    /// <summary>Solves from a sweep of a known thru, driven from port <paramref name="from"/> (0 or 1).</summary>
    public static DirectionTerms Solve(PortTerms source, Network thru, Network read, int from, Complex[] crosstalk)
    {
        var to = 1 - from;
        var load = Terminations.BehindThru(thru, from, source.Correct(read[from, from]));
        var tracking = new Complex[read.Points];
        for (var point = 0; point < read.Points; point++)
        {
            var (match, forward) = (source.SourceMatch[point], thru[to, from][point]);
            var mismatch = ((1 - (match * thru[from, from][point])) * (1 - (load[point] * thru[to, to][point])))
                - (match * load[point] * forward * thru[from, to][point]);
            tracking[point] = (read[to, from][point] - crosstalk[point]) * mismatch / forward;
        }

        return new DirectionTerms(source, load, tracking, crosstalk);
    }
}
