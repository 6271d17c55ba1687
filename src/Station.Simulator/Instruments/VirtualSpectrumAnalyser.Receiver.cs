using Station.Simulator.Hardware;
using Station.Simulator.Units;
using static System.FormattableString;

namespace Station.Simulator.Instruments;

/// <summary>
/// Whole traces, detectors and EMI filters. The FSV and the Siglent have their EMI options, and the Rigol has not.
/// </summary>
internal sealed partial class VirtualSpectrumAnalyser
{
    /// <summary>More than this at the mixer, from anywhere in the spectrum, lowers every reading.</summary>
    private const double CompressionDbm = -5;

    /// <summary>A quasi-peak detector that gets less time within one bandwidth reads low.</summary>
    private const double QuasiPeakSeconds = 0.5;

    private Detection detection;
    private bool hasEmiFilterOn;
    private bool averagesVoltage;
    private double? sweepSeconds;
    private double[] levels = [];

    private enum Detection
    {
        Peak,
        QuasiPeak,
        Average,
    }

    private static Refusal NoOption => new(-221, "Settings conflict");

    private double SweepSeconds => sweepSeconds ?? 2.5 * span / (bandwidth * bandwidth);

    private void AddReceiver(bool isSiglent, bool isRigol)
    {
        // In the order of Detection: each as it is sent, and as it is answered.
        string[] words = ["POSitive", isSiglent ? "QUASi" : "QPEak", isRigol ? "VAVerage" : "AVERage"];
        string[] replies = [.. words.Select(word => string.Concat(word.Where(char.IsUpper)))];
        var detector = isSiglent ? "[SENSe:]DETector:TRACe#" : "[SENSe:]DETector[:FUNCtion]";
        Command(detector, call =>
        {
            var wanted = (Detection)Array.IndexOf(replies, call.Choice(words));
            detection = isRigol && wanted == Detection.QuasiPeak ? throw NoOption : wanted;
        });
        Query(detector, _ => replies[(int)detection]);
        if (isRigol)
        {
            Flag("[SENSe:]BANDwidth:EMIFilter:STATe", () => false, on => hasEmiFilterOn = on ? throw NoOption : on);
        }
        else
        {
            var (header, on, off) = isSiglent ? ("FILTer", "EMI", "GAUSS") : ("BANDwidth[:RESolution]", "PULS", "NORM");
            Command($"[SENSe:]{header}:TYPE", call => hasEmiFilterOn = call.Choice(on, off) == on);
            Query($"[SENSe:]{header}:TYPE", _ => hasEmiFilterOn ? on : off);
        }

        Command("[SENSe:]AVERage:TYPE", call => averagesVoltage = call.Choice("LOGPower", "VOLTage") == "VOLT");
        Clamped("[SENSe:]SWEep:TIME", 0.01, 1500, () => SweepSeconds, seconds => sweepSeconds = seconds);
        Command("FORMat[:TRACe][:DATA]", call => call.Choice("ASCii"));
        Query("TRACe#[:DATA]", _ =>
        {
            var searching = isHolding && searchesSeen != World.Signal.Searches;
            var shown = (isContinuous ? Sweep(searching) : levels).Select(dbm => Invariant($"{dbm:0.00}"));
            var text = string.Join(isRigol ? ", " : ",", shown);
            return isRigol ? Invariant($"#9{text.Length + 1:D9} {text}") : isSiglent ? $"{text}," : text;
        });
    }

    private void ResetReceiver()
    {
        (detection, hasEmiFilterOn, sweepSeconds, levels) = (Detection.Peak, false, null, []);
        averagesVoltage = figures != Figures.Ssa3021X;
    }

    private double[] Sweep(bool searching)
    {
        var spectrum = World.Wiring.Receiver is null || World.Faults.Has(Fault.ReceiverDead)
            ? new Spectrum([], _ => double.NegativeInfinity)
            : World.Receiver.AtAnalyser(searching);
        var strongest = spectrum.Tones.Select(tone => tone.Dbm).DefaultIfEmpty(EmptyTraceDbm).Max();
        var compressionDb = Math.Max(0, strongest - AttenuationDb + GainDb - CompressionDbm);
        var step = span / (figures.Points - 1);
        var near = spectrum.Tones.Where(tone => Math.Abs(tone.Hertz - centre) < (span / 2) + (3 * bandwidth)).ToList();
        var ownNoise = figures.NoiseDbmPerHertz + AttenuationDb - GainDb;
        var excess = World.Faults.Find(Fault.NoiseFloorHigh) is { } fault ? 20 + (20 * fault.Draw) : 0;
        var (noiseDb, scatterDb) = detection switch
        {
            Detection.Peak => (PeakOverMeanDb, 1.5),
            Detection.QuasiPeak => (3, 0.3),
            _ => (averagesVoltage ? -1.05 : -2.51, 0.1),
        };
        var noiseBandwidthDb = 10 * Math.Log10(bandwidth * (hasEmiFilterOn ? 0.75 : 1.06));

        var trace = new double[figures.Points];
        for (var i = 0; i < trace.Length; i++)
        {
            var hertz = centre - (span / 2) + (i * step);
            var dbm = SignalPath.Together(ownNoise, spectrum.NoiseDbm(hertz)) + noiseBandwidthDb + noiseDb + excess
                + World.Random.Between(-scatterDb, scatterDb);
            foreach (var tone in near)
            {
                // The peak detector keeps the highest level between two points, and the others look at the point.
                var off = Math.Max(0, Math.Abs(tone.Hertz - hertz) - (detection == Detection.Peak ? step / 2 : 0));
                var filterDb = (hasEmiFilterOn ? 6 : 3) * Math.Pow(2 * off / bandwidth, 2);
                dbm = filterDb < 120 ? SignalPath.Together(dbm, Detected(tone) - filterDb - compressionDb) : dbm;
            }

            trace[i] = Math.Min(dbm, reference + 10);
        }

        return trace;
    }

    /// <summary>The mean of a burst's logarithm lies far under the mean of its voltage.</summary>
    private double Detected(Tone tone) => detection switch
    {
        Detection.Peak => tone.Dbm,
        Detection.Average => tone.Dbm - (tone.AverageDb * (averagesVoltage ? 1 : 2)),
        _ => tone.Dbm - tone.QuasiPeakDb
            + Math.Min(0, 20 * Math.Log10(SweepSeconds * bandwidth / span / QuasiPeakSeconds)),
    };
}
