using System.Numerics;

namespace Station.Simulator.Hardware;

/// <summary>The ordinary imperfections of a real bench's RF paths. The station is told none of them.</summary>
internal sealed record RfFlaws
{
    /// <summary>Coax between each port of the analyser and the matrix.</summary>
    public double LeadMetres { get; init; }

    /// <summary>How much warmer the bench is than it was at first.</summary>
    public double Kelvin { get; init; }

    /// <summary>The rms reflection at 1 GHz by which one mating of a connector differs from the mean.</summary>
    public double ConnectorScatter { get; init; }

    /// <summary>The same for one closing of a path's relays.</summary>
    public double RelayScatter { get; init; }

    /// <summary>In each connector's changeover relay, on the unit's side of the cut-off.</summary>
    public double ChangeoverHenries { get; init; }

    public ConnectorLeak? Leak { get; init; }

    public MatrixLeak? MatrixLeak { get; init; }

    /// <summary>A resonance that takes this share of the wave out of one path, before the cut-off.</summary>
    public (int Connector, double Share, Resonance At)? Notch { get; init; }

    /// <summary>A loss that has appeared in one connector's path.</summary>
    public (int Connector, double Db, bool BehindCutOff)? Loss { get; init; }

    /// <summary>A connector whose relays lead to another socket, through a cable that is so much longer.</summary>
    public (int Connector, double Seconds)? Misrouted { get; init; }

    /// <summary>A connector whose idle load has come off.</summary>
    public int? Unterminated { get; init; }
}

/// <summary>A leak between two connectors, on the unit's side of the cut-off relay.</summary>
/// <param name="Db">Between matched ports, at 65 MHz.</param>
/// <param name="IsCapacitive">Whether it rises with frequency and with the voltage on each line, or is level.</param>
internal sealed record ConnectorLeak(int First, int Second, double Db, bool IsCapacitive);

/// <summary>A leak between the paths to two connectors, which the cut-off relay does not stop.</summary>
/// <param name="Db">Between the analyser's ports. With a resonance, at its peak.</param>
internal sealed record MatrixLeak(int First, int Second, double Db, Resonance? At = null);

/// <param name="WidthHertz">Between the points of half power.</param>
internal sealed record Resonance(double Hertz, double WidthHertz)
{
    public Complex Response(double hertz) => 1 / new Complex(1, 2 * (hertz - Hertz) / WidthHertz);
}
