using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Resources;
using System.Text.RegularExpressions;

namespace Station.Fixtures.Reasons;

/// <summary>
/// The texts and the advice of reasons, by code. A folder keeps its own in Reasons.restext, and their Chinese in
/// Reasons.zh.restext. docs/architecture.md describes the format.
/// </summary>
public sealed partial class ReasonCatalog
{
    private const string FileName = "Reasons";
    private const string Extension = ".resources";

    private readonly Dictionary<string, ResourceManager> files = [];

    private ReasonCatalog(IEnumerable<ResourceManager> resources)
    {
        foreach (var file in resources)
        {
            foreach (DictionaryEntry entry in file.GetResourceSet(CultureInfo.InvariantCulture, true, true)!)
            {
                files.Add((string)entry.Key, file);
            }
        }
    }

    /// <summary>The name of every entry: texts, phrases and advice.</summary>
    public IEnumerable<string> Keys => files.Keys;

    /// <summary>The texts of the folder that a type is in.</summary>
    public static ReasonCatalog Beside(Type type) =>
        new([new ResourceManager($"{type.Namespace}.{FileName}", type.Assembly)]);

    /// <summary>The texts of every folder of these assemblies.</summary>
    public static ReasonCatalog In(IEnumerable<Assembly> assemblies) => new(
        from assembly in assemblies
        from name in assembly.GetManifestResourceNames()
        where name.EndsWith($".{FileName}{Extension}", StringComparison.Ordinal)
        select new ResourceManager(name[..^Extension.Length], assembly));

    /// <param name="values">An object with a property for each hole of the text.</param>
    public Reason Make(string key, object? values = null)
    {
        var template = Template(key, CultureInfo.InvariantCulture)
            ?? throw new ArgumentException($"The reason {key} has no text", nameof(key));
        var arguments = new Dictionary<string, string>();
        var parts = new Dictionary<string, Reason>();
        var text = Hole().Replace(template, hole =>
        {
            var name = hole.Groups["name"].Value;
            var property = values?.GetType().GetProperty(name)
                ?? throw new ArgumentException($"The reason {key} needs \"{name}\"", nameof(values));
            var value = property.GetValue(values);
            if (value is Reason part)
            {
                parts[name] = part;
                return part.Text;
            }

            arguments[name] = Formatted(value, hole.Groups["format"].Value);
            return arguments[name];
        });

        return new Reason
        {
            Key = key,
            Text = text,
            Arguments = arguments.Count > 0 ? arguments : null,
            Parts = parts.Count > 0 ? parts : null,
        };
    }

    /// <summary>A text with its holes unfilled. "limit.*" stands for every code that begins so.</summary>
    public string? Template(string key, CultureInfo culture) =>
        Entry(key, culture) ?? Entry(FamilyOf(key), culture);

    /// <summary>The reason in another language.</summary>
    /// <param name="translate">
    /// For words that have no code: the arguments of holes that begin with a capital, such as a plan's defect codes.
    /// </param>
    public string Say(Reason reason, CultureInfo culture, Func<string, string> translate)
    {
        var isWhole = true;
        var text = Hole().Replace(Template(reason.Key, culture) ?? "", hole =>
        {
            var written = hole.Groups["name"].Value;
            var name = char.ToLowerInvariant(written[0]) + written[1..];
            if (reason.Parts?.GetValueOrDefault(name) is { } part)
            {
                return Say(part, culture, translate);
            }

            var argument = reason.Arguments?.GetValueOrDefault(name);
            isWhole &= argument is not null;
            return written == name ? argument ?? "" : translate(argument ?? "");
        });

        // A record from another version may have a key or arguments that this one does not know.
        return isWhole && text.Length > 0 ? text : translate(reason.Text);
    }

    /// <returns>What the operator should do, or null for an unknown code.</returns>
    public string? Advice(string code, CultureInfo culture)
    {
        var name = Entry($"{code}.advice", culture) ?? Entry($"{FamilyOf(code)}.advice", culture);
        return name is null ? null : Entry($"advice.{name}", culture);
    }

    private static string FamilyOf(string key) => $"{key.Split('.')[0]}.*";

    private static string Formatted(object? value, string format) => value is IFormattable figure
        ? figure.ToString(format.Length > 0 ? format : null, CultureInfo.InvariantCulture)
        : value?.ToString() ?? "";

    [GeneratedRegex(@"\{(?<name>\w+)(?::(?<format>[^}]+))?\}")]
    private static partial Regex Hole();

    private string? Entry(string key, CultureInfo culture) => files.GetValueOrDefault(key)?.GetString(key, culture);
}
