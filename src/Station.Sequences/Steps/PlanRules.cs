using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;

namespace Station.Sequences.Steps;

/// <summary>The rules for names and sizes that hold throughout a plan file.</summary>
internal static partial class PlanRules
{
    public const int MaxLimits = 100_000;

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

    [GeneratedRegex(@"\A[\p{L}0-9][\p{L}0-9._-]{0,63}\z")]
    private static partial Regex NamePattern();
}
