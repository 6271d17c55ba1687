using System.Text.RegularExpressions;
using Station.Rf.Files;

namespace Station.Rf.Saved;

internal enum ColumnKind
{
    /// <summary>A figure in the title's unit, if it has one.</summary>
    Other,
    Decibels,
    Magnitude,
    StandingWaveRatio,
    Degrees,
    Radians,
    Real,
    Imaginary,
}

/// <summary>What a column's title says, such as "S11(DB)", "re:Trc1_S21" or "Log Mag [dB]".</summary>
internal sealed partial record ColumnTitle(string Text, ColumnKind Kind, string? Unit, SParameter? Parameter)
{
    public static ColumnTitle Of(string text)
    {
        var words = WordsOf(text);
        bool Has(params string[] any) => any.Any(words.Contains);

        var level = LevelUnit().Match(TypedText.Folded(text));
        var (kind, unit) = true switch
        {
            _ when level.Value.Contains('/') && !Has("dbuv", "dbmv") => (ColumnKind.Other, "dB/m"),
            _ when level.Success => (ColumnKind.Other, level.Value.Replace("uV", "µV")),
            _ when Has("rad", "radians") => (ColumnKind.Radians, "rad"),
            _ when Has("deg", "degrees", "phase", "ang", "angle") || text.Contains('°') => (ColumnKind.Degrees, "°"),
            _ when Has("delay") => (ColumnKind.Other, "s"),
            _ when Has("ohm", "ohms", "ω") => (ColumnKind.Other, "ohm"),
            _ when Has("swr", "vswr") => (ColumnKind.StandingWaveRatio, "dB"),
            _ when Has("db", "log", "logmag", "logm", "mlog") => (ColumnKind.Decibels, "dB"),
            _ when Has("re", "real") => (ColumnKind.Real, "real part"),
            _ when Has("im", "imag", "imaginary") => (ColumnKind.Imaginary, "imaginary part"),
            _ when Has("lin", "linear", "linmag", "mlin", "mag", "magnitude") => (ColumnKind.Magnitude, "dB"),
            _ => (ColumnKind.Other, (string?)null),
        };

        // A memory trace is of an earlier unit.
        return new ColumnTitle(text, kind, unit, Has("mem", "memory") ? null : SParameter.In(text));
    }

    public static bool IsFrequency(string text) => WordsOf(text) is [var first, ..]
        && (first is "f" or "stimulus" or "频率" || first.StartsWith("freq", StringComparison.Ordinal));

    /// <summary>The hertz in the unit that a frequency's title names, or null.</summary>
    public static double? HertzIn(string text) =>
        WordsOf(text).Select(FrequencyUnit.Hertz).FirstOrDefault(hertz => hertz is not null);

    /// <summary>Splits a line of titles at its separator. One inside brackets, as in S[2,1], is none.</summary>
    public static string[] Split(string line)
    {
        var text = line.TrimStart('!', '#', '%').Replace('"', ' ').Trim();
        var cells = text.Contains(';') ? text.Split(';')
            : text.Contains('\t') ? text.Split('\t')
            : Comma().IsMatch(text) ? Comma().Split(text)
            : Space().Split(text);
        return [.. cells.Select(cell => cell.Trim(' ', '\t', ',')).Where(cell => cell.Length > 0)];
    }

    private static List<string> WordsOf(string text)
    {
        var plain = ParameterName().Replace(TypedText.Folded(text), " ").ToLowerInvariant();
        return [.. Word().Matches(plain).Select(word => word.Value)];
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"S[\[(]?[0-9]")]
    private static partial Regex ParameterName();

    [GeneratedRegex(@"(?<![a-z])dB(?:[mi]|[um]V(?:/m)?|uA|pW| ?/ ?m|\(1/m\))(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex LevelUnit();

    [GeneratedRegex(@",(?![0-9]{1,2}[\])])")]
    private static partial Regex Comma();

    [GeneratedRegex(@"(?<! ) +(?![ \[(])")]
    private static partial Regex Space();
}
