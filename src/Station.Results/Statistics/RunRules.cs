namespace Station.Results.Statistics;

public enum RuleSet
{
    /// <summary>Nelson's rules 1 to 3. More rules on many charts would give frequent false alarms.</summary>
    Basic,
    WesternElectric,
    Nelson,
}

/// <param name="Point">The place in the chart, from 0, of the point that completes the pattern.</param>
public sealed record Signal(int Point, string Pattern)
{
    /// <summary>The only rule that applies to a chart's spread panel.</summary>
    public const string OfSpread = "Spread past its limit";
}

/// <summary>Patterns that a stable process seldom makes. "Past" is strict, and a tie breaks a run.</summary>
internal static class RunRules
{
    private static readonly Rule Outlier = new("1 point past 3 sigma", 1, 0.0027, z => Math.Abs(z[0]) > 3);
    private static readonly Rule RunOfEight = new("8 points on one side", 8, 0.0078, z => Past(z, 0) == 8);
    private static readonly Rule RunOfNine = new("9 points on one side", 9, 0.0039, z => Past(z, 0) == 9);
    private static readonly Rule Trend = new("6 points rising or falling", 6, 0.0028, z => Past(Steps(z), 0) == 5);
    private static readonly Rule TwoOfThree = new("2 of 3 points past 2 sigma", 3, 0.0020, z => Past(z, 2) >= 2);
    private static readonly Rule FourOfFive = new("4 of 5 points past 1 sigma", 5, 0.0045, z => Past(z, 1) >= 4);
    private static readonly Rule Zigzag = new("14 points zigzagging", 14, 0.0046, z => Alternates(Steps(z)));
    private static readonly Rule Hugging = new(
        "15 points inside 1 sigma", 15, 0.0033, z => z.All(x => Math.Abs(x) < 1));
    private static readonly Rule Mixture = new(
        "8 points outside 1 sigma, on both sides", 8, 0.0001, z => z.All(x => Math.Abs(x) > 1) && Past(z, 1) < 8);

    /// <summary>How many signals a steady, normal process gives on such a chart, on average.</summary>
    public static double ByChance(ControlChart chart, RuleSet set)
    {
        var ofSpread = chart.Kind switch
        {
            ChartKind.Individuals => 0.0091,
            ChartKind.MeansAndRanges => 0.0046,
            _ => 0.002,
        };
        return (ofSpread * chart.Spread.Points.Length)
            + RulesOf(set).Sum(rule => rule.Chance * Math.Max(0, chart.Level.Points.Length + 1 - rule.Points));
    }

    public static List<Signal> Find(ControlChart chart, RuleSet set)
    {
        // The first value has no moving range.
        var late = chart.Level.Points.Length - chart.Spread.Points.Length;
        var wide = chart.Spread.Points.Index()
            .Where(spread => spread.Item > chart.Spread.Upper)
            .Select(spread => new Signal(late + spread.Index, Signal.OfSpread));
        return [.. Find(chart.Level, set).Concat(wide).OrderBy(signal => signal.Point)];
    }

    public static List<Signal> Find(ChartLine line, RuleSet set)
    {
        var sigma = (line.Upper - line.Centre) / 3;
        var z = sigma > 0 ? Array.ConvertAll(line.Points, point => (point - line.Centre) / sigma) : [];
        return
        [
            .. from point in Enumerable.Range(0, z.Length)
               from rule in RulesOf(set)
               where point + 1 >= rule.Points && rule.Holds(z[(point + 1 - rule.Points)..(point + 1)])
               select new Signal(point, rule.Pattern),
        ];
    }

    private static Rule[] RulesOf(RuleSet set) => set switch
    {
        RuleSet.WesternElectric => [Outlier, TwoOfThree, FourOfFive, RunOfEight],
        RuleSet.Nelson => [Outlier, RunOfNine, Trend, Zigzag, TwoOfThree, FourOfFive, Hugging, Mixture],
        _ => [Outlier, RunOfNine, Trend],
    };

    /// <summary>
    /// Counts the points beyond a distance on the side of the newest point. Zero unless the newest is one of them.
    /// </summary>
    private static int Past(double[] z, double distance) =>
        Math.Abs(z[^1]) > distance ? z.Count(each => each * Math.Sign(z[^1]) > distance) : 0;

    private static double[] Steps(double[] z) => [.. z.Zip(z.Skip(1), (earlier, later) => later - earlier)];

    private static bool Alternates(double[] steps) => steps.Zip(steps.Skip(1), (a, b) => a * b < 0).All(turns => turns);

    /// <param name="Chance">That a point of a steady, normal process completes the pattern.</param>
    /// <param name="Holds">Given the last <paramref name="Points"/> points, in sigmas from the centre.</param>
    private sealed record Rule(string Pattern, int Points, double Chance, Func<double[], bool> Holds);
}
