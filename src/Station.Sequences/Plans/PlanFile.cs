using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;
using Station.Sequences.Methods.Appearance;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Methods.Shielding;
using Station.Sequences.Methods.Withstand;
using Station.Sequences.Records;

namespace Station.Sequences.Plans;

/// <summary>Reads a plan file. docs/plans.md describes the format.</summary>
internal static partial class PlanFile
{
    private static readonly Dictionary<string, Func<YamlValue, Plan, Step>> Methods = new()
    {
        ["appearance"] = (value, _) => AppearanceStep.Read(value),
        ["withstand"] = WithstandStep.Read,
        ["insertion-loss"] = NetworkStep.ReadInsertionLoss,
        ["isolation"] = NetworkStep.ReadIsolation,
        ["return-loss"] = NetworkStep.ReadReturnLoss,
        ["shielding"] = ShieldingStep.Read,
    };

    /// <param name="others">The plans read so far, whose ids this one may not take.</param>
    public static Plan Read(string path, IEnumerable<Plan> others)
    {
        var yaml = YamlFile.Read(path);
        var file = yaml.Root.Map(
            "id", "revision", "title", "serial", "ports", "impedance", "maxStep", "passive", "onFailure", "steps");
        var id = Name(file["id"]);
        if (others.Any(other => other.Id == id))
        {
            throw file["id"].Error($"another plan already has the id {id}");
        }

        var title = file.Find("title");
        var titles = title is { IsMap: true } ? title.Map("en", "zh") : null;
        var plan = new Plan
        {
            Reference = new PlanReference(id, file.Find("revision")?.Text() ?? "1", yaml.Sha256),
            Title = (titles?["en"] ?? title)?.Text() ?? id,
            ChineseTitle = titles?.Find("zh")?.Text(),
            SerialPattern = file.Find("serial")?.Text(),
            Serial = file.Find("serial") is { } serial ? ReadPattern(serial) : null,
            Ports = ReadPorts(file["ports"]),
            ReferenceOhms = file.Find("impedance")?.Ohms() ?? 75,
            MaxStepHertz = file.Find("maxStep")?.Hertz() ?? 10e6,
            IsPassive = file.Find("passive")?.Flag() ?? true,
            StopsOnFailure = file.Find("onFailure")?.OneOf("choice", ["continue", "stop"]) == "stop",
        };
        return plan with { Steps = ReadSteps(file["steps"], plan) };
    }

    /// <summary>The place among the plan's ports of the port that this value names.</summary>
    public static int Port(this YamlValue value, Plan plan) =>
        plan.Ports.ToList().IndexOf(value.OneOf("port", plan.Ports));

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

        return ports;
    }

    private static string Name(YamlValue value)
    {
        var text = value.Text();
        if (!NamePattern().IsMatch(text))
        {
            throw value.Error($"\"{text}\" is not a name: use up to 64 letters, digits, dots, hyphens and underscores");
        }

        return text.ToLowerInvariant();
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
