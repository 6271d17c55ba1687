using Station.Fixtures.Profiles;
using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Signals;

/// <summary>The "receiver" part of a spectrum analyser's profile: what live readings need beyond shielding.</summary>
internal sealed class ReceiverWords
{
    private static readonly (string Key, Detector Detector)[] DetectorKeys =
        [("peak", Detector.Peak), ("quasiPeak", Detector.QuasiPeak), ("average", Detector.Average)];

    public ReceiverWords(Section keys)
    {
        var detector = keys.Part("detector", DetectorShape);
        Prepare = keys.AnyCommands("prepare");
        (SetDetector, ReadDetector) = Setting.ReadWords(detector);
        Detectors = DetectorKeys
            .Where(each => each.Detector == Detector.Peak || detector.Find(each.Key) is not null)
            .ToDictionary(each => each.Detector, each => detector.Command(each.Key).Text);
        if (Detectors.Values.Any(word => Detectors.Values.Count(other => IsReplyFor(other, word)) > 1))
        {
            throw detector.Error("each detector needs a word of its own, which no other begins with");
        }

        EmiFilter = keys.Find("emiFilter") is null ? null : keys.Toggle("emiFilter");
        SweepTime = keys.Setting("sweepTime", Quantity.Time);
        Trace = keys.Question("trace");
    }

    public static MapShape Keys => new(
        "receiver",
        Key.Optional("prepare", Section.Lines, "Traces as text, and averages of voltage.", "FORM ASC"),
        Key.Optional("detector", DetectorShape, "The detector of the first trace."),
        Key.Optional("emiFilter", Toggle.Shape, "The filters of CISPR 16-1-1. None by default.", "BAND:EMIF:STAT"),
        Key.Optional("sweepTime", Setting.Shape, "The sweep time, in seconds.", "SWE:TIME"),
        Key.Optional("trace", Shape.Words, "Reads the first trace, in dBm with commas between.", "TRAC? TRACE1"));

    public Word[] Prepare { get; }

    public Word ReadDetector { get; }

    public IReadOnlyDictionary<Detector, string> Detectors { get; }

    public Toggle? EmiFilter { get; }

    public Setting SweepTime { get; }

    public Word Trace { get; }

    private static MapShape DetectorShape => new(
        "detector",
        Setting.SetKey("DET"),
        Setting.ReadKey,
        Key.Optional("peak", Shape.Text, "The word for the positive peak. The reply begins with it.", "POS"),
        Key.Optional("quasiPeak", Shape.Text, "The same for the quasi-peak. None by default.", "QPE"),
        Key.Optional("average", Shape.Text, "The same for the average of voltage. None by default.", "AVER"));

    private Word SetDetector { get; }

    public Word To(Detector detector) => SetDetector.With(("value", Detectors[detector])) with { IsFilled = false };

    public bool Shows(string? reply, Detector detector) => reply is not null && IsReplyFor(reply, Detectors[detector]);

    private static bool IsReplyFor(string reply, string word) =>
        Query.Unquoted(reply).StartsWith(word, StringComparison.OrdinalIgnoreCase);
}
