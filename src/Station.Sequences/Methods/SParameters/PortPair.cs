using Station.Fixtures.Reasons;
using Station.Sequences.Limits;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.SParameters;

/// <summary>What the traces of one pair show within one band, or why they are no measurement.</summary>
/// <param name="FloorDb">The loss that noise and crosstalk alone would show.</param>
internal sealed record PairReading(List<BandScan> Scans, double FloorDb, Reason? Problem = null);

/// <summary>From one port of a unit to another, or back to itself.</summary>
/// <param name="AndBack">Whether the other direction is judged too.</param>
internal sealed record PortPair(int From, int To, bool AndBack = false)
{
    private const double GreatestGainDb = 0.2;

    private bool IsReflection => From == To;

    public PairReading Read(Traces traces, BandLimit band, ProductSpec product)
    {
        List<BandScan> Scan(Traces? some, int to, int from) =>
        [
            .. (some?.Of(to, from) ?? []).Select(trace => BandScan.Of(trace, band, product.MaxStepHertz) with
            {
                Spread = some?.Spread is { } spread ? hertz => spread(to, from, hertz) : null,
            }),
        ];

        var forward = Scan(traces, To, From);
        if (IsReflection)
        {
            return Checked(forward, double.PositiveInfinity, gain: null);
        }

        List<BandScan> both = [.. forward, .. Scan(traces, From, To)];
        var floorDb = Scan(traces.Floor, To, From)
            .Concat(Scan(traces.Floor, From, To))
            .Min(scan => (double?)scan.Least.Value);
        var gain = product.IsPassive ? GainIn(both) : null;
        return Checked(AndBack ? both : forward, floorDb ?? double.PositiveInfinity, gain);
    }

    /// <summary>A trace that was not measured is a problem only where no other was.</summary>
    private static PairReading Checked(List<BandScan> scans, double floorDb, Reason? gain)
    {
        var measured = scans.FindAll(scan => !scan.IsEmpty);
        var problem = scans.Count == 0
            ? SweepReasons.NoTrace
            : (measured.Count > 0 ? measured : scans).Find(scan => scan.Problem is not null)?.Problem;
        return new PairReading(measured, floorDb, problem ?? gain);
    }

    private static Reason? GainIn(List<BandScan> scans) =>
        scans.MinBy(scan => scan.Least.Value)?.Least is { Value: < -GreatestGainDb - Limit.Rounding } least
            ? SweepReasons.Gain(-least.Value, Wording.Megahertz(least.Hertz))
            : null;
}
