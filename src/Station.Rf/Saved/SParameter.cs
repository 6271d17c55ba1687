using System.Globalization;
using System.Text.RegularExpressions;

namespace Station.Rf.Saved;

/// <summary>A place in the scattering matrix. Ports count from 0, so S21 is (1, 0).</summary>
public readonly partial record struct SParameter(int To, int From)
{
    public bool IsReflection => To == From;

    /// <summary>The first one that a text names, written as S21, S[2,1], S(2,1) or S10_1. Null for none.</summary>
    public static SParameter? In(string text) => AllIn(text) is [var first, ..] ? first : null;

    /// <summary>Each one that a text names, in its order.</summary>
    public static List<SParameter> AllIn(string text) =>
        [.. Name().Matches(text).Select(name => new SParameter(Port(name, "to"), Port(name, "from"))).Distinct()];

    public override string ToString() => $"S{To + 1}{(To > 8 || From > 8 ? "_" : "")}{From + 1}";

    private static int Port(Match name, string group) =>
        int.Parse(name.Groups[group].ValueSpan, CultureInfo.InvariantCulture) - 1;

    [GeneratedRegex(
        "(?<![a-z0-9])(?:re|im|db|mag|ang)?S"
        + @"(?:[\[(]?(?<to>[1-9][0-9]?)[,_](?<from>[1-9][0-9]?)|(?<to>[1-9])(?<from>[1-9]))(?![0-9])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Name();
}
