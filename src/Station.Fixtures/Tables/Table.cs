using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>A column that a table must have. Its name ends in its unit, as in level_dbuv.</summary>
public sealed record Column(string Name, bool IsNumber)
{
    public static Column Frequency { get; } = new("frequency_mhz", IsNumber: true);

    internal bool IsDecibels => Name.Contains("_db", StringComparison.Ordinal);

    /// <summary>Whether the name ends in this unit, as field_dbuv_m does in dB(µV/m).</summary>
    internal bool IsIn(string unit)
    {
        var words = Name.Split('_');
        var first = Array.FindLastIndex(words, word => word.StartsWith("db", StringComparison.Ordinal));
        return TypedText.IsSameName(unit, first < 0 ? words[^1] : string.Concat(words[first..]));
    }
}

/// <summary>The columns of a CSV or XLSX file that were asked for. Every cell in them has a value.</summary>
public sealed class Table
{
    private readonly string source;
    private readonly List<int> lines;
    private readonly Dictionary<string, List<double>> numbers;
    private readonly Dictionary<string, List<string>> texts;

    internal Table(
        string source,
        List<int> lines,
        Dictionary<string, List<double>> numbers,
        Dictionary<string, List<string>> texts) =>
        (this.source, this.lines, this.numbers, this.texts) = (source, lines, numbers, texts);

    public int Rows => lines.Count;

    /// <summary>A warning that the code page was guessed or that other sheets were not read, or null.</summary>
    public string? Warning { get; internal set; }

    public IReadOnlyList<double> Numbers(string column) => numbers[column];

    /// <summary>A text column. Texts that differ only in case or spacing take the first one's spelling.</summary>
    public IReadOnlyList<string> Texts(string column) => texts[column];

    public int LineOf(int row) => lines[row];

    public InputException Error(int row, string cause) => new(source, lines[row], cause);

    public InputException Error(string cause) => new($"{source}: {cause}");
}
