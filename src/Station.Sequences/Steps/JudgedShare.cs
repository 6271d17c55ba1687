using Station.Fixtures.Tables;
using Station.Sequences.Limits;

namespace Station.Sequences.Steps;

/// <summary>
/// Tells a table whose frequencies are in the wrong unit, or which barely touches the limits, from a wide scan.
/// </summary>
internal sealed class JudgedShare(Table table, IReadOnlyList<BandLimit> bands, int judged)
{
    /// <summary>No receiver tunes above this.</summary>
    private const double HighestHertz = 120e9;

    /// <summary>A wrong unit moves a scan 1000 times. An honest one seldom ends this far past the limits.</summary>
    private const double MostOvershoot = 300;

    /// <summary>So many readings in the bands are a scan through them, however far it goes on.</summary>
    private const int LeastScan = 10;

    private const string UnitAdvice = "check the unit of the frequencies in the header";

    private static readonly double[] OtherUnits = [1e-6, 1e-3, 1e3];

    private readonly IReadOnlyList<double> megahertz = table.Numbers(Column.Frequency.Name);

    /// <summary>Why the table can give no verdict at all, or null.</summary>
    public string? WhyNoVerdict()
    {
        var (top, limitsTop) = (megahertz.Max() * 1e6, bands.Max(band => band.ToHertz));
        return judged == 0 ? $"no reading lies in any band: they {Spans()}"
            : top > Math.Max(HighestHertz, limitsTop) || (IsUnder(0.5) && top > MostOvershoot * limitsTop)
                ? $"{Count()}, and no scan for these limits goes so far: the readings {Spans()}; {UnitAdvice}"
            : null;
    }

    /// <summary>Why the readings that lie in the bands are too few for a pass, or null. They can still fail.</summary>
    public string? WhyNoPass() =>
        (judged < LeastScan && (IsUnder(0.25) || (IsUnder(0.5) && OtherUnits.Any(FitsMore))))
        || (IsUnder(0.1) && OnlyTouchesBands())
            ? $"{Count()}, which is too little for a pass: the readings {Spans()}; {UnitAdvice}, and the plan"
            : null;

    private bool IsUnder(double share) => judged < share * table.Rows;

    /// <summary>A fine scan for other limits may reach a little way into these with many readings.</summary>
    private bool OnlyTouchesBands()
    {
        var (from, to) = (megahertz.Min() * 1e6, megahertz.Max() * 1e6);
        return bands.All(band =>
            Math.Min(to, band.ToHertz) - Math.Max(from, band.FromHertz) < 0.1 * (band.ToHertz - band.FromHertz));
    }

    private bool FitsMore(double unit) =>
        megahertz.Count(each => bands.Any(band => band.Holds(each * 1e6 * unit))) > judged;

    private string Count() => $"only {judged} of {table.Rows} readings can be judged";

    private string Spans() =>
        $"run from {Wording.Megahertz(megahertz.Min() * 1e6)} to {Wording.Megahertz(megahertz.Max() * 1e6)}, "
        + $"and the limits from {Wording.Megahertz(bands.Min(band => band.FromHertz))} "
        + $"to {Wording.Megahertz(bands.Max(band => band.ToHertz))}";
}
