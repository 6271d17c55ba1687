using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace Station.Rf.Touchstone;

/// <summary>
/// Keeps the comments above the data, and reads the port impedances that stand in comments: the PortZ line of an ENA,
/// and the Port Impedance lines that a field simulator writes after each frequency.
/// </summary>
internal sealed partial class TouchstoneComments
{
    private const int MaxKept = 1000;
    private const int LongestKept = 100_000;
    private const string Figure = @"[0-9]+(?:[.,][0-9]*)?(?:e[+-]?[0-9]+)?";
    private const string Ohms = $@"(?<real>[+-]?{Figure})(?: ?(?<sign>[+-][ j+-]*)(?<imaginary>{Figure})j?)?";
    private const string Unit = @"(?: ?[\[(]?(?:ohms?|Ω)[\])]?)?";

    private readonly List<double> listed = [];
    private readonly List<Complex> named = [];
    private List<Complex> unnamed = [];
    private bool isListing;

    public List<string> Heading { get; } = [];

    public PortImpedances Impedances { get; } = new();

    /// <summary>What a comment calls the system's or the reference impedance, if one does.</summary>
    public double? SystemOhms { get; private set; }

    /// <param name="ports">How many the file has, or 0 above its data.</param>
    public void Read(ReadOnlySpan<byte> comment, int ports)
    {
        var isHeading = ports == 0 && Heading.Count < MaxKept;
        comment = comment.TrimStart("! \t"u8);
        var mayMatter = isHeading || isListing || comment is [(byte)'P' or (byte)'p', ..];
        if (!mayMatter || comment.Length > LongestKept)
        {
            return;
        }

        var text = Encoding.UTF8.GetString(comment).Trim();
        if (isHeading)
        {
            Heading.Add(text);
        }

        if (isListing && Figures().IsMatch(text))
        {
            List(text);
            return;
        }

        EndList(ports);
        if (SystemImpedance().Match(text) is { Success: true } system)
        {
            SystemOhms = Number(system.Groups["real"].Value) is > 0 and < 1e9 and var ohms ? ohms : SystemOhms;
        }

        if (Label().Match(text) is not { Success: true } label)
        {
            return;
        }

        var rest = label.Groups["one"].Success ? text : text[label.Length..];
        if (Figures().IsMatch(rest))
        {
            listed.Clear();
            isListing = true;
            List(rest);
        }
        else if (NamedPort().Matches(rest) is { Count: > 0 } each)
        {
            named.AddRange(each.Select(ImpedanceIn));
        }
        else if (Values().IsMatch(rest))
        {
            unnamed = [.. Value().Matches(rest).Select(ImpedanceIn)];
        }
        else if (label.Groups["z"].Success ? rest.Any(char.IsAsciiDigit) : rest is [>= '0' and <= '9', ..])
        {
            Impedances.Refuse("the port impedances in a comment cannot be read");
        }
    }

    /// <summary>Takes in what has been gathered. A list may run on over several comments.</summary>
    public void EndList(int ports)
    {
        isListing = false;
        if (ports == 0 || listed.Count + named.Count + unnamed.Count == 0)
        {
            return;
        }

        if (named.Count > 0)
        {
            Add(named, ports);
        }

        if (listed.Count > 0)
        {
            Add(Listed(ports), ports);
        }

        if (unnamed.Count > 0)
        {
            Add(unnamed is [var forAll] ? [.. Enumerable.Repeat(forAll, ports)] : unnamed, ports);
        }

        unnamed.Clear();
        named.Clear();
        listed.Clear();
    }

    private void Add(List<Complex> ohms, int ports)
    {
        // An analyser may list all its own ports, whichever of them the file has.
        if (ohms.Count == ports || (ohms.Count > ports && ohms.TrueForAll(each => each == ohms[0])))
        {
            Impedances.Add(ohms[..ports]);
        }
        else
        {
            Impedances.Refuse($"a comment gives port impedances that do not fit the file's {ports} ports");
        }
    }

    /// <summary>Real and imaginary parts, of each port or of a diagonal matrix; or else real parts alone.</summary>
    private List<Complex> Listed(int ports)
    {
        if (listed.Count == 1 || listed.Count == ports)
        {
            return [.. Enumerable.Range(0, ports).Select(port => new Complex(listed[port % listed.Count], 0))];
        }

        List<Complex> pairs = [.. listed.Chunk(2).Select(pair => new Complex(pair[0], pair.ElementAtOrDefault(1)))];
        var isDiagonal = pairs.Count == ports * ports && !pairs.Where((z, i) => i % (ports + 1) != 0 && z != 0).Any();
        return isDiagonal ? [.. pairs.Where((_, i) => i % (ports + 1) == 0)] : pairs;
    }

    private void List(string figures) =>
        listed.AddRange(figures.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries).Select(Number));

    private static Complex ImpedanceIn(Match port)
    {
        var imaginary = port.Groups["imaginary"] is { Success: true } figure ? Number(figure.Value) : 0;
        var isNegative = port.Groups["sign"].Value.Contains('-');
        return new Complex(Number(port.Groups["real"].Value), isNegative ? -imaginary : imaginary);
    }

    private static double Number(string word) =>
        double.TryParse(word.TrimEnd(',').Replace(',', '.'), CultureInfo.InvariantCulture, out var number)
            ? number
            : double.NaN;

    [GeneratedRegex(
        $@"^Port[ _-]?(?<one>[0-9]+[ _]?)?(?:(?<z>Z0?)(?![a-z])|Impedances?){Unit}(?: is| are)?[\s:=]*",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(@"^[+-]?[0-9][0-9eE+\-.,; \t]*$")]
    private static partial Regex Figures();

    /// <summary>Such as "75 ohm on both ports" or "(75+0j) (75+0j)".</summary>
    [GeneratedRegex($@"^(?>(?:\(?{Ohms}\)?{Unit}[\s,;/]*)+)(?:(?<=(?:ohms?|Ω)\W*)[^0-9]*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Values();

    [GeneratedRegex(Ohms, RegexOptions.IgnoreCase)]
    private static partial Regex Value();

    /// <summary>Such as "Port1:75+j0", "1:75+j0" or "Port 1 impedance = 75".</summary>
    [GeneratedRegex(
        $@"(?:Port[ _-]?[0-9]+(?:[ _]?(?:Z0?|Impedance){Unit}[\s:=]+|\s*[:=])|(?<!\S)[0-9]{{1,3}}:)[\s(]*{Ohms}",
        RegexOptions.IgnoreCase)]
    private static partial Regex NamedPort();

    [GeneratedRegex(
        $@"^(?:System|Reference)[ _](?:Impedance|Z0){Unit}[\s:=]+(?<real>{Figure}){Unit}\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex SystemImpedance();
}
