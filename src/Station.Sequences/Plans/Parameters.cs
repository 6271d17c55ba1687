using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;
using Station.Rf.Files;

namespace Station.Sequences.Plans;

/// <summary>A parameter that a template uses and that has no value yet.</summary>
/// <param name="Place">The file and line where the value belongs.</param>
public sealed record Blank(string Name, string Place, string Hint);

/// <summary>The values that take the place of $name in a plan: its own, and those of one row of its family.</summary>
internal sealed partial class Parameters
{
    private const string FillInMark = "FILL IN";
    private const int LongestValue = 200;
    private const int MaxMembers = 1000;
    private const string NamePattern = "[A-Za-z][A-Za-z0-9]*";

    private readonly Dictionary<string, YamlValue> values;

    private Parameters(IEnumerable<KeyValuePair<string, YamlValue>> all)
    {
        values = new Dictionary<string, YamlValue>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in all)
        {
            values[name] = value;
        }
    }

    /// <summary>The keys of a plan file that give parameters.</summary>
    public static Key[] Keys =>
    [
        Key.Optional("parameters", Row, "Values for $name. One that is empty or begins with FILL IN makes a template.",
            "{ band: 5-1000 MHz }"),
        Key.Optional("family", Shape.List(Row, min: 1, MaxMembers),
            "Each row gives more parameters, and makes one plan.", "[{ tap: 8 }, { tap: 20 }]"),
    ];

    /// <summary>A value that uses a parameter.</summary>
    public static Shape Placeholder => Shape.Matching(@"\$[A-Za-z]").Named("parameter");

    public IReadOnlyDictionary<string, string> Texts => values
        .Where(each => each.Value.Scalar is not null && !IsBlank(each.Value))
        .ToDictionary(each => each.Key, each => each.Value.Text(), StringComparer.OrdinalIgnoreCase);

    private static Shape Row =>
        Shape.Entries(Shape.List(Shape.Text), keyPattern: $"^{NamePattern}$").Named("parameters");

    public static List<Parameters> OfEachMember(YamlMap file)
    {
        var shared = Read(file.Find("parameters"));
        if (file.Find("family") is not { } family)
        {
            return [new Parameters(shared)];
        }

        return family.Items().Count is > 0 and <= MaxMembers
            ? [.. family.Items().Select(row => new Parameters(shared.Concat(Read(row))))]
            : throw family.Error($"a family has from 1 to {MaxMembers} rows");
    }

    public Parameters With(string name, string text)
    {
        if (!values.ContainsKey(name))
        {
            throw new InputException($"--set {name}: {Unknown(name)}");
        }

        return new Parameters(values.Append(new(name, Checked(YamlValue.Given($"--set {name}", text)))));
    }

    /// <summary>A plan without parameters is left alone, because a serial pattern may hold a $ of its own.</summary>
    public YamlValue FillIn(YamlValue tree) => values.Count == 0 ? tree : tree.Replacing(FillInOne);

    /// <summary>Only those that are used, so that a step that is removed takes its blanks along.</summary>
    public List<Blank> BlanksIn(YamlValue tree)
    {
        if (!values.Values.Any(IsBlank))
        {
            return [];
        }

        var used = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        tree.Replacing(value =>
        {
            used.UnionWith(Reference().Matches(value.Scalar!).Select(match => match.Value[1..]));
            return value;
        });
        return
        [
            .. from each in values
               where IsBlank(each.Value) && used.Contains(each.Key)
               let hint = each.Value.Scalar is { Length: > 0 } text ? text[FillInMark.Length..].Trim() : "a value"
               select new Blank(each.Key, each.Value.Place, hint),
        ];
    }

    private static bool IsBlank(YamlValue value) =>
        value.Scalar is { } text && (text == "" || text.StartsWith(FillInMark, StringComparison.OrdinalIgnoreCase));

    private static List<KeyValuePair<string, YamlValue>> Read(YamlValue? map) =>
        [.. map?.Entries().Select(entry => KeyValuePair.Create(NameOf(entry.Key), Checked(entry.Value))) ?? []];

    private static string NameOf(YamlValue key) => Reference().Match($"${key.Word()}").Length == key.Word().Length + 1
        ? key.Word()
        : throw key.Error($"\"{key.Text()}\" is no name for a parameter: use a letter, then letters and digits");

    /// <summary>A parameter may be used any number of times, so it must be small.</summary>
    private static YamlValue Checked(YamlValue value)
    {
        if (value.Scalar is null && (value.IsMap || value.Items().Any(item => item.Scalar is null)))
        {
            throw value.Error("a parameter is a single value or a list of them");
        }

        return value.Items().Sum(item => item.Scalar!.Length + 1) <= LongestValue
            ? value
            : throw value.Error($"a parameter may have {LongestValue} characters");
    }

    /// <summary>A value that is a parameter alone becomes that parameter, so a mistake is named where it is.</summary>
    private YamlValue FillInOne(YamlValue value)
    {
        var text = value.Scalar!;
        YamlValue Named(Match match) =>
            values.GetValueOrDefault(match.Value[1..]) ?? throw value.Error(Unknown(match.Value[1..]));

        return Reference().Match(text) switch
        {
            { Success: false } => value,
            var match when match.Length == text.Length => Named(match),
            _ when text.Length > 10 * LongestValue => throw value.Error("this is too long to hold parameters"),
            _ => value.With(Reference().Replace(text, match => Named(match).Text())),
        };
    }

    private string Unknown(string name) => values.Count == 0
        ? "this plan has no parameters"
        : $"there is no parameter \"{name}\"; the parameters are {string.Join(", ", values.Keys)}";

    [GeneratedRegex($@"\${NamePattern}")]
    private static partial Regex Reference();
}
