using Station.Fixtures.Analysers;
using Station.Fixtures.Switching;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Benches;

/// <summary>How the network analyser feeds a unit from port 1, and hears the probes on port 2.</summary>
/// <param name="Relays">They turn the probes' amplifier to port 2.</param>
/// <param name="FeedLosses">Everything between port 1 and the unit.</param>
/// <param name="ReceiveLosses">Everything between the amplifier and port 2.</param>
/// <param name="Gain">Of a second amplifier on that way.</param>
public sealed record SweptSetup(
    Relay[] Relays, IReadOnlyList<DbTable> FeedLosses, IReadOnlyList<DbTable> ReceiveLosses, DbTable Gain)
{
    internal static MapShape Keys => new(
        "swept",
        Key.Required("relays", RelayShapes.Relays, "They turn the probes' amplifier to analyser port 2.", "1201"),
        Key.Required("feedLoss", Shape.List(DbTable.Shape), "The parts between port 1 and the socket.", "[2.5 dB]"),
        Key.Optional("receiveLoss", Shape.List(DbTable.Shape), "The parts in front of port 2.", "[3.5 dB, 1 dB]"),
        Key.Optional("gain", DbTable.Shape, "Of a second amplifier in front of port 2.", "24 dB"));

    /// <summary>A sweep over these rising frequencies, each with its IF bandwidth, at the bench's power.</summary>
    public static Sweep SweepOver(BenchDefinition bench, IEnumerable<(double Hertz, double BandwidthHertz)> points)
    {
        var segments = new List<Sweep.Segment>();
        foreach (var (hertz, bandwidth) in points)
        {
            if (segments is [.., var last]
                && last.BandwidthHertz == bandwidth
                && (last.Points == 1 || Math.Abs(last.HertzAt(last.Points) - hertz) < 0.01))
            {
                segments[^1] = last with { ToHertz = hertz, Points = last.Points + 1 };
            }
            else
            {
                segments.Add(new Sweep.Segment(hertz, hertz, 1, bandwidth));
            }
        }

        return new Sweep(segments, bench.Network!.Sweep.PowerDbm);
    }

    internal static SweptSetup Read(YamlValue value, RelayNotation relays)
    {
        var map = value.Map(Keys);
        return new SweptSetup(
            relays.Read(map["relays"]),
            ShieldingSection.ReadLosses(map["feedLoss"]),
            ShieldingSection.ReadLosses(map.Find("receiveLoss")),
            DbTable.ReadGain(map.Find("gain")));
    }
}
