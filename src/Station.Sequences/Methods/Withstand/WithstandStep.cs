using Station.Fixtures.Benches;
using Station.Fixtures.Withstand;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using static System.FormattableString;

namespace Station.Sequences.Methods.Withstand;

/// <summary>AC withstand with leakage (GD/J 094-2020, 5.5).</summary>
/// <param name="ContactAmperes">The least that a unit draws. Less means that the tester does not reach it.</param>
/// <param name="AllowsGroups">Whether units may share a cycle, where the bench allows it too.</param>
internal sealed record WithstandStep(
    int Port, WithstandProfile Profile, Limit Leakage, double ContactAmperes, bool AllowsGroups, Measurement Blank)
    : Step(StepName, "Withstand")
{
    public const string StepName = "withstand";

    /// <summary>How the reason begins when the tester did not reach the unit.</summary>
    public const string NoContactReason = "No high-voltage contact";

    private const double GreatestVolts = 5000;

    public override IReadOnlyList<Measurement> Declared => [Blank];

    public static Step Read(YamlValue value, Plan plan)
    {
        var map = value.Map("port", "voltage", "frequency", "ramp", "dwell", "leakage", "contact", "group", "source");
        var port = map["port"].Port(plan);
        var leakage = Limit.Read(map["leakage"].Map("max", "guard", "marginal"), limit => Math.Round(limit.Amperes() * 1e3, 9));
        var profile = new WithstandProfile(
            map["voltage"].Volts() is <= GreatestVolts and var volts ? volts : throw map["voltage"].Error("the testers give 5 kV at most"),
            map["frequency"].Hertz() is (50 or 60) and var hertz ? hertz : throw map["frequency"].Error("the testers give 50 Hz or 60 Hz"),
            Tenths(map["ramp"]),
            Tenths(map["dwell"]),
            Math.Round(leakage.Margin(0) / 1e3, 9));
        var contact = map.Find("contact")?.Amperes() ?? 50e-6;
        var blank = new Measurement
        {
            Name = $"leakage.{plan.Ports[port]}",
            Quantity = "leakage",
            Ports = [plan.Ports[port]],
            Unit = "mA",
            Source = map.Find("source")?.Text(),
        };
        return contact < profile.HighAmperes
            ? new WithstandStep(port, profile, leakage, contact, map.Find("group")?.Flag() ?? false, leakage.Declare(blank))
            : throw map["leakage"].Error("the leakage limit must be above the current that proves contact");
    }

    public override string? Needs(BenchDefinition bench) =>
        bench.Withstand is null ? "a withstand tester" : Port != 0 ? $"high voltage on connector {Port + 1}" : null;

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
    {
        // What was swept before the voltage says nothing about the unit after it.
        context.Traces = null;
        var result = await context.WithstandQueue.TestAsync(new Candidate(this, context, cancel));
        if (result.Verdict.Outcome == Outcome.Pass)
        {
            await context.Socket.RequireUnitAsync(cancel);
        }

        // A flashover need not recur, so a retest could clear a unit that has failed.
        return result with
        {
            EndsSequence = result.Verdict.Outcome != Outcome.Pass,
            Holds = result.Holds || result.Verdict.Outcome == Outcome.Fail,
        };
    }

    /// <summary>The result of a cycle that the unit had to itself, or of a group's cycle that held.</summary>
    /// <param name="strayAmperes">The fixture's own share of the current.</param>
    public StepResult Judge(WithstandRun run, double strayAmperes, string? group = null)
    {
        var when = run.Dwell > TimeSpan.Zero
            ? Invariant($"after {run.Dwell.TotalSeconds:0.0} s at {run.Volts:0} V")
            : Invariant($"at {run.Volts:0} V in the ramp");
        var total = Leakage.Judge(Blank, Math.Round(run.Amperes * 1e3, 6));
        var port = Blank.Ports[0].ToUpperInvariant();
        return run.End switch
        {
            RunEnd.Held when group is not null => StepResult.Of(total with { Bound = Bound.Upper, Group = group }),
            RunEnd.Held => StepResult.Of(Leakage.Judge(Blank, Math.Round((run.Amperes - strayAmperes) * 1e3, 4))),
            RunEnd.Arc => StepResult.Of(new Limit(null, Max: 0).Judge(
                new Measurement { Name = $"flashover.{Blank.Ports[0]}", Quantity = "flashover", Ports = Blank.Ports, Unit = "arcs", Source = Blank.Source },
                1) with { Reason = $"Flashover {port}: an arc {when}" }),
            RunEnd.HighCurrent => StepResult.Of(total with
            {
                Outcome = Outcome.Fail,
                Marginal = false,
                Reason = run.Amperes > 2 * Profile.HighAmperes
                    ? $"Breakdown {port}: leakage jumped to {Wording.Value(total)} {when}, limit {Wording.Limit(total)}"
                    : $"Leakage {port}: tripped with {Wording.Value(total, 3)} {when}, limit {Wording.Limit(total)}",
            }),
            _ => NoContact(run.Amperes - strayAmperes),
        };
    }

    public StepResult NoContact(double amperes) => StepResult.Error(Invariant(
        $"{NoContactReason}: the unit drew {Math.Max(0, amperes) * 1e3:0.000} mA, under {ContactAmperes * 1e3:0.###} mA; the socket is empty or its contact is open"));

    private static TimeSpan Tenths(YamlValue value) =>
        value.Duration() is { TotalSeconds: >= 0.1 and <= 999 } time && Math.Round(time.TotalMilliseconds) % 100 == 0
            ? time
            : throw value.Error("the testers time from 0.1 s to 999 s, in tenths of a second");
}
