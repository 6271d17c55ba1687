using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>
/// A Rohde &amp; Schwarz FSV, a Siglent SSA3000X or a Rigol DSA815. Max-hold keeps its peak until it is left.
/// </summary>
internal sealed class VirtualSpectrumAnalyser : ScpiInstrument
{
    private const double NoiseDbmPerHertz = -148;
    private const double PeakOverMeanDb = 8;
    private const double EmptyTraceDbm = -200;

    private double centre;
    private double span;
    private double bandwidth;
    private double reference;
    private bool isContinuous;
    private bool isHolding;
    private bool isMarkerOn;
    private int searchesSeen;
    private double trace;
    private (double At, double Dbm)? arriving;
    private double marker = 9.91e37;

    public VirtualSpectrumAnalyser(World world, string model)
        : base(world, model switch
        {
            "rs-fsv" => "Rohde&Schwarz,FSV-3,SIMULATED,3.40",
            "siglent-ssa3000x" => "Siglent Technologies,SSA3021X,SIMULATED,1.3.9",
            _ => "Rigol Technologies,DSA815,SIMULATED,00.01.19",
        })
    {
        var isSiglent = model == "siglent-ssa3000x";
        var isRigol = model == "rigol-dsa800";
        var resolution = isSiglent ? "BWIDth" : "BANDwidth";
        DiesOfUnknownQuery = isRigol;
        Reset();

        // A DSA815 ends at 1.5 GHz. The others are modelled as far as GB 13836-2000 takes a passive.
        Clamped("[SENSe:]FREQuency:CENTer", 9e3, isRigol ? 1.5e9 : 1.8e9, () => centre, hertz => centre = hertz);
        Clamped("[SENSe:]FREQuency:SPAN", 100, 1.5e9, () => span, hertz => span = hertz);
        Clamped($"[SENSe:]{resolution}[:RESolution]", 100, 1e6, () => bandwidth, hertz => bandwidth = hertz);
        var window = isRigol ? ":WINdow" : isSiglent ? ":WINDow" : "[:WINDow]";
        Clamped($"DISPlay{window}:TRACe#:Y[:SCALe]:RLEVel", -100, 20, () => reference, dbm => reference = dbm);
        Flag("INITiate:CONTinuous", () => isContinuous, on => isContinuous = on);
        Command(isSiglent || isRigol ? "TRACe#:MODE" : "DISPlay[:WINDow]:TRACe#:MODE", SetTraceMode);
        Command("INITiate[:IMMediate]", _ => StartSweep());
        Flag("CALCulate:MARKer#:STATe", () => isMarkerOn, on => isMarkerOn = on);
        Command(isSiglent ? "[SENSe:]DETector:TRACe#" : "[SENSe:]DETector", call => call.Choice("POSitive"));
        Command(isRigol ? "CALCulate:MARKer#:MAXimum:MAX" : "CALCulate:MARKer#:MAXimum[:PEAK]", _ => marker = Trace());
        Query("CALCulate:MARKer#:X", _ => Scientific(centre));
        Query("CALCulate:MARKer#:Y", _ => Scientific(isMarkerOn || !(isSiglent || isRigol) ? marker : 9.91e37));
        Lacks(isSiglent ? ["SYSTem:ERRor[:NEXT]"] : []);
    }

    protected override double BusyUntil => arriving?.At ?? 0;

    protected override void Reset()
    {
        centre = 750e6;
        span = 1.5e9;
        bandwidth = 1e6;
        reference = 0;
        isContinuous = true;
        isHolding = false;
        isMarkerOn = false;
        trace = EmptyTraceDbm;
        arriving = null;
    }

    private void SetTraceMode(Call call)
    {
        var hold = call.Choice("WRITe", "MAXHold") == "MAXH";
        if (!hold)
        {
            trace = EmptyTraceDbm;
            arriving = null;
            searchesSeen = World.Signal.Searches;
        }

        isHolding = hold;
    }

    private void StartSweep()
    {
        Trace();
        arriving = (World.Now + 0.017 + (2.5 * span / (bandwidth * bandwidth)), Level(searching: false));
    }

    private double Trace()
    {
        if (arriving is var (at, dbm) && World.Now >= at)
        {
            trace = isHolding ? Math.Max(trace, dbm) : dbm;
            arriving = null;
        }

        if (isContinuous)
        {
            var searching = isHolding && searchesSeen != World.Signal.Searches;
            trace = Math.Max(isHolding ? trace : EmptyTraceDbm, Level(searching));
        }

        return trace;
    }

    private double Level(bool searching)
    {
        var attenuator = Math.Max(0, reference + 20);
        var floor = NoiseDbmPerHertz + (10 * Math.Log10(bandwidth)) + attenuator + PeakOverMeanDb;
        var excess = World.Faults.Find(Fault.NoiseFloorHigh) is { } fault ? 20 + (20 * fault.Draw) : 0;
        var noise = floor + World.Random.Between(-0.7, 0.7) + excess;
        var signal = World.Signal.ReceivedDbm(centre, span, searching) + World.Random.Between(-0.05, 0.05);
        return Math.Min(SignalPath.Together(noise, signal), reference + 10);
    }
}
