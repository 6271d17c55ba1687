using System.Text;
using Station.Rf.Networks;
using Station.Rf.Touchstone;

namespace Station.Rf.Saved;

/// <summary>One block of lines that each hold the same count of numbers.</summary>
internal sealed class NumberRows(SavedText text)
{
    public const int MaxRows = 1_000_000;

    private readonly NumberReader reader = new();
    private readonly List<double> numbers = [];
    private readonly List<int> lines = [];

    public int Width { get; private set; }

    public int Count => lines.Count;

    public static bool IsRow(SavedLine line) =>
        line.Text.AsSpan().TrimStart("\"+-.") is [>= '0' and <= '9', ..];

    /// <summary>Whether a line holds only separators, as a spreadsheet writes an empty row.</summary>
    public static bool IsEmpty(SavedLine line) => !line.Text.AsSpan().ContainsAnyExcept(",;\t \"");

    public void Add(SavedLine line)
    {
        if (IsEmpty(line))
        {
            return;
        }

        var before = numbers.Count;
        try
        {
            var plain = line.Text.Replace("\",\"", ";").Replace("\"", "").Replace('\u00A0', ' ').Replace('−', '-');
            reader.Read(Encoding.UTF8.GetBytes(plain.Trim(' ', ',', ';')), numbers);
        }
        catch (FormatException e)
        {
            throw text.Error(line.Number, e.Message);
        }

        var count = numbers.Count - before;
        Width = Count == 0 ? count : Width;
        if (count != Width || count == 0)
        {
            throw text.Error(line.Number, $"this line has {count} numbers where the first of its block has {Width}");
        }

        lines.Add(Count < MaxRows ? line.Number : throw text.Error(line.Number, $"a trace may have {MaxRows} points"));
    }

    public int LineOf(int row) => lines[row];

    public double[] Column(int column)
    {
        var values = new double[Count];
        for (var row = 0; row < values.Length; row++)
        {
            var value = numbers[(row * Width) + column];
            values[row] = Math.Abs(value) < Loss.ScpiInvalid ? value : double.NaN;
        }

        return values;
    }

    /// <summary>The first column as frequencies, in the file's order.</summary>
    public double[] Hertz(double hertzPerUnit)
    {
        var hertz = Array.ConvertAll(Column(0), each => each * hertzPerUnit);
        if (Array.FindIndex(hertz, each => !(each is >= 0 and < 1e18)) is >= 0 and var bad)
        {
            throw text.Error(lines[bad], FormattableString.Invariant($"{numbers[bad * Width]} is not a frequency"));
        }

        return FrequencyOrder.Stray(hertz) is >= 0 and var stray
            ? throw text.Error(
                lines[stray], FrequencyOrder.Refusal(numbers[stray * Width], numbers[(stray - 1) * Width]))
            : hertz;
    }
}
