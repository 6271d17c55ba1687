using Station.Simulator.Hardware;
using static System.FormattableString;

namespace Station.Simulator.Instruments;

/// <summary>
/// A Rohde &amp; Schwarz FSV, a Siglent SSA3000X or a Rigol DSA815. Max-hold keeps its peak until it is left. The
/// attenuator follows the reference level until it is set, and from then on limits it.
/// </summary>
internal sealed partial class VirtualSpectrumAnalyser : ScpiInstrument
{
    private const double PreamplifierDb = 20;
    private const double PeakOverMeanDb = 8;
    private const double EmptyTraceDbm = -200;

    private readonly Figures figures;
    private double centre;
    private double span;
    private double bandwidth;
    private double reference;
    private double? attenuation;
    private bool isAmplified;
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
            "rs-fsv" => $"Rohde&Schwarz,FSV-{(world.Wiring.Receiver is null ? 3 : 30)},SIMULATED,3.40",
            "siglent-ssa3000x" => "Siglent Technologies,SSA3021X,SIMULATED,1.3.9",
            _ => "Rigol Technologies,DSA815,SIMULATED,00.01.19",
        })
    {
        var isSiglent = model == "siglent-ssa3000x";
        var isRigol = model == "rigol-dsa800";
        var resolution = isSiglent ? "BWIDth" : "BANDwidth";
        DiesOfUnknownQuery = isRigol;
        figures = isRigol ? Figures.Dsa815 : isSiglent ? Figures.Ssa3021X : Figures.Fsv;
        Reset();

        // A DSA815 ends at 1.5 GHz. The others are modelled as far as GB 13836-2000 takes the bench's units.
        var isWide = !isRigol && world.Wiring.Receiver is not null;
        var topHertz = isWide ? (isSiglent ? 2.1e9 : 30e9) : isRigol ? 1.5e9 : 1.8e9;
        Clamped("[SENSe:]FREQuency:CENTer", 9e3, topHertz, () => centre, hertz => centre = hertz);
        Clamped("[SENSe:]FREQuency:SPAN", 100, isWide ? topHertz : 1.5e9, () => span, hertz => span = hertz);
        Clamped($"[SENSe:]{resolution}[:RESolution]", 100, 1e6, () => bandwidth, hertz => bandwidth = hertz);
        var window = isRigol ? ":WINdow" : isSiglent ? ":WINDow" : "[:WINDow]";
        Clamped($"DISPlay{window}:TRACe#:Y[:SCALe]:RLEVel", -100, 20, () => reference, SetReference);
        var attenuator = isSiglent || isRigol ? "[SENSe:]POWer[:RF]:ATTenuation" : "INPut:ATTenuation";
        Clamped(attenuator, 0, figures.MostAttenuationDb, () => AttenuationDb, SetAttenuation);
        Query(attenuator, _ => Invariant($"{AttenuationDb:0}"));
        Flag($"{attenuator}:AUTO", () => attenuation is null, on => attenuation = on ? null : AttenuationDb);
        if (isSiglent || isRigol)
        {
            Flag("[SENSe:]POWer[:RF]:GAIN[:STATe]", () => isAmplified, SetPreamplifier);
        }

        Flag("INITiate:CONTinuous", () => isContinuous, on => isContinuous = on);
        var mode = isSiglent || isRigol ? "TRACe#:MODE" : "DISPlay[:WINDow]:TRACe#:MODE";
        Command(mode, SetTraceMode);
        Query(mode, _ => isHolding ? "MAXH" : "WRIT");
        Command("INITiate[:IMMediate]", _ => StartSweep());
        Flag("CALCulate:MARKer#:STATe", () => isMarkerOn, on => isMarkerOn = on);
        AddReceiver(isSiglent, isRigol);
        Command(isRigol ? "CALCulate:MARKer#:MAXimum:MAX" : "CALCulate:MARKer#:MAXimum[:PEAK]", _ => marker = Trace());
        Query("CALCulate:MARKer#:X", _ => Scientific(centre));
        Query("CALCulate:MARKer#:Y", _ => Scientific(isMarkerOn || !(isSiglent || isRigol) ? marker : 9.91e37));
        Lacks(isSiglent ? ["SYSTem:ERRor[:NEXT]"] : []);
    }

    protected override double BusyUntil => arriving?.At ?? 0;

    /// <summary>Left to itself it never goes under 10 dB, and has 30 dB at a reference level of 0 dBm.</summary>
    private double AttenuationDb => attenuation ?? Math.Clamp(reference + 30 + GainDb, 10, figures.MostAttenuationDb);

    private double GainDb => isAmplified ? PreamplifierDb : 0;

    private double HighestReferenceDbm => (attenuation ?? figures.MostAttenuationDb) - GainDb + figures.MixerDbm;

    protected override void Reset()
    {
        centre = 750e6;
        span = 1.5e9;
        bandwidth = 1e6;
        reference = 0;
        attenuation = null;
        isAmplified = false;
        isContinuous = true;
        isHolding = false;
        isMarkerOn = false;
        trace = EmptyTraceDbm;
        arriving = null;
        ResetReceiver();
    }

    private void SetReference(double dbm) =>
        reference = dbm <= HighestReferenceDbm ? dbm : throw new Refusal(-221, "Settings conflict");

    private void SetAttenuation(double db)
    {
        attenuation = Math.Round(db);
        reference = Math.Min(reference, HighestReferenceDbm);
    }

    private void SetPreamplifier(bool on) =>
        isAmplified = on && !isAmplified && reference > HighestReferenceDbm - PreamplifierDb
            ? throw new Refusal(-220, "Parameter error")
            : on;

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
        arriving = (World.Now + figures.OverheadSeconds + SweepSeconds, Level(searching: false));
        levels = World.Wiring.Receiver is null ? [] : Sweep(searching: false);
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
        var floor = figures.NoiseDbmPerHertz + (10 * Math.Log10(bandwidth)) + AttenuationDb - GainDb + PeakOverMeanDb;
        var excess = World.Faults.Find(Fault.NoiseFloorHigh) is { } fault ? 20 + (20 * fault.Draw) : 0;
        var noise = floor + World.Random.Between(-0.7, 0.7) + excess;
        var signal = World.Signal.ReceivedDbm(centre, span, searching) + World.Random.Between(-0.05, 0.05);
        return Math.Min(SignalPath.Together(noise, signal), reference + 10);
    }

    /// <param name="NoiseDbmPerHertz">With no attenuation and no preamplifier.</param>
    /// <param name="MixerDbm">The most that a signal at the reference level may put on the mixer.</param>
    /// <param name="OverheadSeconds">What each sweep takes beyond its sweep time.</param>
    private sealed record Figures(
        double NoiseDbmPerHertz, double MostAttenuationDb, double MixerDbm, double OverheadSeconds, int Points)
    {
        public static Figures Fsv => new(-148, 75, -10, 0.017, 691);

        public static Figures Ssa3021X => new(-141, 51, -20, 0.017, 751);

        public static Figures Dsa815 => new(-135, 30, -10, 0.25, 601);
    }
}
