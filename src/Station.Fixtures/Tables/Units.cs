using System.Text.RegularExpressions;
using Station.Rf.Files;
using Station.Rf.Saved;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>How a file's figures become a column's.</summary>
/// <param name="Note">Tells the user, unless the figures stay as they are.</param>
internal sealed record Conversion(Func<double, double> Apply, string? Note = null);

/// <summary>The units that a column may be given in. All are written without case or punctuation.</summary>
internal static partial class Units
{
    /// <summary>Each unit's size above 1 µV or 1 pW.</summary>
    private static readonly Dictionary<string, (string Spelling, bool IsPower, double Db)> Levels = new()
    {
        ["dbuv"] = ("dBµV", false, 0),
        ["dbmv"] = ("dBmV", false, 60),
        ["dbv"] = ("dBV", false, 120),
        ["dbpw"] = ("dBpW", true, 0),
        ["dbm"] = ("dBm", true, 90),
        ["dbmw"] = ("dBm", true, 90),
        ["dbw"] = ("dBW", true, 120),
    };

    /// <summary>Restores a µ that another code page has garbled. Without it, "dB?V" would be taken for dBV.</summary>
    public static string Mended(string text) => GarbledMicrovolts().Replace(text, "dBuV");

    public static string Bare(string unit) => TypedText.Bare(Mended(unit));

    public static bool IsLevel(string unit) => Levels.ContainsKey(unit) || unit is "dbuvm" or "dbua";

    public static bool IsDecibels(string unit) => unit.StartsWith("db", StringComparison.Ordinal);

    public static string Spelling(string unit) => Levels.TryGetValue(unit, out var level)
        ? level.Spelling
        : unit switch
        {
            "hz" => "Hz",
            "khz" => "kHz",
            "mhz" => "MHz",
            "ghz" => "GHz",
            "db" => "dB",
            "dbuvm" => "dBµV/m",
            "dbua" => "dBµA",
            _ => unit,
        };

    /// <summary>
    /// A power gives a voltage across a known impedance. A voltage never gives a power, because the powers in plans
    /// are radiated ones, and a receiver's voltage lacks the correction for its clamp or antenna.
    /// </summary>
    /// <returns>Null where <see cref="WhyNot"/> has the cause.</returns>
    public static Conversion? Into(Column column, string unit, double? ohms)
    {
        if (unit == column.Unit)
        {
            return new Conversion(figure => figure);
        }

        var read = $"{column.Name} was read in {Spelling(unit)}";
        if ((FrequencyUnit.Hertz(unit), FrequencyUnit.Hertz(column.Unit)) is ({ } given, { } wanted))
        {
            return new Conversion(figure => figure * given / wanted, read);
        }

        if (!Levels.TryGetValue(unit, out var from) || !Levels.TryGetValue(column.Unit, out var to))
        {
            return null;
        }

        if (from.IsPower == to.IsPower)
        {
            return Adding(from.Db - to.Db, read);
        }

        return IsPowerForVoltage(column, unit) && ohms is { } known
            ? Adding(from.Db - to.Db + (10 * Math.Log10(known)), Invariant($"{read} at {known} ohms"))
            : null;
    }

    public static string WhyNot(Column column, string unit) =>
        $"{column.Name} is given in {Spelling(unit)}, " + (IsPowerForVoltage(column, unit)
            ? "and nothing states the impedance; write it in the header, as in \"Level (dBm, 50 ohm)\", "
                + "or give the plan an \"impedance\""
            : $"which cannot be turned into {Spelling(column.Unit)}");

    /// <summary>A source's e.m.f. is not the voltage across its load.</summary>
    private static bool IsPowerForVoltage(Column column, string unit) =>
        Levels.GetValueOrDefault(unit).IsPower && Levels.ContainsKey(column.Unit) && column.Stem != "emf";

    private static Conversion Adding(double db, string read) =>
        new(figure => figure + db, Invariant($"{read}, adding {db:0.##} dB"));

    [GeneratedRegex(@"dB\(?(?:礦|(?:[?\uFFFD]{1,2}|Âµ|Î¼|碌|渭)V)", RegexOptions.IgnoreCase)]
    private static partial Regex GarbledMicrovolts();
}
