namespace Station.Fixtures.Signals;

/// <summary>The command words of one family of spectrum analysers. Levels are in dBm.</summary>
/// <param name="BusyQuery">
/// Where *OPC? does not wait for the sweep: a status register whose bit 3 means sweeping.
/// </param>
internal sealed record SpectrumModel(
    string Name,
    string Identity,
    string Bandwidth,
    string ReferenceLevel,
    string TraceMode,
    string Sweep,
    string Peak,
    string? BusyQuery = null)
{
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
            Sweep: "INIT:REST",
            Peak: "CALC:MARK1:MAX"),
        new(
            "rigol-dsa800",
            Identity: "^Rigol.*,DSA",
            Bandwidth: "BAND:RES",
            ReferenceLevel: "DISP:WIND:TRAC:Y:RLEV",
            TraceMode: "TRAC1:MODE",
            Sweep: "INIT",
            Peak: "CALC:MARK1:MAX:MAX",
            BusyQuery: "STAT:OPER:COND?"),
    ];
}
