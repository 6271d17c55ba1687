using System.Text.RegularExpressions;
using Station.Rf.Touchstone;

namespace Station.Rf.Saved;

/// <summary>Touchstone, with what analysers add in its comments: which traces it holds, and their correction.</summary>
internal sealed partial class TouchstoneFormat : ISavedFormat
{
    private const int HeadLines = 1000;

    public bool Recognises(SavedText text) => text.Lines().Take(HeadLines).Any(line => Mark().IsMatch(line.Text));

    public SavedFile Read(SavedText text)
    {
        var (network, layout, heading, notes, objection) = TouchstoneFile.Parse(text.Path, text.Utf8.Span);
        var correction = new CorrectionState(heading);

        // A file of the analyser's ports 3 and 4 calls its first parameter S33.
        var own = correction.Ports is var named && named.Count == network.Ports ? named : null;
        List<SavedTrace> traces = [];
        for (var i = 0; i < network.Ports * network.Ports; i++)
        {
            var (to, from) = Math.DivRem(i, network.Ports);
            var place = new SParameter(to, from);
            traces.Add(new SavedTrace($"{place}", network.Hertz, network[to, from])
            {
                Parameter = place,
                IsUncorrected = correction.IsOff(own is null ? place : new SParameter(own[to], own[from])),
            });
        }

        var file = new SavedFile(text.Path, layout, traces)
        {
            ReferenceOhms = network.ReferenceOhms,
            Notes = notes,
            Objection = objection ?? (network.Ports == 2 ? OtherOrder(TraceLabel.ListsIn(heading)) : null),
        };
        return network.Ports == 1 && TraceLabel.OfOnlyTrace(heading) is { IsReflection: false } held
            ? Holding(held, file, correction)
            : file;
    }

    /// <summary>An analyser saves any one trace as an .s1p.</summary>
    private static SavedFile Holding(SParameter held, SavedFile file, CorrectionState correction) => file with
    {
        Traces = [file.Traces[0] with { Name = $"{held}", Parameter = held, IsUncorrected = correction.IsOff(held) }],
        Notes = [.. file.Notes, $"the header says that the one trace is {held}"],
    };

    /// <summary>It may save any four as an .s2p too. A mere list of the four, in no order, is no such claim.</summary>
    private static string? OtherOrder(List<List<SParameter>> labels) =>
        labels.LastOrDefault(names => names.Count == 4) is { } four
        && four.ConvertAll(name => name.IsReflection) is not [true, false, false, true]
            ? $"the header names the columns {string.Join(", ", four)}, and a two-port file has S11, S21, S12, S22"
            : null;

    [GeneratedRegex(
        @"^(?:\[Version\]|#(?:[\s;,]*\b(?:[kmgt]?hz|[syzgh]|db|ma|ri|r\s*[0-9]+(?:[.,][0-9]+)?)\b){2,}"
        + @"[\s;,]*(?:!.*)?$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Mark();
}
