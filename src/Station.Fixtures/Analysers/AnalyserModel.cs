using Station.Fixtures.Links;
using static Station.Fixtures.Links.Scpi;

namespace Station.Fixtures.Analysers;

/// <summary>
/// The command words of one family of network analysers. In them, traces 1 to 4 are S11, S21, S12 and S22.
/// </summary>
internal sealed record AnalyserModel
{
    private static readonly string[] Traces = ["S11", "S21", "S12", "S22"];

    private static readonly AnalyserModel Ena = new()
    {
        Name = "keysight-ena",
        Identity = "^(Keysight|Agilent).*,E50[67]",

        // A preset keeps the data format, and the segment table must arrive while that is ASCII.
        Preset = ["SYST:PRES", "FORM:DATA ASC"],
        Segments = SegmentList,
        ReadBandwidths = BandwidthsInListAsync,
        Prepare =
        [
            "CALC1:PAR:COUN 4",
            .. Traces.Select((s, i) => $"CALC1:PAR{i + 1}:DEF {s}"),
            "TRIG:SOUR BUS",
            "INIT1:CONT OFF",

            // Until this, a channel that was continuous stays armed, and refuses INIT1.
            "ABOR",
        ],
        BinaryFormat = ["FORM:DATA REAL", "FORM:BORD SWAP"],

        // *OPC? waits for the sweep after TRIG:SING, and after no other trigger.
        Trigger = ["INIT1", "TRIG:SING"],
        SelectTrace = trace => $"CALC1:PAR{trace}:SEL",
        ReadTrace = "CALC1:DATA:SDAT?",
        ReadFrequencies = "SENS1:FREQ:DATA?",
        Recall = file => $"MMEM:LOAD \"{file}\"",
        Corrected = ("SENS1:CORR:STAT?", "1"),
    };

    public static IReadOnlyList<AnalyserModel> All { get; } =
    [
        Ena,
        Ena with
        {
            Name = "coppermountain-s2",
            Identity = "^CMT,",
            Preset = ["*RST", "FORM:DATA ASC"],

            // Its socket carries text only.
            BinaryFormat = [],
            Trigger = ["INIT1", "TRIG:SEQ:SING"],
        },
        new()
        {
            Name = "rs-znb",
            Identity = "^Rohde.?Schwarz,ZN[BL]",
            Preset = ["*RST"],
            Segments = SegmentBySegment,
            ReadBandwidths = BandwidthsOneByOneAsync,
            Prepare = [.. Traces.Select((s, i) => $"CALC1:PAR:SDEF 'T{i + 1}','{s}'"), "INIT1:CONT OFF"],

            // A bare REAL means 32 bits here.
            BinaryFormat = ["FORM REAL,64", "FORM:BORD SWAP"],
            Trigger = ["INIT1:IMM", "*WAI"],
            SelectTrace = trace => $"CALC1:PAR:SEL 'T{trace}'",
            ReadTrace = "CALC1:DATA? SDAT",
            ReadFrequencies = "CALC1:DATA:STIM?",
            Recall = file => $"MMEM:LOAD:CORR 1,'{file}'",
            Corrected = ("SENS1:CORR:SST?", "CAL"),
        },
    ];

    public required string Name { get; init; }

    /// <summary>A pattern that the answer to *IDN? must match.</summary>
    public required string Identity { get; init; }

    public required string[] Preset { get; init; }

    public required Func<Sweep, IEnumerable<string>> Segments { get; init; }

    /// <summary>Reads back the bandwidths of this many segments.</summary>
    public required Func<Connection, int, Task<double[]>> ReadBandwidths { get; init; }

    /// <summary>Defines the four traces and has the analyser wait for a trigger.</summary>
    public required string[] Prepare { get; init; }

    /// <summary>Selects 64-bit little-endian blocks. Empty where only text is to be had.</summary>
    public required string[] BinaryFormat { get; init; }

    public required string[] Trigger { get; init; }

    public required Func<int, string> SelectTrace { get; init; }

    public required string ReadTrace { get; init; }

    public required string ReadFrequencies { get; init; }

    public required Func<string, string> Recall { get; init; }

    /// <summary>The query, and its answer when a stored calibration is in force.</summary>
    public required (string Query, string Answer) Corrected { get; init; }

    private static IEnumerable<string> SegmentList(Sweep sweep)
    {
        // The header: version 5, start and stop, with a bandwidth but no power, delay or time for each segment.
        var rows = sweep.Segments
            .Select(s => $"{Text(s.FromHertz)},{Text(s.ToHertz)},{s.Points},{Text(s.BandwidthHertz)}");
        yield return $"SENS1:SEGM:DATA 5,0,1,0,0,0,{sweep.Segments.Count},{string.Join(',', rows)}";
    }

    private static async Task<double[]> BandwidthsInListAsync(Connection connection, int segments)
    {
        const int HeaderFields = 7;
        const int FieldsPerSegment = 4;
        var reply = await connection.AskAsync("SENS1:SEGM:DATA?");
        var fields = reply.Split(',');
        return fields.Length == HeaderFields + (FieldsPerSegment * segments)
            ? [.. fields.Skip(HeaderFields).Chunk(FieldsPerSegment).Select(row => connection.Number(row[^1]))]
            : throw connection.Malformed(reply, $"a table of {segments} segments");
    }

    private static async Task<double[]> BandwidthsOneByOneAsync(Connection connection, int segments)
    {
        var hertz = new double[segments];
        for (var i = 0; i < segments; i++)
        {
            hertz[i] = await connection.AskNumberAsync($"SENS1:SEGM{i + 1}:BWID?");
        }

        return hertz;
    }

    private static IEnumerable<string> SegmentBySegment(Sweep sweep)
    {
        yield return "SENS1:SEGM:DEL:ALL";
        foreach (var (index, segment) in sweep.Segments.Index())
        {
            var prefix = $"SENS1:SEGM{index + 1}";
            yield return $"{prefix}:ADD";
            yield return $"{prefix}:FREQ:STAR {Text(segment.FromHertz)}";
            yield return $"{prefix}:FREQ:STOP {Text(segment.ToHertz)}";
            yield return $"{prefix}:SWE:POIN {segment.Points}";
            yield return $"{prefix}:BWID {Text(segment.BandwidthHertz)}";
            yield return $"{prefix}:POW {Text(sweep.PowerDbm)}";
        }
    }
}
