using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>A column that a plan reads from a table. Its name ends in its unit, as in level_dbuv.</summary>
public sealed record Column(string Name, bool IsNumber)
{
    public static Column Frequency { get; } = new("frequency_mhz", IsNumber: true);

    /// <summary>Whether a table may lack it, or leave its cells blank.</summary>
    public bool IsOptional { get; init; }

    /// <summary>As for quasi_peak_dbuv. Its cell may be blank where another detector has a reading.</summary>
    public Detector? Detector => IsNumber && Units.IsLevel(Unit) ? Detectors.Named(Stem) : null;

    /// <summary>The name without its unit and punctuation: "antennafactor" of antenna_factor_db.</summary>
    internal string Stem { get; } = TypedText.Bare(Name[..UnitStart(Name, IsNumber)]);

    /// <summary>Without punctuation: "dbuvm" of field_dbuv_m. Empty for a column of names.</summary>
    internal string Unit { get; } = TypedText.Bare(Name[UnitStart(Name, IsNumber)..]);

    /// <summary>Whether it holds a level whose detector the plan leaves open.</summary>
    internal bool IsAnyLevel => IsNumber && Stem == "level";

    /// <summary>The optional column that holds the same level by another detector.</summary>
    public Column By(Detector detector) =>
        new(Detectors.Word(detector).Replace('-', '_') + Name[UnitStart(Name, IsNumber)..], IsNumber: true)
        {
            IsOptional = true,
        };

    private static int UnitStart(string name, bool isNumber) =>
        !isNumber ? name.Length
        : name.LastIndexOf("_db", StringComparison.Ordinal) is >= 0 and var decibels ? decibels
        : Math.Max(name.LastIndexOf('_'), 0);
}
