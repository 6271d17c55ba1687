using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Station.Rf.Networks;
using Station.Rf.Touchstone;

namespace Station.Rf.Saved;

/// <summary>Makes a file's traces out of its columns, and gives each a name of its own.</summary>
internal sealed partial class TraceList(SavedText text)
{
    private const int MaxTraces = 20_000;

    private readonly List<SavedTrace> traces = [];
    private readonly List<string> notes = [];
    private readonly Dictionary<string, int> uses = [];

    public void Note(string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    /// <summary>Adds a block whose first column is the frequency. A value and its phase make one trace.</summary>
    /// <param name="titles">Those of the other columns. Columns beyond them must be zeros, as analysers pad.</param>
    /// <param name="line">Where the block begins.</param>
    public void Add(NumberRows rows, double hertzPerUnit, IEnumerable<string> titles, int line, CorrectionState state)
    {
        if (rows.Count == 0 || rows.Width < 2)
        {
            throw text.Error(line, "no lines of a frequency and a value follow this one");
        }

        var named = titles.Select(ColumnTitle.Of).ToList();
        var spare = Enumerable.Range(0, rows.Width).Skip(1 + named.Count);
        if (rows.Width <= named.Count || spare.Any(column => rows.Column(column).Any(value => value != 0)))
        {
            throw text.Error(rows.LineOf(0), $"this line has {rows.Width} numbers under {named.Count + 1} titles");
        }

        Add(rows.Hertz(hertzPerUnit), [.. named.Select((title, i) => Column(title, rows.Column(i + 1)))], state);
    }

    public void Add(double[] hertz, List<(ColumnTitle Title, double[] Values)> columns, CorrectionState state)
    {
        if (FrequencyOrder.Of(hertz) is { } order)
        {
            double[] Sorted(double[] values) => Array.ConvertAll(order, point => values[point]);
            (hertz, columns) = (Sorted(hertz), columns.ConvertAll(each => (each.Title, Sorted(each.Values))));
            Note(FrequencyOrder.Note);
        }

        for (var i = 0; i < columns.Count; i++)
        {
            var (title, values) = columns[i];
            var ratios = i + 1 < columns.Count ? Ratios(columns[i], columns[i + 1]) : null;
            var parameter = ratios is not null || title.Unit is null or "dB" ? title.Parameter : null;
            var name = Unique(parameter is null || SavedTrace.NamesLoss(title.Text) ? title.Text : $"{parameter}");
            var trace = ratios is null
                ? new SavedTrace(name, hertz, InUnit(title, values), title.Unit)
                : new SavedTrace(name, hertz, ratios);
            traces.Add(trace with { Parameter = parameter, IsUncorrected = state.IsOff(parameter) });
            i += ratios is null ? 0 : 1;
        }

        if (traces.Count > MaxTraces)
        {
            throw text.Error($"a file may have {MaxTraces} traces");
        }
    }

    public SavedFile ToFile(string format)
    {
        if (traces.Count == 0)
        {
            throw text.Error($"this {format} holds no trace");
        }

        var heading = text.Heading();
        if (traces is [{ Parameter: null, Unit: null or "dB" } only] && TraceLabel.OfOnlyTrace(heading) is { } held)
        {
            traces[0] = only with { Parameter = held };
            Note($"the header says that the one trace is {held}");
        }

        var stated = heading.Select(line => Impedance().Match(line).Groups["ohms"]).FirstOrDefault(it => it.Success);
        return new SavedFile(text.Path, format, traces)
        {
            ReferenceOhms = stated is null ? null : [double.Parse(stated.ValueSpan, CultureInfo.InvariantCulture)],
            Notes = notes,
        };
    }

    /// <summary>A magnitude that is below zero somewhere is not linear.</summary>
    private static (ColumnTitle, double[]) Column(ColumnTitle title, double[] values) =>
        title.Kind == ColumnKind.Magnitude && values.Any(value => value < 0)
            ? (title with { Kind = ColumnKind.Decibels }, values)
            : (title, values);

    private string Unique(string name)
    {
        var count = uses[name] = uses.GetValueOrDefault(name) + 1;
        return count == 1 ? name : Unique($"{name} ({count})");
    }

    private static Complex[]? Ratios(
        (ColumnTitle Title, double[] Values) one, (ColumnTitle Title, double[] Values) next)
    {
        var (first, second) = (one.Title.Kind, next.Title.Kind);
        var isPolar = first is ColumnKind.Decibels or ColumnKind.Magnitude
            && second is ColumnKind.Degrees or ColumnKind.Radians;
        var isPair = isPolar || (first, second) is (ColumnKind.Real, ColumnKind.Imaginary);
        if (!isPair || (next.Title.Parameter ?? one.Title.Parameter) != one.Title.Parameter)
        {
            return null;
        }

        var scale = second == ColumnKind.Radians ? 180 / Math.PI : 1;
        var isDb = first == ColumnKind.Decibels;
        return [.. one.Values.Zip(next.Values, (a, b) => TouchstoneValues.Value(a, b * scale, isPolar, isDb))];
    }

    private double[] InUnit(ColumnTitle title, double[] values)
    {
        if (title.Kind is not (ColumnKind.Magnitude or ColumnKind.StandingWaveRatio))
        {
            return values;
        }

        var isRatio = title.Kind == ColumnKind.StandingWaveRatio;
        Note($"{(isRatio ? "standing wave ratios" : "linear magnitudes")} were converted to dB");
        return Array.ConvertAll(values, value => (isRatio ? (value - 1) / Math.Abs(value + 1) : value) is >= 0 and var s
            ? 0 - Loss.Db(s)
            : double.NaN);
    }

    [GeneratedRegex(
        @"^(?:(?:port|system|reference|input)[ _]?(?:impedance|z0?)|impedance)(?: ?\(ohms?\))?[\s:=,;]+"
        + @"(?<ohms>50|75)(?:[.,]0*)?[\s,;]*(?:ohms?|Ω)?[\s,;]*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Impedance();
}
