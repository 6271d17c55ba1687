using Station.Fixtures.Reasons;

namespace Station.Sequences.Records;

/// <summary>Why a unit has no verdict although nothing failed.</summary>
internal static class RecordReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(RecordReasons));

    public static Reason NothingMeasured => Texts.Make("station.not-measured/nothing");

    public static Reason NotMeasured(string name) => Texts.Make("station.not-measured/one", new { name });
}
