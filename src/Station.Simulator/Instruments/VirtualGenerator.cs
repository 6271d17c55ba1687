using Station.Simulator.Hardware;
using static System.FormattableString;

namespace Station.Simulator.Instruments;

/// <summary>A Rohde &amp; Schwarz SMB100A or a Rigol DSG3000B.</summary>
internal sealed class VirtualGenerator : ScpiInstrument
{
    private double hertz = 1e9;
    private double dbm = -30;
    private bool isOn;

    public VirtualGenerator(World world, string model)
        : base(world, model == "rs-smb100a"
            ? "Rohde&Schwarz,SMB100A,SIMULATED,4.20"
            : "Rigol Technologies,DSG3136B,SIMULATED,00.01")
    {
        var level = model == "rs-smb100a" ? "[SOURce:]POWer[:LEVel]" : "[SOURce:]LEVel";
        var highestHertz = model != "rs-smb100a" ? 13.6e9 : world.Wiring.Receiver is null ? 3.2e9 : 31.8e9;
        Clamped("[SOURce:]FREQuency[:CW]", 9e3, highestHertz, () => hertz, value => Apply(value, dbm, isOn));
        Clamped(level, -120, 25, () => dbm, value => Apply(hertz, value, isOn));
        Flag("OUTPut[:STATe]", () => isOn, on => Apply(hertz, dbm, on));
        Command("SYSTem:PRESet", _ => Reset());
        if (model == "rigol-dsg3000")
        {
            Lacks("SYSTem:ERRor[:NEXT]", "*OPC", "*RST", "*CLS", "*WAI");
            Query("[SOURce:]FREQuency", _ => hertz switch
            {
                >= 1e9 => Invariant($"{hertz / 1e9:0.00000000000}GHz"),
                >= 1e6 => Invariant($"{hertz / 1e6:0.00000000}MHz"),
                _ => Invariant($"{hertz / 1e3:0.00000}kHz"),
            });
            Query(level, _ => Invariant($"{dbm:0.00}"));
        }
    }

    public override void PowerOff() => Reset();

    protected override void Reset() => Apply(1e9, -30, on: false);

    private void Apply(double newHertz, double newDbm, bool on)
    {
        if (on && !isOn)
        {
            World.Schedule.Note(BenchEvent.GeneratorOn, World.Now);
        }

        (hertz, dbm, isOn) = (newHertz, newDbm, on);
        World.Signal.Output = on ? (hertz, dbm) : null;
    }
}
