using Station.Fixtures.Links;

namespace Station.Fixtures.Signals;

/// <summary>The command words of one family of spectrum analysers. Levels are in dBm.</summary>
internal sealed record SpectrumModel(
    string Name,
    string Identity,
    string Bandwidth,
    string ReferenceLevel,
    string TraceMode,
    string Sweep,
    string Peak)
{
    private static readonly Habits OneCommandAWrite = new() { BetweenCommands = TimeSpan.FromMilliseconds(40) };

    public Habits Habits { get; init; } = new();

    /// <summary>Sent after the reset.</summary>
    public string[] Prepare { get; init; } = [];

    public static IReadOnlyList<SpectrumModel> All { get; } =
    [
        new(
            "rs-fsv",
            Identity: "^Rohde.?Schwarz,FS",
            Bandwidth: "BAND:RES",
            ReferenceLevel: "DISP:TRAC:Y:RLEV",
            TraceMode: "DISP:TRAC:MODE",
            Sweep: "INIT;*WAI",
            Peak: "CALC:MARK1:MAX"),
        new(
            "siglent-ssa3000x",
            Identity: "^Siglent.*,S[SV]A",
            Bandwidth: "BWID",
            ReferenceLevel: "DISP:WIND:TRAC:Y:RLEV",
            TraceMode: "TRAC1:MODE",
            Sweep: "INIT:IMM",
            Peak: "CALC:MARK1:MAX")
        {
            Habits = OneCommandAWrite with { HasErrorQueue = false },
            Prepare = ["DET:TRAC1 POS", "CALC:MARK1:STAT ON"],
        },
        new(
            "rigol-dsa800",
            Identity: "^Rigol.*,DSA",
            Bandwidth: "BAND:RES",
            ReferenceLevel: "DISP:WIN:TRAC:Y:SCAL:RLEV",
            TraceMode: "TRAC1:MODE",
            Sweep: "INIT:IMM",
            Peak: "CALC:MARK1:MAX:MAX")
        {
            Habits = OneCommandAWrite,
            Prepare = ["SENS:DET POS", "CALC:MARK1:STAT ON"],
        },
    ];
}
