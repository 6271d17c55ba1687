using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>
/// A Keysight ENA, or a Copper Mountain analyser, which speaks the same but sends only text on its socket.
/// </summary>
internal sealed class Ena : VirtualAnalyser
{
    private const int MaxSegments = 201;

    private readonly (int To, int From)[] traces = new (int, int)[4];
    private int traceCount = 1;
    private int selected;
    private bool triggersOnBus;
    private bool isArmed;
    private bool completionWaits;

    public Ena(World world, bool isCopperMountain)
        : base(world, isCopperMountain ? "CMT,S7530,SIMULATED,24.1" : "Keysight Technologies,E5063A,SIMULATED,A.05.08")
    {
        Command("SYSTem:PRESet", _ =>
        {
            Reset();
            IsContinuous = true;
        });
        Command("FORMat[:DATA]", call => NumberBytes = call.Choice("ASCii", "REAL", "REAL32") switch
        {
            "ASC" => 0,
            _ when isCopperMountain => throw new Refusal(-221, "Settings conflict"),
            "REAL" => 8,
            _ => 4,
        });
        Query("FORMat[:DATA]", _ => NumberBytes switch { 0 => "ASC", 4 => "REAL32", _ => "REAL" });
        Clamped("CALCulate#:PARameter:COUNt", 1, 4, () => traceCount, count => traceCount = (int)count);
        Command("CALCulate#:PARameter#:DEFine", call => traces[Existing(call)] = Parameter(call.Argument));
        Query("CALCulate#:PARameter#:DEFine", call => NameOf(traces[Existing(call)]));
        Command("CALCulate#:PARameter#:SELect", call => selected = Existing(call));
        Query("CALCulate#[:SELected]:DATA:SDATa", _ => Trace(traces[selected]));
        Query("SENSe#:FREQuency:DATA", _ => Frequencies());
        Command("SENSe#:SEGMent:DATA", LoadSegments);
        Query("SENSe#:SEGMent:DATA", _ => Format(
        [
            5, 0, 1, 0, 0, 0, Segments.Count,
            .. Segments.SelectMany(each => new[] { each.From, each.To, each.Points, each.Bandwidth }),
        ]));
        Command("TRIGger[:SEQuence]:SOURce", call => triggersOnBus = call.Choice("INTernal", "BUS") == "BUS");
        Query("TRIGger[:SEQuence]:SOURce", _ => triggersOnBus ? "BUS" : "INT");
        Command("INITiate#:CONTinuous", call =>
        {
            // A channel that was continuous stays armed until it is triggered or aborted.
            isArmed |= IsContinuous;
            IsContinuous = call.Choice("ON", "OFF", "1", "0") is "ON" or "1";
        });
        Command("ABORt", _ => isArmed = false);
        Query("CALCulate#:PARameter:COUNt", _ => $"+{traceCount}");
        Command("INITiate#[:IMMediate]", _ => Initiate());
        Command("TRIGger[:SEQuence]:SINGle", _ => Trigger(waits: true));
        Command("TRIGger[:SEQuence][:IMMediate]", _ => Trigger(waits: false));
        Command("MMEMory:LOAD[:STATe]", call => Recall(call.Words[0]));
    }

    protected override double BusyUntil => completionWaits ? SweepEndsAt : 0;

    protected override bool IsFreeRunning => IsContinuous && !triggersOnBus;

    /// <summary>Leaves the data format and the byte order as they were.</summary>
    protected override void Reset()
    {
        base.Reset();
        Array.Clear(traces);
        traceCount = 1;
        selected = 0;
        triggersOnBus = false;
        isArmed = false;
        IsContinuous = false;
    }

    private static string NameOf((int To, int From) parameter) => $"S{parameter.To + 1}{parameter.From + 1}";

    private int Existing(Call call) => call.Suffix >= 1 && call.Suffix <= traceCount
        ? call.Suffix - 1
        : throw new Refusal(-114, "Header suffix out of range");

    private void Initiate()
    {
        if (isArmed)
        {
            throw new Refusal(-213, "Init ignored");
        }

        isArmed = true;
        if (!triggersOnBus)
        {
            isArmed = false;
            completionWaits = false;
            StartSweep();
        }
    }

    private void Trigger(bool waits)
    {
        if (!triggersOnBus || !(isArmed || IsContinuous))
        {
            throw new Refusal(-211, "Trigger ignored");
        }

        isArmed = false;
        completionWaits = waits;
        StartSweep();
    }

    private void LoadSegments(Call call)
    {
        if (NumberBytes != 0)
        {
            throw new Refusal(-161, "Invalid block data");
        }

        if (call.Numbers() is not [5, 0, var bandwidth, var power, var delay, var time, var count, .. var rows]
            || (bandwidth, power, delay, time) is not (0 or 1, 0 or 1, 0 or 1, 0 or 1)
            || count is < 1 or > MaxSegments
            || rows.Length != count * (3 + bandwidth + power + delay + time)
            || rows.Chunk(rows.Length / (int)count).Sum(row => row[2]) > MaxPoints)
        {
            throw new Refusal(-220, "Parameter error");
        }

        Segments.Clear();
        foreach (var row in rows.Chunk(rows.Length / (int)count))
        {
            var rowBandwidth = bandwidth == 1 ? row[3] : 70e3;
            Segments.Add(new Segment { From = row[0], To = row[1], Points = (int)row[2], Bandwidth = rowBandwidth });
        }
    }
}
