using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>Splits text into rows, at whichever separator makes a header of one of its lines.</summary>
internal sealed partial class CsvText
{
    private const int LongestLine = 100_000;

    private static readonly char[] Separators = ['\t', ';', ',', '；', '，', ' '];
    private static readonly SearchValues<char> AnySeparator = SearchValues.Create(Separators);

    private readonly string source;
    private readonly string text;

    public CsvText(string source, string text, IReadOnlyList<Column> columns)
    {
        this.source = source;

        // 0x1A is the end-of-file mark that older instruments still write.
        this.text = text.ReplaceLineEndings("\n").TrimEnd('\u001A', '\0');
        Header = Header.None(columns);
        Separator = Separators.FirstOrDefault(text.Contains, ',');
        var number = 0;
        var first = new List<(int Number, string Text)>();
        foreach (var line in this.text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.Length > LongestLine)
            {
                throw new InputException(source, number, $"a line may have {LongestLine} characters");
            }

            if (number <= Header.LastLine && line.ContainsAnyExcept(AnySeparator))
            {
                first.Add((number, line.ToString()));
            }
        }

        for (var top = 0; top < first.Count && !Header.IsSure; top++)
        {
            foreach (var separator in Separators.TakeWhile(_ => !Header.IsSure))
            {
                var rows = first.Skip(top).Select(line => new Row(line.Number, NamesIn(line.Text, separator)));
                var header = Header.At(rows, columns);
                var isBetter = header.IsSure || header.Score > Header.Score;
                (Header, Separator) = isBetter ? (header, separator) : (Header, Separator);
            }
        }
    }

    /// <summary>The first of the lines that name the most columns.</summary>
    public Header Header { get; }

    public char Separator { get; }

    /// <summary>The first lines, each split separately because a title may hold a lone quotation mark.</summary>
    public IEnumerable<Row> FirstLines(int count) =>
        text.Split('\n', count + 1).Take(count).Select((line, i) => new Row(i + 1, NamesIn(line, Separator)));

    public IEnumerable<Row> RowsBelow(int headerLine)
    {
        using var reader = new StringReader(text);
        for (var skipped = 0; skipped < headerLine; skipped++)
        {
            reader.ReadLine();
        }

        var isBad = false;
        using var parser = new CsvParser(reader, Settings(Separator, () => isBad = true));
        var line = headerLine + 1;
        while (parser.Read())
        {
            var cells = CellsOf(parser, Separator);

            // Two ditto marks would otherwise make one cell of all the rows between them.
            if (isBad || Array.Exists(cells, cell => cell.Contains('\n') && cell.Contains(Separator)))
            {
                throw new InputException(source, line, "a quotation mark is out of place or is not closed");
            }

            yield return new Row(line, cells);
            line = headerLine + parser.RawRow + 1;
        }
    }

    private static string[] NamesIn(string line, char separator)
    {
        if (!line.Contains(separator))
        {
            return [line];
        }

        // Between spaces, a unit in brackets belongs to the name before it.
        line = separator == ' ' ? BeforeBracket().Replace(line, "") : line;
        using var parser = new CsvParser(new StringReader(line), Settings(separator, () => { }));
        return parser.Read() ? CellsOf(parser, separator) : [];
    }

    private static string[] CellsOf(CsvParser parser, char separator) =>
        separator == ' ' ? Array.FindAll(parser.Record!, cell => cell.Length > 0) : parser.Record!;

    private static CsvConfiguration Settings(char separator, Action foundBadQuote) => new(CultureInfo.InvariantCulture)
    {
        Delimiter = $"{separator}",
        IgnoreBlankLines = false,
        TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
        WhiteSpaceChars = separator == ' ' ? [] : [' '],
        BadDataFound = _ => foundBadQuote(),
    };

    [GeneratedRegex(@"(?<=[\p{L}.]) (?=[(\[（])")]
    private static partial Regex BeforeBracket();
}
