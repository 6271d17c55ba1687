using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Sequences.Prompts;
using Station.Sequences.Steps;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>
/// Reads a unit's leaks with every probe. A dead probe, generator or analyser reads as a perfect shield, so each
/// probe must also hear the socket's pilot loop at its known level, before and after.
/// </summary>
internal sealed class LeakSearch(ShieldingStep step, StepContext context, RfLease rf, CancellationToken cancel)
{
    private const double FloorMarginDb = 6;

    private readonly ShieldingSetup setup = context.Bench.Shielding!;
    private readonly LevelMeter meter = new(step.Stimulus, context, rf, cancel);
    private readonly double[] frequenciesHertz = step.Stimulus.FrequenciesHertz;

    public async Task<List<Leak>> RunAsync()
    {
        context.Notes["probes"] = setup.Probes.Any(probe => probe.IsMoved) ? "moved" : "fixed";
        var leaks = new List<Leak>();
        foreach (var (index, probe) in setup.Probes.Index())
        {
            await rf.ConnectAsync(false, cancel);
            await rf.RouteProbeAsync(step.Stimulus.Feed, index, cancel);
            await ProveProbeAsync(probe, [frequenciesHertz[0]]);

            await rf.ConnectAsync(true, cancel);
            var attenuations = await ReadUnitAsync(probe);

            await rf.ConnectAsync(false, cancel);
            var floors = await ProveProbeAsync(probe, frequenciesHertz);
            leaks.AddRange(frequenciesHertz.Select((hertz, i) => new Leak(hertz, attenuations[i], floors[i])));
        }

        await meter.ProveThroughAsync();
        await rf.ConfirmSignalsAsync(cancel);
        return leaks;
    }

    private async Task<List<double>> ReadUnitAsync(Probe probe)
    {
        var attenuations = new List<double>();
        foreach (var hertz in frequenciesHertz)
        {
            await meter.FeedAsync(hertz);
            Func<Task>? search = probe.IsMoved ? () => AskToSearchAsync(hertz) : null;
            attenuations.Add(await ReadAsync("leak", probe, hertz, search));
        }

        return attenuations;
    }

    private Task<Answer> AskToSearchAsync(double hertz)
    {
        var text = ShieldingReasons.MoveProbe(Megahertz(hertz));
        return context.AskAsync(new Prompt(PromptKind.MoveProbe, text) { Answers = [Answer.Ok] }, cancel);
    }

    /// <returns>The attenuation that noise alone would show, at each frequency.</returns>
    private async Task<List<double>> ProveProbeAsync(Probe probe, double[] frequencies)
    {
        var floors = new List<double>();
        await rf.GeneratorOffAsync();
        foreach (var hertz in frequencies)
        {
            var floor = await ReadAsync("floor", probe, hertz);
            floors.Add(floor);
            var limit = Math.Round(Stimulus.LeastDb(step.Limits, hertz), 9);
            if (floor < limit + FloorMarginDb)
            {
                throw new StationFaultException(
                    ShieldingReasons.FloorTooHigh(Megahertz(hertz), probe.Name, floor, limit + FloorMarginDb));
            }
        }

        foreach (var hertz in frequencies)
        {
            await meter.FeedAsync(hertz);
            var pilot = await ReadAsync("pilot", probe, hertz);
            if (Math.Abs(pilot - probe.PilotDb) > LevelMeter.ToleranceDb)
            {
                // If the signal still passes through the unit, the generator and the analyser are sound.
                await meter.ProveThroughAsync();
                throw new StationFaultException(
                    ShieldingReasons.ProbeDead(probe.Name, Megahertz(hertz), pilot, probe.PilotDb));
            }
        }

        return floors;
    }

    private async Task<double> ReadAsync(string kind, Probe probe, double hertz, Func<Task>? search = null) =>
        ShieldingStep.AttenuationDb(
            step.Stimulus.FedDbMicrovolts,
            probe.Loss.At(hertz),
            setup.AmplifierGain.At(hertz),
            await meter.LeakAsync($"{kind}.{probe.Name}", hertz, search));
}
