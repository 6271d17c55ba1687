using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Sequences.Limits;

namespace Station.Sequences.Methods.Shielding;

/// <summary>A probe, a clamp or an antenna, with the way from a source through a fed connector to it and on.</summary>
internal sealed record Sensor
{
    /// <summary>Two readings of a unit that has not moved differ this much, with k = 2.</summary>
    private const double RepeatsDb = 0.3;

    /// <summary>The same for the highest level that a person finds.</summary>
    private const double RepeatsByHandDb = 1;

    /// <summary>Its name in a calibration.</summary>
    public required string Key { get; init; }

    public required string Name { get; init; }

    public required DbTable Loss { get; init; }

    public required DbTable[] Gains { get; init; }

    /// <summary>Pads, cables and switches, before the unit and behind the amplifier.</summary>
    public required DbTable[] Cabling { get; init; }

    /// <summary>NaN where the bench file gives none.</summary>
    public required double StatedPilotDb { get; init; }

    /// <summary>What every reading with it is uncertain by, with k = 2.</summary>
    public required double UncertaintyDb { get; init; }

    public required Func<RfLease, CancellationToken, Task> RouteAsync { get; init; }

    /// <summary>The reason for a pilot that reads wrong: by name, frequency, level found and level due.</summary>
    public required Func<string, string, double, double, Reason> Dead { get; init; }

    /// <summary>Its place among the bench's probes. Null for a clamp or an antenna.</summary>
    public int? ProbeIndex { get; init; }

    public bool IsSwept { get; init; }

    public bool IsMoved { get; init; }

    public (double FromHertz, double ToHertz)? Band { get; init; }

    public IEnumerable<DbTable> Tables => [Loss, .. Gains, .. Cabling];

    /// <summary>The probes as the generator and the spectrum analyser use them.</summary>
    public static IEnumerable<Sensor> Probes(ShieldingSetup setup, int feed) => setup.Probes.Select((probe, index) =>
        new Sensor
        {
            Key = $"probe {probe.Name} at {string.Join(',', probe.Relays)} from {feed + 1}",
            Name = probe.Name,
            Loss = probe.Loss,
            Gains = [setup.AmplifierGain],
            Cabling = [.. setup.FeedLosses, .. setup.ReceiveLosses],
            StatedPilotDb = probe.PilotDb,
            UncertaintyDb = WithRepeatability(setup.UncertaintyDb, probe.IsMoved),
            RouteAsync = (rf, cancel) => rf.RouteProbeAsync(feed, index, cancel),
            Dead = ShieldingReasons.ProbeDead,
            ProbeIndex = index,
            IsMoved = probe.IsMoved,
            Band = probe.Band,
        });

    /// <summary>The fixed probes as the network analyser uses them.</summary>
    public static IEnumerable<Sensor> SweptProbes(ShieldingSetup setup, int feed) =>
        from probe in Probes(setup, feed)
        where !probe.IsMoved
        select probe with
        {
            Key = $"swept {probe.Key}",
            Gains = [setup.AmplifierGain, setup.Swept!.Gain],
            Cabling = [.. setup.Swept.FeedLosses, .. setup.Swept.ReceiveLosses],
            RouteAsync = (rf, cancel) => rf.RouteSweptProbeAsync(feed, probe.ProbeIndex!.Value, cancel),
            IsSwept = true,
        };

    public static double WithRepeatability(double tablesDb, bool isByHand) =>
        double.Hypot(tablesDb, isByHand ? RepeatsByHandDb : RepeatsDb);

    public bool Serves(double hertz) => Band is not var (from, to)
        || (hertz >= from - BandLimit.SameHertz && hertz <= to + BandLimit.SameHertz);

    public bool Reaches(double hertz) => Serves(hertz) && Tables.All(table => table.Covers(hertz));

    public double GainDb(double hertz) => Gains.Sum(gain => gain.At(hertz));

    /// <summary>The loss from the source to the receiver with a unit of no shielding at all.</summary>
    public double TablesDb(double hertz) => Cabling.Sum(loss => loss.At(hertz)) + Loss.At(hertz) - GainDb(hertz);
}
