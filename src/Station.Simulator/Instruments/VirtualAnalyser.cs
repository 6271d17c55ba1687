using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Station.Rf.Networks;
using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>
/// What network analysers share: stimulus, sweep time, receiver noise and data formats. The figures are an E5063A's.
/// </summary>
internal abstract class VirtualAnalyser : ScpiInstrument
{
    protected const int MaxPoints = 10_001;
    private const double LowestHertz = 100e3;
    private const double HighestHertz = 4.5e9;
    private const double RangeDbAt10Hz = 117;
    private const double TraceNoiseDbAt70Khz = 0.005;

    private Segment linear = new();
    private double powerDbm;
    private bool isSegmented;
    private bool isSwapped;
    private bool isCorrecting;
    private (int, int, int)? calibratedFor;
    private Network? shown;
    private Network? arriving;

    protected VirtualAnalyser(World world, string identity)
        : base(world, identity)
    {
        Clamped("SENSe#:FREQuency:STARt", LowestHertz, HighestHertz, () => linear.From, hertz => linear.From = hertz);
        Clamped("SENSe#:FREQuency:STOP", LowestHertz, HighestHertz, () => linear.To, hertz => linear.To = hertz);
        Clamped("SENSe#:SWEep:POINts", 2, MaxPoints, () => linear.Points, points => linear.Points = (int)points);
        Query("SENSe#:SWEep:POINts", _ => $"+{linear.Points}");
        Clamped(
            "SENSe#:(BANDwidth|BWIDth)[:RESolution]",
            10, 300e3,
            () => linear.Bandwidth,
            hertz => linear.Bandwidth = hertz);
        Clamped("SOURce#:POWer[:LEVel]", -20, 0, () => powerDbm, dbm => powerDbm = dbm);
        Command("SENSe#:SWEep:TYPE", call => isSegmented = call.Choice("LINear", "SEGMent") == "SEGM");
        Query("SENSe#:SWEep:TYPE", _ => isSegmented ? "SEGM" : "LIN");
        Command("FORMat:BORDer", call => isSwapped = call.Choice("NORMal", "SWAPped") == "SWAP");
        Query("FORMat:BORDer", _ => isSwapped ? "SWAP" : "NORM");
        Flag("INITiate#:CONTinuous", () => IsContinuous, on => IsContinuous = on);
        Flag("SENSe#:CORRection[:STATe]", () => isCorrecting, on => isCorrecting = on && calibratedFor is not null);
    }

    /// <summary>Bytes in each binary number, or 0 for text.</summary>
    protected int NumberBytes { get; set; }

    protected bool IsContinuous { get; set; } = true;

    protected virtual bool IsFreeRunning => IsContinuous;

    protected bool IsCorrecting => isCorrecting;

    protected double SweepEndsAt { get; private set; }

    protected List<Segment> Segments { get; } = [];

    private IReadOnlyList<Segment> Stimulus => isSegmented && Segments.Count > 0 ? Segments : [linear];

    protected override void Reset()
    {
        linear = new Segment();
        powerDbm = -5;
        isSegmented = false;
        isCorrecting = false;
        calibratedFor = null;
        shown = null;
        arriving = null;
        Segments.Clear();
    }

    protected static (int To, int From) Parameter(string name) => name.ToUpperInvariant() switch
    {
        ['S', '1' or '2', '1' or '2'] => (name[1] - '1', name[2] - '1'),
        _ => throw new Refusal(-224, "Illegal parameter value"),
    };

    protected void Recall(string file)
    {
        if (!World.Wiring.StoredCalibrations.TryGetValue(file, out var path))
        {
            throw new Refusal(105, "Recall failed");
        }

        calibratedFor = path;
        isCorrecting = true;
    }

    protected void StartSweep()
    {
        if (World.Now < SweepEndsAt)
        {
            throw new Refusal(-213, "Init ignored");
        }

        shown = Shown();
        arriving = World.Faults.Has(Fault.VnaStaleTrace) && shown is not null ? shown : Measure();

        // 67 µs a point at 30 kHz and 995 µs at 1 kHz, in each direction.
        SweepEndsAt = World.Now + (2 * Stimulus.Sum(segment => segment.Points * (35e-6 + (0.96 / segment.Bandwidth))));
    }

    protected string Frequencies() => Format(StimulusHertz());

    /// <summary>Until a sweep has ended, this is the trace of the sweep before.</summary>
    protected string Trace((int To, int From) parameter)
    {
        var network = IsFreeRunning ? Measure() : Shown();
        var values = network?[parameter.To, parameter.From] ?? new Complex[Stimulus.Sum(segment => segment.Points)];
        return Format(MemoryMarshal.Cast<Complex, double>(values));
    }

    private double[] StimulusHertz() => [.. Stimulus.SelectMany(segment => segment.Hertz)];

    private Network? Shown() => World.Now >= SweepEndsAt ? arriving : shown;

    private Network Measure()
    {
        var network = World.Rf.Sweep(StimulusHertz(), isCorrecting ? calibratedFor : null);
        var first = 0;
        foreach (var segment in Stimulus)
        {
            var points = first..(first + segment.Points);
            World.Signal.AddProbe(
                network[1, 0].AsSpan(points), network.Hertz.AsSpan(points), segment.Bandwidth, powerDbm);
            var floor = Loss.Magnitude(RangeDbAt10Hz + powerDbm) * Math.Sqrt(segment.Bandwidth / 10);
            var jitter = (Loss.Magnitude(-TraceNoiseDbAt70Khz) - 1) * Math.Sqrt(2 * segment.Bandwidth / 70e3);
            for (var trace = 0; trace < 4; trace++)
            {
                foreach (ref var value in network[trace / 2, trace % 2].AsSpan(first, segment.Points))
                {
                    value += World.Random.Noise() * Math.Sqrt((floor * floor) + (jitter * jitter * Loss.Power(value)));
                }
            }

            first += segment.Points;
        }

        if (World.Faults.Find(Fault.VnaNan) is { } fault)
        {
            network[1, 0][(int)(fault.Draw * network.Points)] = new Complex(9.91e37, 9.91e37);
        }

        return network;
    }

    protected string Format(ReadOnlySpan<double> numbers)
    {
        if (NumberBytes == 0)
        {
            var words = numbers.ToArray().Select(number => number.ToString("E11", CultureInfo.InvariantCulture));
            return string.Join(',', words);
        }

        var block = new byte[numbers.Length * NumberBytes];
        for (var i = 0; i < numbers.Length; i++)
        {
            var bytes = block.AsSpan(i * NumberBytes, NumberBytes);
            if (NumberBytes == sizeof(double))
            {
                BinaryPrimitives.WriteDoubleLittleEndian(bytes, numbers[i]);
            }
            else
            {
                BinaryPrimitives.WriteSingleLittleEndian(bytes, (float)numbers[i]);
            }

            if (!isSwapped)
            {
                bytes.Reverse();
            }
        }

        return $"#6{block.Length:D6}{Encoding.Latin1.GetString(block)}";
    }

    protected sealed class Segment
    {
        public double From { get; set => field = Math.Clamp(value, LowestHertz, HighestHertz); } = LowestHertz;

        public double To { get; set => field = Math.Clamp(value, LowestHertz, HighestHertz); } = HighestHertz;

        public int Points { get; set => field = Math.Clamp(value, 1, MaxPoints); } = 201;

        public double Bandwidth { get; set => field = Math.Clamp(value, 10, 300e3); } = 70e3;

        public IEnumerable<double> Hertz =>
            Enumerable.Range(0, Points).Select(i => From + (i * (To - From) / Math.Max(1, Points - 1)));
    }
}
