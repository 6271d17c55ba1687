using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>
/// The columns that were asked for, each in its own unit. A blank cell, which only an optional column or a detector's
/// may have, is NaN or empty text.
/// </summary>
public sealed class Table
{
    private readonly string source;
    private readonly List<int>? lines;
    private readonly Dictionary<string, List<double>> numbers;
    private readonly Dictionary<string, List<string>> texts;

    /// <param name="lines">Null where the rows are not lines of a file.</param>
    public Table(
        string source,
        List<int>? lines,
        Dictionary<string, List<double>> numbers,
        Dictionary<string, List<string>> texts) =>
        (this.source, this.lines, this.numbers, this.texts) = (source, lines, numbers, texts);

    public int Rows => lines?.Count ?? numbers.Values.First().Count;

    /// <summary>False for the rows that were put together from an instrument's traces.</summary>
    public bool HasLines => lines is not null;

    /// <summary>A warning that the code page was guessed or that other sheets were not read, or null.</summary>
    public string? Warning { get; internal set; }

    /// <summary>What was converted or chosen in reading it.</summary>
    public IReadOnlyList<string> Notes { get; internal set; } = [];

    internal Header? Header { get; init; }

    public bool Has(string column) => numbers.ContainsKey(column) || texts.ContainsKey(column);

    public IReadOnlyList<double> Numbers(string column) => numbers[column];

    /// <summary>A text column. Texts that differ only in case or spacing take the first one's spelling.</summary>
    public IReadOnlyList<string> Texts(string column) => texts[column];

    public int LineOf(int row) => lines?[row] ?? row + 1;

    public InputException Error(int row, string cause) => lines is null ? Error(cause) : new(source, lines[row], cause);

    public InputException Error(string cause) => new($"{source}: {cause}");
}
