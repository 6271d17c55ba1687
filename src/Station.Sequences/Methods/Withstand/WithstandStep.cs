using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Withstand;

/// <summary>AC withstand with leakage (GD/J 094-2020, 5.5).</summary>
/// <param name="ContactAmperes">The least that a unit draws. Less means that the tester does not reach it.</param>
/// <param name="AllowsGroups">Whether units may share a cycle, where the bench allows it too.</param>
internal sealed record WithstandStep(
    int Port, WithstandProfile Profile, Limit Leakage, double ContactAmperes, bool AllowsGroups, Measurement Blank)
    : Step("withstand", "Withstand")
{
    private const double GreatestVolts = 5000;
    private const double UsualContactAmperes = 100e-6;

    public static TestMethod Method => new(
        "withstand",
        "High voltage at one port, with the leakage judged.",
        "{ port: in, voltage: 2 kV, frequency: 50 Hz, ramp: 2 s, dwell: 60 s, leakage: { max: 5 mA } }",
        Keys,
        Read);

    /// <summary>It applies a guard by the uncertainty, which <see cref="Leakage"/> leaves out.</summary>
    public required LeakageBudget Budget { get; init; }

    public override Reason Conditions => WithstandReasons.Conditions(
        Profile.Volts / 1e3,
        Profile.Hertz,
        Blank.Ports[0].ToUpperInvariant(),
        Profile.Ramp.TotalSeconds,
        Profile.Dwell.TotalSeconds,
        Profile.OutputsOpen ? WithstandReasons.OutputsOpen : WithstandReasons.OutputsTied);

    public override IReadOnlyList<Measurement> Declared => [Blank];

    public override bool StressesUnit => true;

    public override IEnumerable<WithstandProfile> WithstandProfiles => [Profile];

    private static ChoiceShape Outputs => new("tied", "open");

    private static MapShape Keys => new(
        "withstand",
        Key.Required("port", Shape.Text, "The first port, to which the tester is wired.", "in"),
        Key.Required("voltage", Shape.Quantity, "5 kV at most.", "2 kV"),
        Key.Required("frequency", Shape.Quantity, "50 Hz or 60 Hz.", "50 Hz", "60 Hz"),
        Key.Required("ramp", Shape.Quantity, "The time to rise: 0.1 s to 999 s, in tenths.", "2 s"),
        Key.Required("dwell", Shape.Quantity, "The time at full voltage: 0.1 s to 999 s, in tenths.", "60 s"),
        Key.Required("leakage", LeakageKeys, "The limit on the current.", "{ max: 5 mA }"),
        Key.Optional("contact", Shape.Quantity, "The least that a connected unit draws. 0.1 mA by default.", "0.2 mA"),
        Key.Optional("outputs", Outputs, "Open for a unit with no blocking capacitor. Tied by default.", "open"),
        Key.Optional("group", Shape.Flag, "Whether units may share a cycle. False by default.", "true"),
        TestMethod.SourceKey);

    private static MapShape LeakageKeys => new(
        "leakage",
        Key.Required("max", Shape.Quantity, "Up to 110 mA.", "5 mA"),
        Limit.GuardKey(example: "0.1 mA"),
        Limit.MarginalKey(example: "0.5 mA"));

    private static WithstandStep Read(YamlMap map, ProductSpec product)
    {
        var port = product.Groups.Port(map["port"]);
        var leakage = Limit.ReadMaximum(map["leakage"].Map(LeakageKeys), ReadMilliamperes);
        var profile = new WithstandProfile(
            ReadVolts(map["voltage"]),
            ReadHertz(map["frequency"]),
            ReadTime(map["ramp"]),
            ReadTime(map["dwell"]),
            HighAmperes: Math.Round(leakage.Margin(0) / 1e3, 9))
        {
            OutputsOpen = map.Find("outputs")?.OneOf("way to wire the outputs", Outputs) == "open",
        };
        var contact = map.Find("contact")?.Within(20e-6, 0.1, Quantities.Amperes, "0.02 mA to 100 mA")
            ?? UsualContactAmperes;
        var blank = new Measurement
        {
            Name = $"leakage.{product.Ports[port]}",
            Quantity = "leakage",
            Ports = [product.Ports[port]],
            Unit = "mA",
            Source = map.Find("source")?.Text(),
        };
        if (!(contact < profile.HighAmperes))
        {
            throw map["leakage"].Error("the leakage limit must be above the current that proves contact");
        }

        var allowsGroups = map.Find("group")?.Flag() ?? false;
        if (profile.OutputsOpen && (allowsGroups ? map["group"] : map.Find("contact")) is { } needsCurrent)
        {
            throw needsCurrent.Error("with its outputs open a unit draws no current that could prove its contact");
        }

        var unguarded = leakage with { GuardsUncertainty = false };
        return new WithstandStep(port, profile, unguarded, contact, allowsGroups, leakage.Declare(blank))
        {
            Budget = new LeakageBudget(leakage, profile),
        };
    }

    public override Reason? Needs(BenchDefinition bench)
    {
        if (bench.Withstand is null)
        {
            return WithstandReasons.NeedsTester;
        }

        if (Profile.OutputsOpen != bench.Withstand.OutputsAlwaysOpen
            && (!Profile.OutputsOpen || bench.Sockets.Any(socket => socket.OpenOutputsCoil is null)))
        {
            return Profile.OutputsOpen ? WithstandReasons.NeedsOpenOutputs : WithstandReasons.NeedsTiedOutputs;
        }

        return Port == 0 ? null : WithstandReasons.NeedsVoltageOn(Port + 1);
    }

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
    {
        // What was swept before the voltage says nothing about the unit after it.
        context.Traces = null;
        var queue = context.Shared.Get(() => new WithstandQueues(context.Bench)).Of(context.Socket.Bank);
        var result = await queue.TestAsync(new WithstandRequest(this, context, cancel));
        result = Budget.Apply(await ContactDiagnosis.RefineAsync(result, context, cancel), context);
        if (result.Verdict.Outcome == Outcome.Pass)
        {
            await context.Socket.RequireUnitAsync(cancel);
            context.HasDrawnCurrent = !Profile.OutputsOpen || context.Socket.SwitchesOutputs;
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
    public StepResult Judge(WithstandRun run, double strayAmperes, string? group = null) => run.End switch
    {
        RunEnd.Completed when group is not null =>
            StepResult.Of(Total(run) with { Bound = Bound.Upper, Group = group }),
        RunEnd.Completed =>
            StepResult.Of(Leakage.Judge(Blank, Math.Round(Math.Max(0, run.Amperes - strayAmperes) * 1e3, 4))),
        RunEnd.Arc => StepResult.Of(Flashover(run)),
        RunEnd.HighCurrent => StepResult.Of(Trip(run)),
        _ => NoContact(run.Amperes - strayAmperes),
    };

    public StepResult NoContact(double amperes)
    {
        var drew = WithstandReasons.Drew(Math.Max(0, amperes) * 1e3, ContactAmperes * 1e3);
        return StepResult.Error(WithstandReasons.NoContact(drew));
    }

    /// <summary>All that the tester saw, the fixture's current and that of any other unit included.</summary>
    private Measurement Total(WithstandRun run) => Leakage.Judge(Blank, Math.Round(run.Amperes * 1e3, 6));

    private Measurement Flashover(WithstandRun run)
    {
        var port = Blank.Ports[0];
        var arcs = new Measurement
        {
            Name = $"flashover.{port}",
            Quantity = "flashover",
            Ports = Blank.Ports,
            Unit = "arcs",
            Source = Blank.Source,
        };
        var judged = new Limit(Min: null, Max: 0).Judge(arcs, value: 1);
        return judged.Because(WithstandReasons.Flashover(port.ToUpperInvariant(), When(run)));
    }

    private Measurement Trip(WithstandRun run)
    {
        var port = Blank.Ports[0].ToUpperInvariant();
        var total = Total(run);
        var isBreakdown = run.Amperes > 2 * Profile.HighAmperes;
        var reason = isBreakdown
            ? WithstandReasons.Breakdown(port, Wording.Value(total), When(run), Wording.Limit(total))
            : WithstandReasons.Tripped(port, Wording.Value(total, decimals: 3), When(run), Wording.Limit(total));
        return total.Because(reason) with { Outcome = Outcome.Fail, Marginal = false };
    }

    private static Reason When(WithstandRun run) => run switch
    {
        { IsUntimed: true } => WithstandReasons.AtVolts(run.Volts),
        { Dwell.Ticks: > 0 } => WithstandReasons.InDwell(run.Dwell.TotalSeconds, run.Volts),
        _ => WithstandReasons.InRamp(run.Volts),
    };

    private static double ReadMilliamperes(YamlValue value) =>
        Math.Round(value.Within(0, 0.11, Quantities.Amperes, "the testers' range, up to 110 mA") * 1e3, 9);

    private static double ReadVolts(YamlValue value)
    {
        var volts = value.Volts();
        if (volts is not <= GreatestVolts)
        {
            throw value.Error("the testers give 5 kV at most");
        }

        return volts;
    }

    private static double ReadHertz(YamlValue value)
    {
        var hertz = value.Hertz();
        if (hertz is not (50 or 60))
        {
            throw value.Error("the testers give 50 Hz or 60 Hz");
        }

        return hertz;
    }

    private static TimeSpan ReadTime(YamlValue value)
    {
        var time = value.Duration();
        var isInTenths = Math.Round(time.TotalMilliseconds) % 100 == 0;
        if (time.TotalSeconds is < 0.1 or > 999 || !isInTenths)
        {
            throw value.Error("the testers time from 0.1 s to 999 s, in tenths of a second");
        }

        return time;
    }
}
