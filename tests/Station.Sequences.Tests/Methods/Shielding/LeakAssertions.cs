using Station.Sequences.Records;

namespace Station.Sequences.Tests.Methods.Shielding;

internal static class LeakAssertions
{
    /// <summary>The shipped tables are right to 1 dB, and the stated uncertainty must cover what is left.</summary>
    public static UnitRecord AssertReads(this UnitRecord record, double truthDb, Outcome outcome)
    {
        Assert.True(record.Outcome == outcome, $"{truthDb} dB gave {record.Outcome}: {record.Reason}");
        var measurement = record.Measurements.Single();
        Assert.Equal(truthDb, measurement.Value!.Value, tolerance: 1);
        Assert.InRange(measurement.Uncertainty!.Value, Math.Abs(measurement.Value.Value - truthDb), 4);
        return record;
    }

    public static void AssertError(this UnitRecord record, string code)
    {
        Assert.Equal((Outcome.Error, code), (record.Outcome, record.ReasonCode));
        Assert.Null(Chinese.EnglishLeftIn(record.ReasonDetail!));
    }
}
