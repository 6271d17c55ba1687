using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>A step that listens for leaks, and so needs its sensors calibrated.</summary>
internal interface IListeningStep
{
    /// <summary>What it will ask of the sensors of a bench that can run it.</summary>
    IEnumerable<Listening> ListeningOn(BenchDefinition bench);
}

/// <summary>One sensor's part in a step: the frequencies at which it listens.</summary>
internal sealed record Listening(Sensor Sensor, Stimulus Stimulus, double[] Hertz)
{
    /// <summary>Gives each probe the frequencies in its band.</summary>
    public static List<Listening> Share(IEnumerable<Sensor> probes, Stimulus stimulus) =>
    [
        .. from probe in probes
           let hertz = Array.FindAll(stimulus.FrequenciesHertz, probe.Serves)
           where hertz.Length > 0
           select new Listening(probe, stimulus, hertz),
    ];

    /// <summary>What the probes lack to serve every frequency, or null.</summary>
    public static Reason? LackIn(IEnumerable<Sensor> probes, Stimulus stimulus)
    {
        var shares = Share(probes, stimulus);
        var unserved = stimulus.FrequenciesHertz.Except(shares.SelectMany(share => share.Hertz));
        return shares
            .Select(share => Stimulus.LackIn(share.Sensor.Tables, share.Hertz))
            .Concat(unserved.Select(hertz => ShieldingReasons.NeedsProbeFor(Megahertz(hertz))))
            .FirstOrDefault(lack => lack is not null);
    }
}
