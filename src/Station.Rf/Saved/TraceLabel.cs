using System.Text.RegularExpressions;

namespace Station.Rf.Saved;

/// <summary>Tells a header line that names a file's traces from one that mentions a file or unit called S21.</summary>
internal static partial class TraceLabel
{
    private const int LongestLabel = 200;

    /// <summary>The parameters that each of the analysers' own labels names, in its order.</summary>
    public static List<List<SParameter>> ListsIn(IEnumerable<string> lines) =>
        [.. lines.Where(line => Label().IsMatch(line)).Select(SParameter.AllIn).Where(names => names.Count > 0)];

    /// <summary>What a file's one trace is. Where labels differ a transmission wins, to be safe.</summary>
    public static SParameter? OfOnlyTrace(IReadOnlyList<string> lines)
    {
        var named = ListsIn(lines).ConvertAll(names => (SParameter?)names[0]);
        return named.Find(name => name is { IsReflection: false })
            ?? named.FirstOrDefault()
            ?? lines.Where(IsInTraceWords).Select(SParameter.In).FirstOrDefault(name => name is not null);
    }

    /// <summary>Such as "Trc1 S21 dB Mag" or "Measured parameter: S21".</summary>
    private static bool IsInTraceWords(string line) =>
        line.Length <= LongestLabel && !TraceWord().Replace(line, "").Any(char.IsLetterOrDigit);

    [GeneratedRegex(
        @"^\W*(?:freq|stimulus|[kmg]?hz\b|s[12]p file|(?:meas\w*|param\w*|s-param\w*|trace|trc|correction)[ 0-9]*[:=]"
        + @"|S[1-9][1-9]\W*$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(
        @"(?<![a-z])(?:(?:re|im|db|mag|ang)?S[\[(]?[1-9][,_]?[1-9](?![0-9])"
        + "|(?:trace|trc|tr|channel|ch|port) ?[0-9]{0,2}"
        + "|meas[a-z]*|s?param[a-z]*|s|f|[kmg]?hz|active|selected|saved|the|is|of|and|only|data|type|format|columns?"
        + "|db|log|lin|linear|m?log(?:m|mag)?|mag|magnitude|phase|ang|angle|deg|re|real|im|imag|swr"
        + "|transmission|reflection|forward|reverse|thru|through|insertion|return|loss|gain)(?![a-z])"
        + "|测量|测试|参数|迹线|轨迹|通道|传输",
        RegexOptions.IgnoreCase)]
    private static partial Regex TraceWord();
}
