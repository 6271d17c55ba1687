using System.Runtime.InteropServices;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

[Flags]
internal enum Marks : byte
{
    None = 0,

    /// <summary>The first verdict that speaks for its serial and plan.</summary>
    FirstOfUnit = 1,

    /// <summary>The first among the verdicts of its own stage, or of whole tests.</summary>
    FirstOfStage = 2,

    /// <summary>The serial's test before this one was an error, so this one is likely to share its cause.</summary>
    AfterError = 4,
}

/// <summary>One test's row in the index. Texts are ids in the table of words, and 0 is none.</summary>
/// <param name="Code">An error's reason code.</param>
/// <param name="Grounds">A failure's <see cref="Analyses.Grounds"/>, as JSON.</param>
/// <param name="Speed">How many times faster than the wall clock its bench ran. 1 unless it was simulated.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct TestRow(
    long Sequence,
    long EndedMs,
    int Plan,
    int Stage,
    int WorkOrder,
    int Cause,
    int Code,
    int Grounds,
    float Speed,
    ushort Socket,
    byte Result,
    Marks Marks)
{
    public Outcome Outcome => (Outcome)Result;

    /// <summary>Whether it is the first verdict of its stage, and so the first to have its measurements.</summary>
    public bool IsFirstVerdict => Has(Marks.FirstOfStage);

    public bool Has(Marks mark) => (Marks & mark) != 0;

    public static DateTime TimeOf(long ms) => DateTime.UnixEpoch.AddMilliseconds(ms);

    public static long Milliseconds(DateTime utc) => (utc - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond;
}

/// <summary>A block of index rows in sequence order, and the positions of the selected ones.</summary>
/// <param name="LastId">Of its newest record, which tells one state of the block from another.</param>
internal sealed record Block(long Number, string LastId, byte[] Bytes, List<int> Selected)
{
    public const int Size = 1024;

    /// <summary>The cell of a test without this measurement.</summary>
    public const float NoValue = float.NaN;

    /// <summary>The cell of a reading that the true value is at least, as at the noise floor.</summary>
    public const float LowerBound = float.PositiveInfinity;

    /// <summary>The cell of a reading that the true value is at most, as with a group's current.</summary>
    public const float UpperBound = float.NegativeInfinity;

    public ReadOnlySpan<TestRow> Rows => MemoryMarshal.Cast<byte, TestRow>(Bytes);

    public ReadOnlySpan<int> Places => CollectionsMarshal.AsSpan(Selected);
}
