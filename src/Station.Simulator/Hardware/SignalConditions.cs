namespace Station.Simulator.Hardware;

/// <summary>How the shielding set-up departs from its <see cref="SignalParts"/> now. The station is not told.</summary>
internal sealed class SignalConditions
{
    /// <summary>Further loss between the source and the sockets.</summary>
    public double FeedLossDb { get; set; }

    /// <summary>The gain that the amplifiers have lost.</summary>
    public double GainLossDb { get; set; }

    /// <summary>After so many more sweeps, nothing reaches the receiver from any transducer.</summary>
    public int SweepsUntilDeaf { get; set; } = int.MaxValue;

    /// <summary>How far the signals of powered equipment move with each sweep of the receiver.</summary>
    public double DriftHertz { get; set; }

    /// <summary>Further loss of a probe, by its index and the frequency in Hz.</summary>
    public Func<int, double, double> ProbeLossDb { get; set; } = (_, _) => 0;

    /// <summary>How much weaker the pilot loop is to a probe than its mean. No real loop is flat.</summary>
    public Func<int, double, double> PilotShapeDb { get; set; } =
        (probe, hertz) => 1.3 * Math.Sin((2.6 * Math.Log10(hertz / 1e6)) + probe);

    /// <summary>What a connected socket leaks by itself, as the attenuation of a unit that leaks as much.</summary>
    public double FixtureDb { get; set; } = 128;

    /// <summary>The phase of that leak against the unit's. Null gives each unit and frequency one of its own.</summary>
    public double? FixtureRadians { get; set; }

    /// <summary>How far the generator's frequency reference lies from the spectrum analyser's.</summary>
    public double ReferencePpm { get; set; } = 1.5;

    public List<Broadcast> Broadcasts { get; } = [];
}

/// <summary>A transmitter outside the bench.</summary>
/// <param name="Dbm">At the output of a probe, a clamp or an antenna.</param>
/// <param name="NeedsUnit">Whether it is heard only while a connected unit serves as its aerial.</param>
internal sealed record Broadcast(double Hertz, double WidthHertz, double Dbm, bool NeedsUnit = true)
{
    public bool IsIn(double centreHertz, double spanHertz) =>
        Math.Abs(Hertz - centreHertz) <= (WidthHertz + spanHertz) / 2;
}
