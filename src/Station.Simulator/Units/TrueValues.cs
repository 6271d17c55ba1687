using Station.Rf.Networks;

namespace Station.Simulator.Units;

/// <summary>What perfect instruments would read of a unit. Only the demo's history is made of it.</summary>
public static class TrueValues
{
    public static Network Sweep(VirtualUnit unit, double[] hertz) => unit.At(hertz);

    public static double LeakageMilliamperes(VirtualUnit unit, double volts, double hertz) =>
        unit.Insulation.Amperes(volts, hertz).Magnitude * 1000;

    /// <summary>On the side where it leaks most.</summary>
    public static double ShieldingDb(VirtualUnit unit, double hertz) =>
        unit.Leak.AttenuationDb(hertz, unit.Leak.Bearing);
}
