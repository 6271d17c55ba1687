using Station.Rf.Files;

namespace Station.Rf.Saved;

/// <summary>
/// The CSV of Keysight's X-series spectrum analysers: settings, the line DATA, then a frequency and one level for each
/// trace. With all traces saved, a trace's own settings have one value for each.
/// </summary>
internal sealed class XSeriesFormat : ISavedFormat
{
    private const int MaxTraces = 24;

    /// <summary>A trace that was never written is saved far under any noise floor.</summary>
    private const double EmptyLevel = -300;

    public bool Recognises(SavedText text) =>
        text.Head.Any(line => line.Text.Contains("Y Axis Unit", StringComparison.OrdinalIgnoreCase))
        && SettingLine.Of(text.Head).Any(line => line is { Key: "data" or "sweptsa", Cells.Length: 1 });

    public SavedFile Read(SavedText text)
    {
        var settings = new Dictionary<string, SettingLine>();
        using var lines = SettingLine.Of(text.Lines()).GetEnumerator();
        while (lines.MoveNext() && lines.Current.Key != "data")
        {
            settings[lines.Current.Key.Replace("units", "unit")] = lines.Current;
        }

        string? Setting(string key, int trace = 0) => settings.GetValueOrDefault(key)?.Cells switch
        {
            [_, var forAll] => forAll,
            var cells => cells?.ElementAtOrDefault(trace + 1),
        };

        var hertz = FrequencyUnit.Hertz(Setting("xaxisunit") ?? "")
            ?? throw text.Error($"the X axis is in \"{Setting("xaxisunit")}\", which is no unit of frequency");
        var columns = ReadColumns(text, lines, hertz);
        if (settings.GetValueOrDefault("numberofpoints") is { } count && count.Figure(1) != columns[0].Count)
        {
            throw text.Error(count.Number, $"{count.Value} points are announced, and {columns[0].Count} follow");
        }

        var (traces, notes, objection) = (new List<SavedTrace>(), new List<string>(), (string?)null);
        foreach (var (i, points) in columns.Index())
        {
            var name = (columns.Count == 1 ? Setting("tracename") : null) ?? $"Trace{i + 1}";
            if (points.TrueForAll(point => point.Level < EmptyLevel))
            {
                notes.Add($"{name} is empty, and was left out");
                continue;
            }

            if (Setting("tracemath", i) is { } math && !TypedText.IsSameName(math, "Off"))
            {
                objection = $"{name} is the result of trace math ({math}), and no level that was measured";
            }

            // Each trace has its own detector, so one name for several traces does not say whose it is.
            var isNamed = settings.GetValueOrDefault("detector")?.Cells.Length > columns.Count;
            var own = isNamed ? Setting("detector", i) : null;
            var detector = SettingLine.DetectorOf(DetectorOf(own, Setting("averagetype")), Setting("tracetype", i));
            traces.Add(SettingLine.Trace(name, points, Setting("yaxisunit", i)) with { Detector = detector });
        }

        if (traces.Count == 0)
        {
            throw text.Error("every trace is empty");
        }

        return new SavedFile(text.Path, "X-series CSV", traces)
        {
            ReferenceOhms = settings.Values.Max(line => line.Ohms) is { } ohms ? [ohms] : null,
            Notes = notes,
            Objection = objection,
        };
    }

    /// <summary>The mean of the logarithm reads lower than the average detector of a receiver.</summary>
    private static string? DetectorOf(string? detector, string? averageType) =>
        TypedText.IsSameName(detector ?? "", "Average") && averageType is ['L' or 'l', ..]
            ? $"{detector} of {averageType}"
            : detector;

    private static List<List<(double Hertz, double Level)>> ReadColumns(
        SavedText text, IEnumerator<SettingLine> lines, double hertz)
    {
        List<List<(double, double)>>? columns = null;
        while (lines.MoveNext())
        {
            var line = lines.Current;
            var width = Math.Clamp(line.Width - 1, 1, MaxTraces);
            columns ??= [.. Enumerable.Range(0, width).Select(_ => new List<(double, double)>())];
            if (columns.Count * columns[0].Count >= SettingLine.MaxPoints)
            {
                throw text.Error(line.Number, $"a file may have {SettingLine.MaxPoints} points");
            }

            var frequency = line.Width == columns.Count + 1 ? line.Figure(0) : null;
            foreach (var (i, points) in columns.Index())
            {
                points.Add((frequency, line.Figure(i + 1)) is ({ } at, { } level)
                    ? (at * hertz, level)
                    : throw text.Error(line.Number, "a frequency and one level for each trace belong here"));
            }
        }

        return columns ?? throw text.Error("no figures follow a line DATA");
    }
}
