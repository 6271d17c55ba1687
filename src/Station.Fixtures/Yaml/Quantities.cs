using System.Globalization;
using System.Text.RegularExpressions;
using Station.Rf.Files;

namespace Station.Fixtures.Yaml;

/// <summary>
/// Reads numbers with units. The unit is required, and the result is in the unit that the method names.
/// </summary>
public static partial class Quantities
{
    private const string Number = @"[+-]?(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:e[+-]?[0-9]{1,2})?";

    private const string Unit = @"(?:[\p{L}%°][\p{L}/() ]*)?";
    private const int LongestText = 200;

    private static readonly (string Name, double Scale)[] Frequency =
        [("MHz", 1e6), ("Hz", 1), ("kHz", 1e3), ("GHz", 1e9)];

    public static double Hertz(this YamlValue value) => value.Positive(Frequency);

    public static double Volts(this YamlValue value) => value.Positive(("kV", 1e3), ("V", 1));

    public static double Amperes(this YamlValue value) => value.Positive(("mA", 1e-3), ("uA", 1e-6), ("A", 1));

    public static double Ohms(this YamlValue value) => value.Positive(("ohm", 1), ("ohms", 1), ("Ω", 1));

    public static double Db(this YamlValue value) => value.In(("dB", 1));

    public static double Dbm(this YamlValue value) => value.In(("dBm", 1));

    public static double DbMicrovolts(this YamlValue value) => value.In(("dBuV", 1));

    public static TimeSpan Duration(this YamlValue value)
    {
        var seconds = value.Positive(("s", 1), ("ms", 1e-3), ("min", 60), ("h", 3600), ("d", 86400));
        return seconds < 1e9 ? TimeSpan.FromSeconds(seconds) : throw value.Error($"{value.Text()} is too long a time");
    }

    /// <summary>Reads a quantity and refuses it outside a range, which catches a wrong unit.</summary>
    public static double Within(
        this YamlValue value, double min, double max, Func<YamlValue, double> read, string range)
    {
        var number = read(value);
        return number >= min && number <= max ? number : throw value.Error($"{value.Text()} is not within {range}");
    }

    /// <summary>A range such as 5-65 MHz, 5MHz~65MHz or 950 MHz - 2 GHz.</summary>
    public static (double FromHertz, double ToHertz) Band(this YamlValue value)
    {
        if (BandPattern().Match(Folded(value)) is not { Success: true, Groups: var parts })
        {
            throw value.Error($"\"{value.Text()}\" is not a band; write it as 5-65 MHz");
        }

        var fromUnit = parts[2].Length > 0 ? parts[2] : parts[4];
        var from = Scaled(value, parts[1].Value, fromUnit.Value, Frequency);
        var to = Scaled(value, parts[3].Value, parts[4].Value, Frequency);
        return from >= 0 && from < to
            ? (from, to)
            : throw value.Error($"band {value.Text()} must run from low to high");
    }

    /// <summary>
    /// The two sides of a value such as "8 ± 1 dB" or "66 dBuV to 56 dBuV", each with its unit. Null without the sign.
    /// </summary>
    public static (YamlValue Left, YamlValue Right)? Around(this YamlValue value, params string[] signs)
    {
        var sides = Folded(value).ToLowerInvariant().Split(signs, 2, StringSplitOptions.TrimEntries);
        if (sides is not [var left, var right])
        {
            return null;
        }

        var unit = left is [.., >= '0' and <= '9'] ? QuantityPattern().Match(right).Groups[2].Value : "";
        return (value.With($"{left} {unit}"), value.With(right));
    }

    /// <summary>The number, scaled by whichever of these units follows it.</summary>
    public static double In(this YamlValue value, params (string Name, double Scale)[] units) =>
        QuantityPattern().Match(Folded(value)) is { Success: true, Groups: var parts }
            ? Scaled(value, parts[1].Value, parts[2].Value, units)
            : throw value.Error($"\"{value.Text()}\" is not a number with a unit, such as 5 {units[0].Name}");

    private static double Positive(this YamlValue value, params (string Name, double Scale)[] units)
    {
        var number = value.In(units);
        return number > 0 ? number : throw value.Error($"{value.Text()} must be more than zero");
    }

    private static double Scaled(YamlValue value, string number, string unit, (string Name, double Scale)[] units)
    {
        var names = string.Join(", ", units.Select(known => known.Name));
        var (name, scale) = units.FirstOrDefault(known =>
            known.Name.Equals(unit, StringComparison.OrdinalIgnoreCase) || TypedText.IsSameName(known.Name, unit));
        if (name is null)
        {
            throw value.Error(unit.Length == 0
                ? $"\"{value.Text()}\" has no unit; add one of {names}"
                : $"the unit of \"{value.Text()}\" is not one of {names}");
        }

        if (ThousandsOrDecimal().IsMatch(number))
        {
            throw value.Error($"the comma in \"{value.Text()}\" may mark thousands or decimals; write it without");
        }

        var plain = double.Parse(number.Replace(',', '.'), CultureInfo.InvariantCulture);
        return scale < 1 ? plain / Math.Round(1 / scale) : plain * scale;
    }

    private static string Folded(YamlValue value) =>
        value.Text().Length <= LongestText ? value.Word() : throw value.Error("this is too long to be a number");

    [GeneratedRegex($@"^({Number})\s*({Unit})$", RegexOptions.IgnoreCase)]
    private static partial Regex QuantityPattern();

    [GeneratedRegex($@"^({Number})\s*(\p{{L}}*)\s*[-~–—〜]\s*({Number})\s*(\p{{L}}*)$", RegexOptions.IgnoreCase)]
    private static partial Regex BandPattern();

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex ThousandsOrDecimal();
}
