using System.Globalization;
using System.Text.RegularExpressions;
using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>What a header says above one column, in our words or in those of a test report.</summary>
internal sealed partial class Heading
{
    private const int LongestText = 200;

    /// <summary>Other words for the stem of a column's name.</summary>
    private static readonly Dictionary<string, string[]> Synonyms = new()
    {
        ["frequency"] = ["freq", "f", "testfrequency", "frequenz", "频率", "测试频率", "测量频率", "频点"],
        ["field"] = ["fieldstrength", "level", "场强"],
        ["antennafactor"] = ["af", "天线系数", "天线因子"],
        ["distance"] = ["距离"],
        ["location"] = ["place", "site", "地点", "测量地点", "位置"],
        ["area"] = ["区域"],
        ["position"] = ["位置"],
        ["outlet"] = ["输出口"],
        ["port"] = ["端口"],
        ["channel"] = ["频道"],
    };

    private readonly string whole;

    /// <param name="isLiteral">Whether it counts only as a column's very name, which is quick to tell.</param>
    public Heading(string text, bool isLiteral = false)
    {
        Text = isLiteral ? text.Trim() : Units.Mended(text.Trim());
        whole = TypedText.Bare(Text);
        if (isLiteral || IsBlank || Text.Length > LongestText)
        {
            return;
        }

        var words = PerMetre().Replace(TypedText.Folded(Text.ToLowerInvariant()), "db");
        words = SpeltHertz().Replace(words, unit => $" {HertzPrefix(unit.Value)}hz");
        if (Impedance().Match(words) is { Success: true } ohms)
        {
            Ohms = double.Parse(ohms.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
            words = words.Remove(ohms.Index, ohms.Length);
        }

        // Two units that differ, as in frequency_mhz above Hz, leave one in the name, which then fits no column.
        Unit = UnitWord().Matches(words) is [.., var last] ? TypedText.Bare(last.Groups[1].Value) : null;
        Name = TypedText.Bare(
            UnitWord().Replace(words, unit => TypedText.Bare(unit.Groups[1].Value) == Unit ? " " : unit.Value));
        Detector = Detectors.Named(LevelWord().Replace(Name, ""));
    }

    public string Text { get; }

    /// <summary>Without case, punctuation or unit.</summary>
    public string Name { get; } = "";

    /// <summary>A unit of frequency or in decibels, without case or punctuation.</summary>
    public string? Unit { get; }

    public double? Ohms { get; }

    /// <summary>The detector whose level it heads, as "QP Level" does and "QP Limit" does not.</summary>
    public Detector? Detector { get; }

    public bool IsBlank => whole.Length == 0;

    public bool NamesDetectors => Name is "detector" or "det" or "detectortype" or "检波器" or "检波方式";

    /// <summary>Many reports name each row's detector under such a heading.</summary>
    public bool NamesRemarks => Name is "remark" or "remarks" or "comment" or "type" or "备注";

    /// <summary>Whether it heads what a report adds to a reading to get the result.</summary>
    public bool IsCorrection => Correction().IsMatch(Name);

    public bool IsCorrected => Name.StartsWith("corrected", StringComparison.Ordinal);

    /// <summary>Whether it heads a level that may still lack such a correction.</summary>
    public bool IsReading => Uncorrected().IsMatch(Name);

    public bool IsExactly(Column column) => whole.Length == column.Stem.Length + column.Unit.Length
        && whole == column.Stem + column.Unit;

    /// <summary>Whether it names this column, in whichever unit or none.</summary>
    public bool Names(Column column)
    {
        if (Name.Length == 0)
        {
            return false;
        }

        if (column.Detector is { } detector)
        {
            return Detector == detector;
        }

        var name = EndsInUnitOf(column) ? Name[..^column.Unit.Length] : Name;
        return name.Length > 0
            && (column.IsNumber || Unit is null)
            && (name == column.Stem
                || Synonyms.GetValueOrDefault(column.Stem, []).Contains(name)
                || (column.IsAnyLevel && LevelName().IsMatch(name)));
    }

    /// <returns>Null where it gives the column no unit.</returns>
    public string? UnitFor(Column column) => IsExactly(column) || EndsInUnitOf(column) ? column.Unit : Unit;

    /// <summary>The impedance that a line above the header states, as in "Input impedance, 50 ohm".</summary>
    public static double? OhmsStatedIn(string line) => StatedImpedance().Match(line) is { Success: true } ohms
        ? double.Parse(ohms.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
        : null;

    private static string HertzPrefix(string spelt) => spelt[0] switch
    {
        'k' or '千' => "k",
        'm' or '兆' => "m",
        'g' or '吉' => "g",
        _ => "",
    };

    private bool EndsInUnitOf(Column column) => Unit is null && Name.EndsWith(column.Unit, StringComparison.Ordinal);

    [GeneratedRegex(@"(?:\bin )?([kmg]?hz|d ?b[ (_]*(?:[um]?v(?:[ )]*[/_]m)?|ua|pw|mw|m|w)?)(?![a-z])")]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"(?:\b(?:at|into) )?(?<![0-9.])([1-9][0-9]{1,2}) *(?:ohms?|ω|欧姆?)")]
    private static partial Regex Impedance();

    [GeneratedRegex(@"(?:impedance|input z|阻抗)[^0-9]{0,12}(50|75)(?![0-9]| *[uµμ]H)", RegexOptions.IgnoreCase)]
    private static partial Regex StatedImpedance();

    [GeneratedRegex("level|result|amplitude|ampl|amptd|emission|measured|reading|value|final|电平|测量值|结果|读数")]
    private static partial Regex LevelWord();

    /// <summary>Made only of words for a measured level, as "Corrected Level" is and "Limit Level" is not.</summary>
    [GeneratedRegex(
        @"^(?:p|trace[0-9]?|(?:level|pegel|amplitude|ampl|amptd|result|emission|measurement|measured|meas|power|voltage"
        + "|reading|value|radiated|radiation|disturbance|corrected|final|total"
        + @"|电平|幅度|测量|测试|实测|值|结果|功率|电压|辐射|骚扰|读数)+)\z")]
    private static partial Regex LevelName();

    [GeneratedRegex(@"^(?!corrected).*(?:reading|读)|^meas(?:level|value)|^trace")]
    private static partial Regex Uncorrected();

    /// <summary>An antenna factor's unit, which is added as plain decibels.</summary>
    [GeneratedRegex(@"db ?(?:/ ?m(?![a-z])|\(1/m\))")]
    private static partial Regex PerMetre();

    [GeneratedRegex("(?:kilo|mega|giga)?hertz|[千兆吉]?赫兹?")]
    private static partial Regex SpeltHertz();

    [GeneratedRegex("corr(?!ected)|factor|loss|transd|修正|校正|系数|因子")]
    private static partial Regex Correction();
}
