using System.Text.RegularExpressions;
using Station.Rf.Files;

namespace Station.Rf.Saved;

/// <summary>
/// The ASCII export of Rohde &amp; Schwarz receivers and spectrum analysers: settings, then a block for each trace. A
/// block's own settings override the file's. Final results have rows that begin with their trace's number.
/// </summary>
internal sealed partial class ReceiverFormat : ISavedFormat
{
    private const int MaxBlocks = 100;

    public bool Recognises(SavedText text) =>
        text.Head.Any(line => Setting().IsMatch(line.Text))
        && SettingLine.Of(text.Head).Select(line => line.Key).Where(IsMark).Distinct().Count() > 1;

    public SavedFile Read(SavedText text)
    {
        var file = new Block("", outer: null);
        List<Block> blocks = [file];
        var (block, points) = (file, 0);
        using var lines = SettingLine.Of(text.Lines()).GetEnumerator();
        while (lines.MoveNext())
        {
            var line = lines.Current;
            var title = line.Key == "trace" ? $"trace{line.Value}" : line.Key;
            if (TraceTitle().IsMatch(title))
            {
                blocks.Add(block = new Block(title, file));
            }
            else if (line.Key == "values")
            {
                points += ReadPoints(text, lines, block, blocks, SettingLine.MaxPoints - points);
            }
            else if (line.Figure(0) is not null || line.Key is "frames" or "peaksperrange")
            {
                throw text.Error(line.Number, line.Figure(0) is null
                    ? "this is a spectrogram or a list evaluation; export the trace"
                    : "these figures are not among those that a line \"Values\" announces");
            }
            else
            {
                block.Set(line);
            }

            if (blocks.Count > MaxBlocks)
            {
                throw text.Error(line.Number, $"a file may have {MaxBlocks} traces");
            }
        }

        // A file that was cut off after a trace's settings would otherwise pass on its other traces.
        if (blocks.Find(each => each != file && !each.IsFinal && !each.IsAnnounced && !each.IsOff) is { } cut)
        {
            throw text.Error($"{cut.Title} has no values, so the file is cut short");
        }

        return points > 0
            ? Describe(text, file, blocks.FindAll(each => each.Points.Count > 0))
            : throw text.Error("it holds no values");
    }

    private static bool IsMark(string key) => key is "values" or "xunit" or "yunit" || TraceTitle().IsMatch(key);

    private static int ReadPoints(
        SavedText text, IEnumerator<SettingLine> lines, Block block, List<Block> all, int room)
    {
        var start = lines.Current;
        var count = start.Figure(1) is { } stated and >= 0 && stated <= room && double.IsInteger(stated)
            ? (int)stated
            : throw text.Error(start.Number, $"\"Values\" must be a count; a file may have {SettingLine.MaxPoints}");
        var hertz = FrequencyUnit.Hertz(block["xunit"] ?? "")
            ?? throw text.Error(start.Number, $"the x-Unit is \"{block["xunit"]}\", and no unit of frequency");
        var hasMinima = TypedText.IsSameName(block["detector"] ?? "", "auto peak");
        block.IsAnnounced = true;
        for (var read = 0; read < count; read++)
        {
            if (!lines.MoveNext() || lines.Current.Figure(0) is null)
            {
                throw text.Error(start.Number, $"{count} values are announced, and {read} follow");
            }

            // The automatic peak detector adds each point's minimum, and final results their distance to the limit.
            var line = lines.Current;
            var first = block.IsFinal && line.Cells[0] is [>= '1' and <= '9'] && line.Figure(2) is not null ? 1 : 0;
            var isSound = block.IsFinal || line.Width <= (hasMinima ? 3 : 2);
            var owner = first == 0 ? block : FinalBlock(all, block, $"trace{line.Cells[0]}final");
            owner.Points.Add((line.Figure(first), line.Figure(first + 1)) is ({ } frequency, { } level) && isSound
                ? (frequency * hertz, level)
                : throw text.Error(line.Number, "a frequency and a level belong here"));
        }

        return count;
    }

    /// <summary>Final results of a trace that the file does not describe have no known detector.</summary>
    private static Block FinalBlock(List<Block> all, Block current, string key)
    {
        if (all.FindLast(each => each.Key == key) is not { } block)
        {
            all.Add(block = new Block(key, outer: null));
            block.Settings["yunit"] = current["yunit"];
        }

        return block;
    }

    private static SavedFile Describe(SavedText text, Block file, List<Block> blocks)
    {
        var traces = new List<SavedTrace>();
        foreach (var block in blocks)
        {
            var detector = SettingLine.DetectorOf(block["finaldetector"] ?? block["detector"], block["tracemode"]);
            var name = detector ?? block.Title;
            name = traces.Exists(trace => trace.Name == name) ? $"{name} ({traces.Count + 1})" : name;
            traces.Add(SettingLine.Trace(name, block.Points, block["yunit"]) with { Detector = detector });
        }

        var transducer = file.Settings.TryGetValue("transducer", out var table) && table is null or "OFF"
            ? "No transducer's table was on in the receiver, so the levels are those at its input"
            : null;
        return new SavedFile(text.Path, "receiver's ASCII export", traces)
        {
            ReferenceOhms = file.Ohms is { } ohms ? [ohms] : null,
            Notes = [.. new[] { transducer }.OfType<string>()],
        };
    }

    [GeneratedRegex(@"^""?(values|[xy]-unit)""? *[;,\t]", RegexOptions.IgnoreCase)]
    private static partial Regex Setting();

    [GeneratedRegex(@"^trace[0-9]{1,2}(final)?\z")]
    private static partial Regex TraceTitle();

    private sealed class Block(string key, Block? outer)
    {
        public string Key => key;

        public Dictionary<string, string?> Settings { get; } = [];

        public List<(double Hertz, double Level)> Points { get; } = [];

        public bool IsAnnounced { get; set; }

        public double? Ohms { get; private set; }

        public bool IsFinal => key.EndsWith("final", StringComparison.Ordinal);

        public bool IsOff => string.Equals(this["tracemode"], "BLANK", StringComparison.OrdinalIgnoreCase);

        public string Title => $"Trace {string.Concat(key.Where(char.IsAsciiDigit))}".Trim();

        public string? this[string name] => Settings.GetValueOrDefault(name) ?? outer?[name];

        public void Set(SettingLine line)
        {
            var (name, value) = (line.Key, line.Cells.Skip(1).FirstOrDefault(cell => cell.Length > 0));

            // Some models write "Final Detector, QUASI PEAK;".
            if (line.Cells[0].Split(',', 2, StringSplitOptions.TrimEntries) is [var before, var after])
            {
                (name, value) = (TypedText.Bare(before), after);
            }

            // Each range of a sweep list has its own detector, and a trace over different ones is none of them.
            var isMixed = name == "detector" && Settings.GetValueOrDefault(name) is { } earlier && earlier != value;
            Settings[name] = isMixed ? "several" : value;
            Ohms = line.Ohms ?? Ohms;
        }
    }
}
