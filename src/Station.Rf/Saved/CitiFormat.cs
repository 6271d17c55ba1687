using System.Globalization;
using System.Numerics;
using Station.Rf.Touchstone;

namespace Station.Rf.Saved;

/// <summary>
/// CITIfile: packages that each declare their arrays, list their frequencies, and then give one block for each array.
/// </summary>
internal sealed class CitiFormat : ISavedFormat
{
    public bool Recognises(SavedText text) => text.Head.Any(line => Words(line) is ["CITIFILE", ..]);

    public SavedFile Read(SavedText text) => new Reading(text).ToFile();

    private static string[] Words(SavedLine line) => line.Text.ToUpperInvariant().Trim('"', ',', ';')
        .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private sealed class Reading(SavedText text)
    {
        private readonly TraceList traces = new(text);
        private readonly Queue<(SavedLine Line, string Name, string Format)> declared = [];
        private readonly List<(double From, double To, int Points)> segments = [];
        private readonly SortedDictionary<int, Complex[]> portOhms = [];
        private readonly CorrectionState correction = new(text.Comments());
        private string package = "";
        private int? points;
        private double[]? hertz;

        public SavedFile ToFile()
        {
            (SavedLine Begin, NumberRows Rows)? block = null;
            foreach (var line in text.Lines().Where(line => !line.IsComment))
            {
                if (block is not var (begin, rows))
                {
                    block = line.Is("BEGIN") || line.Is("VAR_LIST_BEGIN") ? (line, new NumberRows(text)) : null;
                    ReadKeyword(line);
                }
                else if (line.Is(begin.Is("BEGIN") ? "END" : "VAR_LIST_END"))
                {
                    ReadBlock(begin, rows);
                    block = null;
                }
                else
                {
                    rows.Add(line);
                }
            }

            RequireEveryArray();
            return block is var (open, _) ? throw text.CutShort(open) : WithImpedances(traces.ToFile("CITIfile"));
        }

        private void ReadKeyword(SavedLine line)
        {
            switch (Words(line))
            {
                case ["CITIFILE", ..]:
                    RequireEveryArray();
                    segments.Clear();
                    (package, points, hertz) = ("", null, null);
                    break;
                case ["NAME", var name, ..]:
                    package = name;
                    break;
                case ["VAR", var name, .., var count] when points is null && ColumnTitle.IsFrequency(name):
                    points = Count(count, line);
                    break;
                case ["VAR", ..]:
                    throw text.Error(line.Number, "only a sweep over frequency alone is read");
                case ["DATA", .. var name, var format] when name.Length > 0:
                    declared.Enqueue((line, string.Concat(name), format));
                    break;
                case ["SEG", var from, var to, var count]:
                    segments.Add((Hertz(from, line), Hertz(to, line), Count(count, line)));
                    break;
                case ["SEG" or "DATA", ..]:
                    throw text.Error(line.Number, "expected a line such as DATA S[1,1] RI or SEG 5e6 1e9 201");
                default:
                    text.RequireNoRow(line);
                    break;
            }
        }

        private void ReadBlock(SavedLine begin, NumberRows rows)
        {
            if (rows.Count == 0 || rows.Count != (points ?? rows.Count))
            {
                throw text.Error(begin.Number, $"this block has {rows.Count} lines where VAR says {points ?? 1}");
            }

            if (!begin.Is("BEGIN"))
            {
                hertz = rows.Width == 1
                    ? rows.Hertz(1)
                    : throw text.Error(begin.Number, "expected one frequency a line");
                return;
            }

            if (!declared.TryDequeue(out var array))
            {
                throw text.Error(begin.Number, "no DATA line declares this block");
            }

            ReadArray(array.Name, KindsOf(array.Format, array.Line), rows, begin);
        }

        private void ReadArray(string name, string[] kinds, NumberRows rows, SavedLine begin)
        {
            if (rows.Width != kinds.Length)
            {
                throw text.Error(rows.LineOf(0), $"this line has {rows.Width} numbers, not {kinds.Length}");
            }

            hertz ??= segments.Sum(segment => (long)segment.Points) == rows.Count ? Stepped() : null;
            if (hertz?.Length != rows.Count)
            {
                throw text.Error(begin.Number, $"no list of {rows.Count} frequencies comes before this block");
            }

            if (name.StartsWith("PORTZ", StringComparison.Ordinal))
            {
                var second = kinds.Length > 1 ? rows.Column(1) : new double[rows.Count];
                portOhms[Count(name[5..].Trim('[', ']'), begin)] =
                    [.. rows.Column(0).Zip(second, (a, b) => TouchstoneValues.Value(a, b, kinds[0] != "re", false))];
                return;
            }

            var title = package == "MEMORY" ? $"Memory {name}" : name;
            ColumnTitle Title(string kind) => ColumnTitle.Of($"{title} {kind}") with { Text = title };
            var state = package == "RAW_DATA" ? CorrectionState.Off : correction;
            traces.Add(hertz, [.. kinds.Select((kind, i) => (Title(kind), rows.Column(i)))], state);
        }

        private double[] Stepped() =>
        [
            .. from segment in segments
               from i in Enumerable.Range(0, segment.Points)
               select segment.From + ((segment.To - segment.From) * i / Math.Max(segment.Points - 1, 1)),
        ];

        private string[] KindsOf(string format, SavedLine line) => format switch
        {
            "RI" => ["re", "im"],
            "MAGANGLE" or "MA" => ["mag", "deg"],
            "DBANGLE" => ["db", "deg"],
            "MAG" => ["mag"],
            "DB" => ["db"],
            _ => throw text.Error(line.Number, $"\"{format}\" is not one of RI, MAGANGLE, DBANGLE, MAG, DB"),
        };

        private void RequireEveryArray()
        {
            if (declared.TryPeek(out var missing))
            {
                throw text.Error(missing.Line.Number, $"{missing.Name} has no whole block; the file may be cut short");
            }
        }

        private SavedFile WithImpedances(SavedFile file)
        {
            var impedances = new PortImpedances();
            var count = portOhms.Values.Select(ohms => ohms.Length).DefaultIfEmpty().Min();
            for (var point = 0; point < count; point++)
            {
                impedances.Add([.. portOhms.Values.Select(ohms => ohms[point])]);
            }

            if (portOhms.Count != portOhms.Keys.LastOrDefault())
            {
                impedances.Refuse("PORTZ is given for only some of the ports");
            }

            return file with { ReferenceOhms = impedances.Ohms, Objection = impedances.Objection };
        }

        private int Count(string word, SavedLine line) =>
            int.TryParse(word, CultureInfo.InvariantCulture, out var count) && count is > 0 and <= NumberRows.MaxRows
                ? count
                : throw text.Error(line.Number, $"\"{word}\" is not a count from 1 to {NumberRows.MaxRows}");

        private double Hertz(string word, SavedLine line) =>
            double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value is >= 0 and < 1e18
                ? value
                : throw text.Error(line.Number, $"\"{word}\" is not a frequency");
    }
}
