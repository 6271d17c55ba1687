using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Rf.Networks;
using Station.Sequences.Prompts;
using Station.Sequences.Runs;
using static System.FormattableString;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>
/// Reads a unit's leaks with every probe. A dead probe, generator or analyser reads as a perfect shield, so each
/// probe must also hear the socket's pilot loop at its known level, before and after.
/// </summary>
internal sealed class LeakSearch(ShieldingStep step, StepContext context, RfLease rf, CancellationToken cancel)
{
    private const double LevelToleranceDb = 3;
    private const double FloorMarginDb = 6;
    private const double AtFloorDb = 3;
    private const double DeepestThroughDb = 40;
    private const double ProbeReferenceDbm = -20;
    private const double ThroughReferenceDbm = 20;

    private readonly ShieldingSetup setup = context.Bench.Shielding!;

    public async Task<List<Leak>> RunAsync()
    {
        context.Notes["probes"] = setup.Probes.Any(probe => probe.IsMoved) ? "moved" : "fixed";
        var leaks = new List<Leak>();
        foreach (var (index, probe) in setup.Probes.Index())
        {
            await rf.ConnectAsync(false, cancel);
            await rf.RouteProbeAsync(step.Feed, index, cancel);
            await ProveProbeAsync(probe, [step.FrequenciesHertz[0]]);

            await rf.ConnectAsync(true, cancel);
            var attenuations = await ReadUnitAsync(probe);

            await rf.ConnectAsync(false, cancel);
            var floors = await ProveProbeAsync(probe, step.FrequenciesHertz);
            foreach (var (i, hertz) in step.FrequenciesHertz.Index())
            {
                leaks.Add(new Leak(hertz, attenuations[i], IsAtFloor: attenuations[i] > floors[i] - AtFloorDb));
            }
        }

        await ProveThroughAsync();
        await rf.ConfirmSignalsAsync(cancel);
        return leaks;
    }

    private async Task<List<double>> ReadUnitAsync(Probe probe)
    {
        var attenuations = new List<double>();
        foreach (var hertz in step.FrequenciesHertz)
        {
            await FeedAsync(hertz);
            Func<Task>? search = probe.IsMoved ? () => AskToSearchAsync(hertz) : null;
            attenuations.Add(await ReadAsync("leak", probe, hertz, search));
        }

        return attenuations;
    }

    private Task<Answer> AskToSearchAsync(double hertz)
    {
        var text = "Move the probe slowly all round the unit, touching it, "
            + $"then put it back in its cradle ({Megahertz(hertz)})";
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
            var limit = step.Limits.Where(band => band.Holds(hertz)).Max(band => band.Limit.Min + band.Limit.GuardBand);
            if (floor < limit + FloorMarginDb)
            {
                throw new StationFaultException(
                    $"the noise floor is too high: at {Megahertz(hertz)} probe {probe.Name} "
                    + Invariant($"resolves {floor:0.0} dB of shielding, and must resolve {limit + FloorMarginDb} dB"));
            }
        }

        foreach (var hertz in frequencies)
        {
            await FeedAsync(hertz);
            var pilot = await ReadAsync("pilot", probe, hertz);
            if (Math.Abs(pilot - probe.PilotDb) > LevelToleranceDb)
            {
                throw new StationFaultException(await ExplainPilotAsync(probe, hertz, pilot));
            }
        }

        return floors;
    }

    /// <summary>A signal that still passes through the unit clears the generator and the analyser.</summary>
    private async Task<string> ExplainPilotAsync(Probe probe, double hertz, double pilot)
    {
        await ProveThroughAsync();
        return $"probe {probe.Name} is dead or its path is wrong: "
            + Invariant($"at {Megahertz(hertz)} it reads the pilot as {pilot:0.0} dB instead of {probe.PilotDb} dB");
    }

    private async Task ProveThroughAsync()
    {
        await rf.RouteThroughAsync(step.Feed, step.Through, cancel);
        await rf.ConnectAsync(true, cancel);
        foreach (var hertz in step.FrequenciesHertz)
        {
            await FeedAsync(hertz);
            var loss = step.FedDbMicrovolts - await LevelAsync("through", hertz, ThroughReferenceDbm, search: null);
            if (loss > GreatestThroughLossDb(hertz))
            {
                throw new StationFaultException(
                    Invariant($"too little signal passes through the unit at {Megahertz(hertz)} ")
                    + Invariant($"({loss:0} dB is lost): ")
                    + "the generator is dead, or its path or the unit's contact is poor");
            }
        }
    }

    /// <summary>A poor contact at the feed would make the shield look better by as much as it loses.</summary>
    private double GreatestThroughLossDb(double hertz)
    {
        if (context.Traces?.Of(step.Through, step.Feed).FirstOrDefault() is not { } trace)
        {
            return step.ThroughLossDb + LevelToleranceDb;
        }

        var (below, above, share) = Interpolation.Locate(trace.Hertz, hertz);
        var measured = double.Lerp(Loss.Db(trace.Values[below]), Loss.Db(trace.Values[above]), share);
        return Math.Min(measured, DeepestThroughDb) + LevelToleranceDb;
    }

    private Task FeedAsync(double hertz) => rf.GeneratorOnAsync(hertz, step.GeneratorDbm(setup, hertz), cancel);

    private async Task<double> ReadAsync(string kind, Probe probe, double hertz, Func<Task>? search = null) =>
        ShieldingStep.AttenuationDb(
            step.FedDbMicrovolts,
            probe.Loss.At(hertz),
            setup.AmplifierGain.At(hertz),
            await LevelAsync($"{kind}.{probe.Name}", hertz, ProbeReferenceDbm, search));

    /// <summary>The level in dBµV where the 75-ohm system ends, before the pad and cable to the analyser.</summary>
    private async Task<double> LevelAsync(string name, double hertz, double referenceDbm, Func<Task>? search)
    {
        var dbm = await rf.PeakAsync(hertz, referenceDbm, search, cancel);
        var level = dbm + setup.ReceiveLosses.Sum(loss => loss.At(hertz)) + ShieldingStep.DbMicrovoltsAt0Dbm;
        context.Readings[Invariant($"{name}.{hertz / 1e6}MHz.dBuV")] = Math.Round(level, 2);
        return level;
    }
}
