using Station.Fixtures.Reasons;

namespace Station.Sequences.Records;

/// <summary>Why a unit has no verdict although nothing failed, and why it is scrap.</summary>
internal static class RecordReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(RecordReasons));

    public static Reason NothingMeasured => Texts.Make("station.not-measured/nothing");

    public static Reason NotMeasured(string name) => Texts.Make("station.not-measured/one", new { name });

    public static Reason ScanCancelled => Texts.Make("stopped.scan-cancelled");

    public static Reason Scrapped(string why) => Texts.Make("unit.scrapped", new { why });

    public static Reason IsScrap(string serial, DateTime time, Reason scrap) =>
        Texts.Make("refused.scrapped", new { serial, time, scrap });

    public static Reason ScrapNeedsReason(int characters) => Texts.Make("input.scrap-reason", new { characters });
}
