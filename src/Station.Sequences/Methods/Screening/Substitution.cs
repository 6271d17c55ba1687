using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Sequences.Methods.Shielding;
using Station.Sequences.Prompts;
using Station.Sequences.Steps;
using static System.FormattableString;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Screening;

/// <summary>
/// GB 13836-2000, 4.2.2.3.4: the unit's highest level in each polarisation, and then the power that a transmitting
/// antenna in its place needs for the same reading.
/// </summary>
internal sealed class Substitution(
    ScreeningStep step, Receiver antenna, StepContext context, RfLease rf, CancellationToken cancel)
{
    /// <summary>A site may differ from its table by a few dB. An antenna out of place differs by tens.</summary>
    private const double SiteToleranceDb = 6;

    private const double SameReadingDb = 1;

    /// <summary>Nearer the floor than this, a reading no longer follows the generator.</summary>
    private const double ClearOfFloorDb = 10;

    private readonly Transmitter transmitter = context.Bench.Screening!.Transmitter!;

    /// <summary>The generator's power at the antenna, plus that antenna's gain over a half-wave dipole.</summary>
    public static double RadiatedDbm(double generatorDbm, double feedLossDb, double gainOverDipoleDb) =>
        generatorDbm - feedLossDb + gainOverDipoleDb;

    public async Task<List<Leak>> RunAsync()
    {
        var leaks = new List<Leak>();
        foreach (var polarisation in (string[])[Prompt.Vertical, Prompt.Horizontal])
        {
            Task TurnAsync(double hertz) =>
                AskAsync(PromptKind.TurnUnit, polarisation, ScreeningReasons.TurnUnit(polarisation, Megahertz(hertz)));

            var read = await antenna.SearchAsync(polarisation, TurnAsync, SiteToleranceDb);

            // Routing turns the generator off, so nobody handles an antenna that is radiating.
            await rf.RouteSubstitutionAsync(cancel);
            await AskAsync(PromptKind.PlaceAntenna, polarisation, ScreeningReasons.PlaceAntenna(polarisation));
            foreach (var leak in read)
            {
                leaks.Add(leak.Doubt is null ? await SubstituteAsync(leak, polarisation) : leak);
            }

            await rf.GeneratorOffAsync();
            await AskAsync(PromptKind.RemoveAntenna, null, ScreeningReasons.RemoveAntenna);
        }

        return leaks;
    }

    private Task<Answer> AskAsync(PromptKind kind, string? polarisation, Reason text) =>
        context.AskAsync(new Prompt(kind, text) { Answers = [Answer.Ok], Polarisation = polarisation }, cancel);

    private async Task<Leak> SubstituteAsync(Leak leak, string polarisation)
    {
        // It starts at the limit, where the background is known to be well below.
        var (hertz, limitDb) = (leak.ReadAtHertz, step.Signal.LeastDb(leak.Hertz));
        var unitReadsDb = leak.AttenuationDb;
        var errorDb = await ErrorAtAsync(limitDb, hertz, $"site.{polarisation}");
        if (Math.Abs(errorDb) > SiteToleranceDb)
        {
            throw new StationFaultException(ScreeningReasons.TransmitterDead(Megahertz(hertz), errorDb));
        }

        if (unitReadsDb < leak.FloorDb - ClearOfFloorDb)
        {
            var first = errorDb;
            errorDb = await ErrorAtAsync(Math.Max(unitReadsDb - first, 0), hertz, $"substitute.{polarisation}");
            if (Math.Abs(errorDb - first) > SameReadingDb && unitReadsDb > limitDb)
            {
                throw new StationFaultException(ScreeningReasons.NotLinear(Megahertz(hertz)));
            }
        }

        return leak.Less(errorDb) with { FixtureDb = leak.FixtureDb - errorDb };
    }

    /// <summary>Radiates as a unit of this screening would, and gives how much more screening is read.</summary>
    private async Task<double> ErrorAtAsync(double screeningDb, double hertz, string name)
    {
        var wantedDbm = step.Signal.FedDbm - screeningDb;
        var generatorDbm = wantedDbm - RadiatedDbm(0, transmitter.Loss.At(hertz), transmitter.Gain.At(hertz));
        context.Readings[Invariant($"{name}.generator.{hertz / 1e6}MHz.dBm")] = Math.Round(generatorDbm, 2);
        await rf.GeneratorOnAsync(hertz, generatorDbm, cancel);
        return await antenna.ReadAsync(name, hertz) - screeningDb;
    }
}
