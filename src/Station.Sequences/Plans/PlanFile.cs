using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;
using Station.Sequences.Methods.Appearance;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Methods.Screening;
using Station.Sequences.Methods.Shielding;
using Station.Sequences.Methods.Withstand;
using Station.Sequences.Records;

namespace Station.Sequences.Plans;

/// <summary>Reads a plan file. docs/plans.md describes the format.</summary>
internal static partial class PlanFile
{
    public const int MaxLimits = 100_000;

    private const int MaxPorts = 128;
    private const int MaxFamilyValues = 1_000_000;

    private static readonly string[] Keys =
    [
        "id", "revision", "title", "serial", "parameters", "family", "ports", "groups", "range", "impedance", "maxStep",
        "passive", "onFailure", "steps",
    ];

    private static readonly Dictionary<string, Func<YamlValue, Plan, Step>> Methods = new()
    {
        ["appearance"] = (value, _) => AppearanceStep.Read(value),
        ["withstand"] = WithstandStep.Read,
        ["insertion-loss"] = NetworkStep.ReadInsertionLoss,
        ["isolation"] = NetworkStep.ReadIsolation,
        ["return-loss"] = NetworkStep.ReadReturnLoss,
        ["flatness"] = NetworkStep.ReadFlatness,
        ["balance"] = NetworkStep.ReadBalance,
        ["shielding"] = ShieldingStep.Read,
        ["screening"] = ScreeningStep.Read,
        ["readings"] = ReadingsStep.Read,
        ["survey"] = (value, _) => SurveyStep.Read(value),
    };

    /// <summary>The plan of a file that holds no family.</summary>
    public static Plan Read(string path, IEnumerable<Plan> others) => ReadAll(path, others).Single();

    /// <summary>The file's plan, or each member of its family.</summary>
    /// <param name="others">The plans read so far, whose ids these may not take.</param>
    public static List<Plan> ReadAll(string path, IEnumerable<Plan> others)
    {
        var yaml = YamlFile.Read(path);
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
        var titles = title is { IsMap: true } ? title.Map("en", "zh") : null;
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

        plan = plan with
        {
            ReferenceOhms = Find("impedance")?.Ohms() ?? plan.ReferenceOhms,
            MaxStepHertz = Find("maxStep")?.Hertz() ?? plan.MaxStepHertz,
            RangeHertz = Find("range")?.Band(),
            IsPassive = Find("passive")?.Flag() ?? true,
            StopsOnFailure = Find("onFailure")?.OneOf("choice", ["continue", "stop"]) == "stop",
        };

        // Until a file gives it ports, a plan for any product is checked as one for a two-port.
        var ported = plan with { Ports = plan.Ports.Count > 0 ? plan.Ports : [Plan.PortAt(0), Plan.PortAt(1)] };
        var groups = PortGroups.Read(Find("groups"), ported.Ports, areListed: whole.Find("ports") is not null);
        var steps = ReadSteps(source.Parameters.FillIn(whole["steps"]), ported with { Groups = groups });
        return plan with { Steps = steps };
    }

    /// <summary>The place among the plan's ports of the port that this value names.</summary>
    public static int Port(this YamlValue value, Plan plan) => plan.Groups!.Port(value);

    public static void RequireRoomFor(long limits, YamlValue where)
    {
        if (limits > MaxLimits)
        {
            throw where.Error($"written out, a file may hold {MaxLimits} limits");
        }
    }

    public static string Name(YamlValue value)
    {
        var text = value.Word();
        if (!NamePattern().IsMatch(text))
        {
            throw value.Error($"\"{text}\" is not a name: use up to 64 letters, digits, dots, hyphens and underscores");
        }

        return text.ToLowerInvariant();
    }

    private static List<Step> ReadSteps(YamlValue list, Plan plan)
    {
        var steps = new List<Step>();
        var names = new HashSet<string>();
        foreach (var item in list.Items())
        {
            var step = ReadStep(item, plan);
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

    private static Step ReadStep(YamlValue item, Plan plan)
    {
        if (item.Entries() is not [var (method, settings)])
        {
            throw item.Error("a step is one method with its settings indented under it");
        }

        var read = Methods[method.OneOf("method", Methods.Keys)];
        return read(settings, plan);
    }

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

    [GeneratedRegex(@"\A[\p{L}0-9][\p{L}0-9._-]{0,63}\z")]
    private static partial Regex NamePattern();
}

/// <summary>What a plan was built from, so that it can be built again with other parameters or ports.</summary>
internal sealed record PlanSource(YamlFile Yaml, Parameters Parameters);
