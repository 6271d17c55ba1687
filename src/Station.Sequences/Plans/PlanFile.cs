using System.Text.RegularExpressions;
using Station.Fixtures.Benches;
using Station.Fixtures.Yaml;
using Station.Sequences.Methods;
using Station.Sequences.Records;
using Station.Sequences.Steps;
using static Station.Sequences.Steps.PlanRules;

namespace Station.Sequences.Plans;

/// <summary>Reads a plan file. docs/plans.md describes the format.</summary>
internal static class PlanFile
{
    private const int MaxPorts = 128;
    private const int MaxFamilyValues = 1_000_000;

    public static MapShape Keys => new(
        "plan",
        [
            Key.Required("id", Shape.Text, "The plan's name in each record. In a family it uses a parameter.",
                "my-outlet", "tap-$tap"),
            Key.Optional("revision", Shape.Text, "Goes into each record. 1 by default.", "2"),
            Key.Optional("title", Shape.Either(Shape.Text, TitleKeys), "One text, or one in each language.",
                "My outlet"),
            Key.Optional("serial", Shape.Text, "A regular expression that the whole serial must match.", "MY-[0-9]{6}"),
            .. Parameters.Keys,
            Key.Optional("ports", Shape.List(Shape.Text, min: 1, MaxPorts, distinct: true),
                "The unit's ports, in the order of the socket's connectors.", "[in, tv, dp]"),
            Key.Optional("groups", Shape.Entries(Shape.List(Shape.Text, min: 1)),
                "Names for groups of ports, beside \"ports\" and \"outputs\".", "{ taps: [tap1, tap2] }"),
            Key.Optional("range", Shape.Quantity, "The product's own band. Limits are cut to it.", "5-862 MHz"),
            Key.Optional("impedance", Shape.Quantity, "The reference for all losses. 75 ohm by default.", "75 ohm"),
            Key.Optional("maxStep", Shape.Quantity,
                "The widest step of a sweep that still covers a band. 10 MHz by default.", "10 MHz"),
            Key.Optional("passive", Shape.Flag, "Whether gain shows a measuring error. True by default.", "false"),
            Key.Optional("onFailure", OnFailure, "Continue by default. A failed withstand always ends the test.",
                "stop"),
            Key.Optional("requires", Shape.List(Proofs), "Proofs without which a bench may not run it.",
                "[presence, path]"),
            Key.Required("steps", Shape.List(MethodCatalog.StepShape, min: 1), "They run in order.",
                "[{ isolation: { ports: [tv, dp], limits: [{ band: 5-1000 MHz, min: 26 dB }] } }]"),
        ]);

    private static MapShape TitleKeys => new(
        "title",
        Key.Required("en", Shape.Text, "In English.", "My outlet"),
        Key.Optional("zh", Shape.Text, "In Chinese.", "输出口"));

    private static ChoiceShape Proofs => new([.. Proof.All.Select(proof => proof.Name)]);

    private static ChoiceShape OnFailure => new("continue", "stop");

    /// <summary>The plan of a file that holds no family.</summary>
    public static Plan Read(string path, IEnumerable<Plan> others) => ReadAll(path, others).Single();

    /// <summary>The file's plan, or each member of its family.</summary>
    /// <param name="others">The plans read so far, whose ids these may not take.</param>
    public static List<Plan> ReadAll(string path, IEnumerable<Plan> others) => ReadAll(YamlFile.Read(path), others);

    public static List<Plan> ReadAll(YamlFile yaml, IEnumerable<Plan> others)
    {
        var file = yaml.Root.Map(Keys);
        var members = Parameters.OfEachMember(file);
        if ((long)members.Count * yaml.Values > MaxFamilyValues)
        {
            throw file["family"].Error($"written out, a family may hold {MaxFamilyValues} values");
        }

        var ids = others.Select(other => other.Id).ToHashSet();
        var plans = new List<Plan>();
        var limits = 0;
        foreach (var plan in members.Select(parameters => Build(new PlanSource(yaml, parameters))))
        {
            limits += plan.LimitCount;
            RequireRoomFor(limits, file["steps"]);
            plans.Add(ids.Add(plan.Id) ? plan : throw file["id"].Error($"another plan already has the id {plan.Id}"));
        }

        return plans;
    }

    /// <param name="filePorts">For a plan that lists no ports, those of the file that is to be judged.</param>
    public static Plan Build(PlanSource source, IReadOnlyList<string>? filePorts = null)
    {
        var whole = source.Yaml.Root.Map(Keys);
        YamlValue? Find(string key) => whole.Find(key) is { } value ? source.Parameters.FillIn(value) : null;

        var id = Name(source.Parameters.FillIn(whole["id"]));
        var title = Find("title");
        var titles = title is { IsMap: true } ? title.Map(TitleKeys) : null;
        var plan = new Plan
        {
            Reference = new PlanReference(id, Find("revision")?.Text() ?? "1", source.Yaml.Sha256),
            Title = (titles?["en"] ?? title)?.Text() ?? id,
            ChineseTitle = titles?.Find("zh")?.Text(),
            SerialPattern = Find("serial")?.Text(),
            Serial = Find("serial") is { } serial ? ReadPattern(serial) : null,
            Ports = Find("ports") is { } ports ? ReadPorts(ports) : filePorts ?? [],
            ReferenceOhms = 75,
            Source = source,
            Blanks = source.Parameters.BlanksIn(source.Yaml.Root),
        };
        if (plan.Blanks.Count > 0)
        {
            return plan;
        }

        // Until a file gives it ports, a plan for any product is checked as one for a two-port.
        var stepPorts = plan.Ports.Count > 0 ? plan.Ports : [Plan.PortAt(0), Plan.PortAt(1)];
        var groups = PortGroups.Read(Find("groups"), stepPorts, areListed: whole.Find("ports") is not null);
        var product = new ProductSpec(stepPorts, groups)
        {
            ReferenceOhms = Find("impedance")?.Ohms() ?? plan.ReferenceOhms,
            MaxStepHertz = Find("maxStep")?.Hertz() ?? 10e6,
            RangeHertz = Find("range")?.Band(),
            IsPassive = Find("passive")?.Flag() ?? true,
        };

        var steps = ReadSteps(source.Parameters.FillIn(whole["steps"]), product);
        return plan with
        {
            Product = product,
            ReferenceOhms = product.ReferenceOhms,
            StatedOhms = Find("impedance")?.Ohms(),
            Requires = [.. Find("requires")?.Items().Select(name => Proof.Named(name.OneOf("proof", Proofs))!) ?? []],
            StopsOnFailure = Find("onFailure")?.OneOf("choice", OnFailure) == "stop",
            Steps = steps,
            Route =
            [
                .. from step in steps
                   where step.Stage is not null
                   group step by step.Stage into stage
                   select new StageResult(stage.Key) { Withstand = stage.Any(step => step.StressesUnit) },
            ],
        };
    }

    private static List<Step> ReadSteps(YamlValue list, ProductSpec product)
    {
        var steps = new List<Step>();
        var names = new HashSet<string>();
        foreach (var item in list.Items())
        {
            var step = SampledApart(InItsStage(MethodCatalog.Read(item, product), steps, item), steps);
            foreach (var measurement in step.Declared)
            {
                if (!names.Add(measurement.Name))
                {
                    throw item.Error($"{measurement.Name} has a limit already");
                }
            }

            RequireRoomFor(names.Count, item);
            steps.Add(step);
        }

        if (names.Count == 0)
        {
            throw list.Error("the plan has no limits, so it could not tell a good unit from a bad one");
        }

        return steps;
    }

    /// <summary>A step that names no stage belongs to that of the step before.</summary>
    private static Step InItsStage(Step step, List<Step> before, YamlValue item)
    {
        if (before is not [.., { Stage: var current }] || step.Stage == current)
        {
            return step;
        }

        return step.Stage switch
        {
            null => step with { Stage = current },
            _ when current is null => throw item.Error("the steps before this have no stage: name one in the first"),
            var stage when before.Exists(earlier => earlier.Stage == stage) =>
                throw item.Error($"stage {stage} ended before stage {current}: keep the steps of a stage together"),
            _ => step,
        };
    }

    /// <summary>Two sampled steps of one name are counted apart.</summary>
    private static Step SampledApart(Step step, List<Step> before) => step.Sampling is { } sampling
        && before.Count(earlier => earlier.Name == step.Name && earlier.Sampling is not null) is > 0 and var others
            ? step with { Sampling = sampling with { Step = $"{step.Name}.{others + 1}" } }
            : step;

    private static List<string> ReadPorts(YamlValue list)
    {
        var ports = list.Items().Select(Name).ToList();
        if (ports.Count == 0 || ports.Distinct().Count() != ports.Count)
        {
            throw list.Error("list each of the unit's ports once");
        }

        return ports.Count <= MaxPorts ? ports : throw list.Error($"a plan may have {MaxPorts} ports");
    }

    private static Regex ReadPattern(YamlValue value)
    {
        try
        {
            // Parsed alone first, because the group around it would balance a pattern such as "a)(b".
            _ = new Regex(value.Text());
            return new Regex($@"\A(?:{value.Text()})\z", RegexOptions.CultureInvariant, TimeSpan.FromSeconds(5));
        }
        catch (ArgumentException e)
        {
            throw value.Error($"the serial pattern is not a regular expression: {e.Message}");
        }
    }
}

/// <summary>What a plan was built from, so that it can be built again with other parameters or ports.</summary>
internal sealed record PlanSource(YamlFile Yaml, Parameters Parameters);
