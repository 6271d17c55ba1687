using Station.Results.Analyses;
using Station.Results.Statistics;
using static System.FormattableString;

namespace Station.Host.Dashboards;

/// <summary>
/// Two histograms over each other, as outlines for an SVG 100 wide and high. Each has the same area, so that a day can
/// stand beside a month. A page has dozens, which plotly.js would take seconds to draw.
/// </summary>
/// <param name="Limits">Where the limits lie across the width, if they are near enough to show.</param>
internal sealed record TwoHistograms(
    double From, double To, string Subject, string Baseline, IReadOnlyList<string> Limits)
{
    /// <returns>Null where neither side has values.</returns>
    public static TwoHistograms? Of(SeriesPair pair)
    {
        var sides = new[] { pair.Subject.Values, pair.Baseline.Values }.OfType<Distribution>().ToList();
        if (sides.Count == 0)
        {
            return null;
        }

        var from = sides.Min(side => Math.Max(side.Sorted[0], side.Mean - (4 * side.Deviation ?? 0)));
        var to = sides.Max(side => Math.Min(side.Sorted[^1], side.Mean + (4 * side.Deviation ?? 0)));
        var span = to > from ? to - from : 1;
        var limits = new[] { pair.Series.Min, pair.Series.Max }.OfType<double>()
            .Where(limit => limit > from - span && limit < to + span)
            .ToList();
        (from, to) = (limits.Append(from).Min() - (span / 20), limits.Append(to).Max() + (span / 20));
        var bins = Math.Clamp((int)(2 * Math.Sqrt(sides.Min(side => side.Count))), 10, 40);
        double[] Shares(Distribution? side)
        {
            var shares = new double[bins];
            foreach (var value in side?.Sorted.Where(value => value >= from && value < to) ?? [])
            {
                shares[Math.Min(bins - 1, (int)((value - from) / (to - from) * bins))] += 1.0 / side!.Sorted.Length;
            }

            return shares;
        }

        var (subject, baseline) = (Shares(pair.Subject.Values), Shares(pair.Baseline.Values));
        var tallest = Math.Max(1e-9, subject.Concat(baseline).Max());
        return new TwoHistograms(
            from,
            to,
            Outline(subject, tallest),
            Outline(baseline, tallest),
            limits.ConvertAll(limit => Invariant($"{100 * (limit - from) / (to - from):0.#}")));
    }

    private static string Outline(double[] shares, double tallest) => "M0 100" + string.Concat(shares.Select(
        (share, bin) => Invariant($"V{100 - (96 * share / tallest):0.#}H{100.0 * (bin + 1) / shares.Length:0.#}")))
            + "V100";
}
