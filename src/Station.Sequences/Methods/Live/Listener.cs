using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Signals;
using Station.Fixtures.Tables;
using Station.Sequences.Limits;
using Station.Sequences.Prompts;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Live;

/// <summary>The spectrum analyser at work: what it is connected to, its input range, and its sweeps.</summary>
internal sealed class Listener(
    StepContext context, RfLease rf, Take take, ReceiverGrant grant, CancellationToken cancel)
{
    /// <summary>The reference levels that are used, from the one at which a preamplifier serves.</summary>
    private const double LowestDbm = -40, HighestDbm = 20, RangeStepDb = 10;

    /// <summary>No working receiver reads less, in any bandwidth of 1 Hz.</summary>
    private const double ThermalDbm = -177;

    /// <summary>The quasi-peak detector of CISPR 16-1-1 takes this long to settle.</summary>
    private static readonly TimeSpan FinalDwell = TimeSpan.FromSeconds(1);

    private static readonly double[] SurveyBandwidthsHertz = [1e6, 100e3, 10e3, 1e3];

    private readonly ReceiverSetup setup = context.Bench.Receiver!;
    private readonly Dictionary<string, double> references = [];
    private Transducer? connected;
    private GeneratorWay? way;
    private double[] lastTrace = [];

    public ReceiverGrant Grant => grant;

    public double ReferenceDbm
    {
        get => references.GetValueOrDefault(connected!.Name, 0);
        private set => references[connected!.Name] = value;
    }

    /// <summary>Switches what has relays, and asks for the rest. It leaves the generator off.</summary>
    /// <param name="generator">Null leaves the generator's lead where it is.</param>
    public async Task ConnectAsync(Transducer transducer, GeneratorWay? generator)
    {
        var (before, wayBefore) = (connected, way);
        (connected, way) = (transducer, generator ?? way);
        await rf.RouteReceiverAsync(transducer, way, cancel);
        if (!ReferenceEquals(before, transducer) && transducer.Relays.Length == 0 && setup.Transducers.Count > 1)
        {
            await AskAsync(Handling.ConnectAnalyser);
        }

        if (!ReferenceEquals(wayBefore, way) && way!.Relays.Length == 0 && setup.GeneratorWays.Count() > 1)
        {
            await AskAsync(ReferenceEquals(way, setup.Feed) ? Handling.ConnectFeed : Handling.ConnectPilot);
        }
    }

    public Task AskAsync(Handling handling) =>
        context.AskAsync(LivePrompts.Ask(handling, connected!.Name), cancel);

    /// <summary>
    /// Sets the input for the strongest signal that the transducer passes. One outside the span would compress the
    /// mixer unseen, and lower every reading.
    /// </summary>
    public async Task RangeAsync()
    {
        var (from, to) = (Math.Max(connected!.Band.FromHertz, 9e3), connected.Band.ToHertz);
        var bandwidth = Array.Find(SurveyBandwidthsHertz, each => each <= from / 5);
        ReferenceDbm = -10;
        var trace = await SweepAsync(new Reception(from, to, bandwidth), search: null);
        var strongest = Math.Max(trace.Max(point => point.Value), QuietDbm(trace) + ChainProof.OverBackgroundDb + 5);
        ReferenceDbm = Math.Clamp(RangeStepDb * (int)Math.Ceiling(strongest / RangeStepDb), LowestDbm, HighestDbm);
    }

    /// <summary>The level at one frequency, and how far it stands above what lies beside it.</summary>
    /// <param name="widthHertz">How far off the signal may be, beyond half a bandwidth.</param>
    public async Task<(double Dbm, double ContrastDb)> SpotAsync(
        double hertz, Detector detector = Detector.Peak, bool isSearched = false, double widthHertz = 0)
    {
        var reach = Math.Max(ReachHertz(hertz), widthHertz);
        var half = reach + (detector == Detector.Peak ? 1.5 * grant.BandwidthHertz : 0);
        var trace = await ReadAsync(hertz - half, hertz + half, detector, isSearched);
        var dbm = trace.Where(point => Math.Abs(point.Hertz - hertz) <= reach).Max(point => point.Value);
        return (dbm, dbm - QuietDbm(trace));
    }

    /// <summary>
    /// Points half a bandwidth apart at most. A search holds each band in one sweep, whose peak detector loses no
    /// signal between its points. Those lie far apart, so one that reached over an edge could get the wrong limit.
    /// </summary>
    /// <param name="edgesHertz">The two ends, and between them the edges of the bands.</param>
    public async Task<List<Point>> ScanAsync(double[] edgesHertz, bool isSearched)
    {
        var (first, last) = (edgesHertz[0], edgesHertz[^1]);
        var count = (int)Math.Ceiling((last - first) / (Reception.LeastSteps * grant.BandwidthHertz / 2));
        double[] edges = take.IsSearched
            ? edgesHertz
            : [.. Enumerable.Range(0, count + 1).Select(i => Math.Round(double.Lerp(first, last, (double)i / count)))];

        var points = new List<Point>();
        foreach (var (from, to) in edges.Zip(edges.Skip(1)))
        {
            var trace = await ReadAsync(from, to, Detector.Peak, isSearched);

            // The points at the ends hold half a step of this band alone, and are put in the middle of that.
            var inward = take.IsSearched ? Math.Round((trace[1].Hertz - from) / 4) : 0;
            points.AddRange(trace.Select(
                point => point with { Hertz = Math.Clamp(point.Hertz, from + inward, to - inward) }));
        }

        return points;
    }

    /// <summary>How far to each side a reading at one frequency listens.</summary>
    public double ReachHertz(double hertz) =>
        Math.Ceiling(Math.Max(grant.BandwidthHertz / 2, hertz * Tuning.UsualTolerancePpm / 1e6));

    private static double QuietDbm(List<Point> trace) =>
        trace.Select(point => point.Value).Order().ElementAt(trace.Count / 4);

    private Task<List<Point>> ReadAsync(double fromHertz, double toHertz, Detector detector, bool isSearched)
    {
        var reception = new Reception(fromHertz, toHertz, grant.BandwidthHertz)
        {
            Detector = detector,
            Dwell = detector == Detector.Peak ? take.Dwell : FinalDwell,
        };
        Task SearchAsync() => context.AskAsync(
            LivePrompts.Search(connected!.Name, fromHertz, toHertz, isScan: take.Scan is not null), cancel);

        return SweepAsync(reception, isSearched ? SearchAsync : null);
    }

    /// <summary>A trace that reaches over the reference level is taken again with more attenuation.</summary>
    private async Task<List<Point>> SweepAsync(Reception reception, Func<Task>? search)
    {
        while (true)
        {
            var trace = await rf.ReceiveAsync(reception with { ReferenceDbm = ReferenceDbm }, search, cancel);
            RequireLife(trace, reception);
            if (trace.Max() <= ReferenceDbm + 1)
            {
                double HertzAt(int index) =>
                    Math.Round(double.Lerp(reception.FromHertz, reception.ToHertz, index / (trace.Length - 1.0)));
                return [.. trace.Select((dbm, index) => new Point(dbm, HertzAt(index)))];
            }

            ReferenceDbm = ReferenceDbm < HighestDbm
                ? ReferenceDbm + RangeStepDb
                : throw new StationFaultException(LiveReasons.Overload(connected!.Name, HighestDbm));
        }
    }

    /// <summary>A live trace has noise, which never repeats and is never under that of a resistor.</summary>
    private void RequireLife(double[] trace, Reception reception)
    {
        var isSound = Array.TrueForAll(trace, dbm => Math.Abs(dbm) < 1000)
            && trace.Max() > ThermalDbm + (10 * Math.Log10(reception.BandwidthHertz))
            && !trace.SequenceEqual(lastTrace);
        lastTrace = isSound ? trace : throw new StationFaultException(LiveReasons.NoTrace);
    }
}
