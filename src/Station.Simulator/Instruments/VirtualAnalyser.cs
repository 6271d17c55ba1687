using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using Station.Rf.Networks;
using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>
/// What network analysers share: stimulus, sweep time, noise and data formats. Speed and noise are an E5063A's.
/// </summary>
internal abstract class VirtualAnalyser : ScpiInstrument
{
    private const int MaxSegments = 201;
    private const double RangeDbAt10Hz = 117;
    private const double TraceNoiseDbAt70Khz = 0.005;

    private readonly AnalyserLimits limits;
    private Segment linear;
    private double powerDbm;
    private bool isSegmented;
    private bool segmentsShareBandwidth;
    private bool isCorrecting;
    private (int, int, int)? calibratedFor;
    private Network? shown;
    private Network? arriving;

    protected VirtualAnalyser(World world, string identity, AnalyserLimits limits)
        : base(world, identity)
    {
        (this.limits, linear) = (limits, new Segment(limits));
        var (lowest, highest) = limits.Hertz;
        Clamped("SENSe#:FREQuency:STARt", lowest, highest, () => linear.From, hertz => linear.From = hertz);
        Clamped("SENSe#:FREQuency:STOP", lowest, highest, () => linear.To, hertz => linear.To = hertz);
        Clamped("SENSe#:SWEep:POINts", 2, limits.Points, () => linear.Points, points => linear.Points = (int)points);
        Query("SENSe#:SWEep:POINts", _ => $"+{linear.Points}");
        Clamped(
            "SENSe#:(BANDwidth|BWIDth)[:RESolution]",
            limits.Bandwidth.Least, limits.Bandwidth.Most,
            () => linear.Bandwidth,
            SetBandwidth);
        Clamped("SOURce#:POWer[:LEVel]", limits.Dbm.Least, limits.Dbm.Most, () => powerDbm, dbm => powerDbm = dbm);
        Command("SENSe#:SWEep:TYPE", call => isSegmented = call.Choice("LINear", "SEGMent") == "SEGM");
        Query("SENSe#:SWEep:TYPE", _ => isSegmented ? "SEGM" : "LIN");
        Command("FORMat:BORDer", call => IsSwapped = call.Choice("NORMal", "SWAPped") == "SWAP");
        Query("FORMat:BORDer", _ => IsSwapped ? "SWAP" : "NORM");
        Flag("INITiate#:CONTinuous", () => IsContinuous, on => IsContinuous = on);
        Flag("SENSe#:CORRection[:STATe]", () => isCorrecting, on => isCorrecting = on && calibratedFor is not null);
    }

    /// <summary>Bytes in each binary number, or 0 for text.</summary>
    protected int NumberBytes { get; set; }

    protected bool IsSwapped { get; set; }

    protected bool IsContinuous { get; set; } = true;

    protected virtual bool IsFreeRunning => IsContinuous;

    protected bool IsCorrecting => isCorrecting;

    protected double SweepEndsAt { get; private set; }

    protected List<Segment> Segments { get; } = [];

    protected int Points => Stimulus.Sum(segment => segment.Points);

    /// <summary>How many ports can send. Each takes its turn in a sweep.</summary>
    private int Sources => World.Wiring.IsOneWay ? 1 : PortsOn(World);

    private IReadOnlyList<Segment> Stimulus => isSegmented && Segments.Count > 0 ? Segments : [linear];

    protected override void Reset()
    {
        linear = NewSegment();
        powerDbm = -5;
        isSegmented = false;
        isCorrecting = false;
        calibratedFor = null;
        shown = null;
        arriving = null;
        Segments.Clear();
    }

    protected static int PortsOn(World world) => world.Wiring.IsCabledByHand ? world.Wiring.Connectors.Count : 2;

    protected (int To, int From) Parameter(string name) => name.ToUpperInvariant() switch
    {
        ['S', >= '1' and var to, >= '1' and var from] when to - '0' <= PortsOn(World) && from - '0' <= Sources =>
            (to - '1', from - '1'),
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

    /// <summary>A whole state also holds the power and the bandwidth at which it was saved.</summary>
    protected void RecallState(string file)
    {
        Recall(file);
        powerDbm = Quirks.StoredDbm ?? powerDbm;
        foreach (var segment in Stimulus)
        {
            segment.Bandwidth = Quirks.StoredBandwidthHertz ?? segment.Bandwidth;
        }
    }

    protected Segment NewSegment() => new(limits);

    /// <summary>The ENA's table of segments, which others have copied.</summary>
    protected void TakeSegmentTables()
    {
        Command("SENSe#:SEGMent:DATA", LoadSegments);
        Query("SENSe#:SEGMent:DATA", _ => Format(
        [
            5, 0, 1, 0, 0, 0, Segments.Count,
            .. Segments.SelectMany(each => new[] { each.From, each.To, each.Points, each.Bandwidth }),
        ]));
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
        SweepEndsAt = World.Now + (Sources * Stimulus.Sum(each => each.Points * (35e-6 + (0.96 / each.Bandwidth))));
    }

    protected string Frequencies() => Format(StimulusHertz());

    /// <summary>Until a sweep has ended, this is the trace of the sweep before.</summary>
    protected string Trace((int To, int From) parameter)
    {
        var network = IsFreeRunning ? Measure() : Shown();
        var values = network?[parameter.To, parameter.From] ?? new Complex[Points];
        return Format(MemoryMarshal.Cast<Complex, double>(values));
    }

    private void SetBandwidth(double hertz)
    {
        foreach (var segment in Segments.Where(_ => segmentsShareBandwidth).Append(linear))
        {
            segment.Bandwidth = hertz;
        }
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
            || rows.Chunk(rows.Length / (int)count).Sum(row => row[2]) > limits.Points)
        {
            throw new Refusal(-220, "Parameter error");
        }

        Segments.Clear();
        foreach (var row in rows.Chunk(rows.Length / (int)count))
        {
            var rowBandwidth = bandwidth == 1 ? row[3] : linear.Bandwidth;
            Segments.Add(new(limits) { From = row[0], To = row[1], Points = (int)row[2], Bandwidth = rowBandwidth });
        }

        segmentsShareBandwidth = bandwidth == 0;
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
            for (var trace = 0; trace < network.Ports * network.Ports; trace++)
            {
                var (to, from) = Math.DivRem(trace, network.Ports);
                foreach (ref var value in network[to, from].AsSpan(first, segment.Points))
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

        if (World.Faults.Find(Fault.VnaFiller) is not null)
        {
            Array.Fill(network[0, 0], Complex.One);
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

            if (!IsSwapped)
            {
                bytes.Reverse();
            }
        }

        return $"#6{block.Length:D6}{Encoding.Latin1.GetString(block)}";
    }

    protected sealed class Segment(AnalyserLimits limits)
    {
        public double From { get; set => field = Within(limits.Hertz, value); } = limits.Hertz.Least;

        public double To { get; set => field = Within(limits.Hertz, value); } = limits.Hertz.Most;

        public int Points { get; set => field = Math.Clamp(value, 1, limits.Points); } = 201;

        public double Bandwidth { get; set => field = Within(limits.Bandwidth, value); } =
            Within(limits.Bandwidth, 70e3);

        public IEnumerable<double> Hertz =>
            Enumerable.Range(0, Points).Select(i => From + (i * (To - From) / Math.Max(1, Points - 1)));

        private static double Within((double Least, double Most) range, double value) =>
            Math.Clamp(value, range.Least, range.Most);
    }
}
