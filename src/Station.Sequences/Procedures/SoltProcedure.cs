using System.Numerics;
using Station.Fixtures;
using Station.Fixtures.Analysers;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Prompts;

namespace Station.Sequences.Procedures;

/// <summary>
/// The RF calibration of one socket with n connectors: 3n one-port connections and 2n − 3 thrus.
/// </summary>
/// <remarks>
/// A standard is connected once to each connector, and read through every path that ends there. A path's transmission
/// tracking is a factor of its source end times a factor of its receiving end, so the thrus from the first connector
/// and to the last give all the rest. The idle loads are read through those same thrus.
/// </remarks>
internal sealed class SoltProcedure(
    BenchDefinition bench, Kit kit, Sweep sweep, RfLease rf, Func<Prompt, Task> ask, CancellationToken cancel)
{
    private const int Averages = 4;
    private const double WorstMatch = 0.6;
    private const double WorstLoad = 0.2;
    private const double GreatestPathLossDb = 30;

    private static readonly string[] OnePorts = ["open", "short", "load"];

    private readonly int last = bench.Connectors.Count - 1;
    private readonly bool correctsOnHost = bench.Network!.StoredCalibration is null;
    private readonly Network thru = kit.Standard("thru", sweep.Hertz);
    private readonly Dictionary<(int Side, int Connector), PortTerms> ports = [];
    private readonly Dictionary<(int First, int Second), TwelveTerms> terms = [];
    private readonly Complex[][] loads = new Complex[bench.Connectors.Count][];

    private IEnumerable<int> Connectors => Enumerable.Range(0, last + 1);

    private IEnumerable<(int First, int Second)> Pairs =>
        from first in Connectors
        from second in Connectors
        where first < second
        select (first, second);

    private IEnumerable<(int First, int Second)> ThruPairs =>
        Pairs.Where(pair => pair.First == 0 || (correctsOnHost && pair.Second == last));

    public async Task<(List<PathCalibration> Paths, Complex[][] Loads)> RunAsync()
    {
        var cutOff = new Dictionary<(int, int), Network>();
        foreach (var pair in Pairs)
        {
            await rf.RoutePairAsync(pair.First, pair.Second, cancel);
            cutOff[pair] = await AverageAsync();
        }

        await rf.ConnectAsync(true, cancel);
        if (correctsOnHost)
        {
            foreach (var connectors in Connectors.Chunk(OnePorts.Length))
            {
                await MeasureOnePortsAsync(connectors);
            }
        }

        foreach (var pair in ThruPairs)
        {
            await MeasureThruAsync(pair.First, pair.Second, cutOff[pair]);
        }

        var paths = Pairs.Select(pair => PathOf(pair.First, pair.Second, cutOff[pair]));
        return ([.. paths], loads);
    }

    /// <summary>The kit's three standards sit on three connectors at once, and move on by one each round.</summary>
    private async Task MeasureOnePortsAsync(int[] connectors)
    {
        var readings = new Dictionary<(int Side, int Connector), List<(Complex[], Complex[])>>();
        for (var round = 0; round < OnePorts.Length; round++)
        {
            var standards = StandardsOn(connectors, round);
            await AskForOnePortsAsync(connectors, standards);
            foreach (var port in PathEndsAt(connectors))
            {
                var read = await ReadReflectionAsync(port.Side, port.Connector);
                var actual = kit.Standard(standards[port.Connector], sweep.Hertz)[0, 0];
                readings.TryAdd(port, []);
                readings[port].Add((actual, read));
            }
        }

        foreach (var (port, standards) in readings)
        {
            var solved = PortTerms.Solve(standards);
            ports[port] = solved;
            Require(
                Below(solved.SourceMatch, WorstMatch) && CarriesSignal(solved.Tracking),
                ProcedureReasons.StandardsDoNotFit(port.Connector + 1));
        }
    }

    private string[] StandardsOn(int[] connectors, int round) =>
        [.. Connectors.Select(each => connectors.Contains(each) ? OnePorts[(each + round) % OnePorts.Length] : "")];

    private Task AskForOnePortsAsync(int[] connectors, string[] standards)
    {
        var places = connectors
            .Select(each => ProcedureReasons.StandardOn(standards[each].ToUpperInvariant(), each + 1));
        var text = ProcedureReasons.PutStandards(places.Aggregate(ProcedureReasons.Both));
        return ask(new Prompt(PromptKind.ConnectStandards, text) { Standards = standards });
    }

    /// <summary>No path begins at the last connector, and none ends at the first.</summary>
    private IEnumerable<(int Side, int Connector)> PathEndsAt(int[] connectors) =>
        connectors.SelectMany(each => new[] { (0, each), (1, each) }).Except([(0, last), (1, 0)]);

    private async Task<Complex[]> ReadReflectionAsync(int side, int connector)
    {
        var (first, second) = side == 0 ? (connector, last) : (0, connector);
        await rf.RoutePairAsync(first, second, cancel);
        return (await AverageAsync())[side, side];
    }

    private async Task MeasureThruAsync(int first, int second, Network cutOff)
    {
        await ask(new Prompt(PromptKind.ConnectThru, ProcedureReasons.JoinThru(first + 1, second + 1))
        {
            Standards = [.. Connectors.Select(each => each == first || each == second ? "thru" : "")],
        });
        await rf.RoutePairAsync(first, second, cancel);
        var read = await AverageAsync();
        Require(CarriesSignal(read[1, 0]), ProcedureReasons.NoThru(first + 1, second + 1));
        if (correctsOnHost)
        {
            terms[(first, second)] = new TwelveTerms(
                DirectionTerms.Solve(ports[(0, first)], thru, read, from: 0, cutOff[1, 0]),
                DirectionTerms.Solve(ports[(1, second)], thru, read, from: 1, cutOff[0, 1]));
        }

        if (first == 0)
        {
            loads[second] = await MeasureLoadAsync(side: 0, first, behind: second);
            loads[first] ??= await MeasureLoadAsync(side: 1, second, behind: first);
        }
    }

    private async Task<Complex[]> MeasureLoadAsync(int side, int connector, int behind)
    {
        await rf.RouteSingleAsync(connector, side == 0 ? ConnectorUse.Vna1 : ConnectorUse.Vna2, cancel);
        var read = (await AverageAsync())[side, side];
        var load = Terminations.BehindThru(thru, side, correctsOnHost ? ports[(side, connector)].Correct(read) : read);

        // With only two connectors none is ever idle, and the bench may have no loads at all.
        if (last == 1)
        {
            return new Complex[load.Length];
        }

        Require(Below(load, WorstLoad), ProcedureReasons.PoorLoad(behind + 1));
        return load;
    }

    private PathCalibration PathOf(int first, int second, Network cutOff)
    {
        var correction = correctsOnHost ? TermsOf(first, second, cutOff) : null;
        return new PathCalibration(first, second, correction, cutOff[0, 0], cutOff[1, 1]);
    }

    private TwelveTerms TermsOf(int first, int second, Network cutOff)
    {
        var source = terms[(first, last)];
        var receiver = terms[(0, second)];
        var outer = terms[(0, last)];
        var forward = Tracking(source.Forward, receiver.Forward, outer.Forward);
        var reverse = Tracking(source.Reverse, receiver.Reverse, outer.Reverse);
        return new TwelveTerms(
            new DirectionTerms(ports[(0, first)], receiver.Forward.LoadMatch, forward, cutOff[1, 0]),
            new DirectionTerms(ports[(1, second)], source.Reverse.LoadMatch, reverse, cutOff[0, 1]));
    }

    private Complex[] Tracking(DirectionTerms source, DirectionTerms receiver, DirectionTerms outer) =>
        [.. sweep.Hertz.Select((_, i) => source.Tracking[i] * receiver.Tracking[i] / outer.Tracking[i])];

    private async Task<Network> AverageAsync()
    {
        var mean = new Network(sweep.Hertz, 2, kit.Ohms);
        for (var taken = 0; taken < Averages; taken++)
        {
            var read = await rf.SweepAsync(sweep, cancel);
            for (var trace = 0; trace < 4; trace++)
            {
                var (to, from) = Math.DivRem(trace, 2);
                var sum = mean[to, from];
                var values = read[to, from];
                for (var point = 0; point < sum.Length; point++)
                {
                    sum[point] += values[point] / Averages;
                }
            }
        }

        return mean;
    }

    private static bool Below(Complex[] values, double magnitude) =>
        Array.TrueForAll(values, s => s.Magnitude < magnitude);

    /// <summary>The signal crosses the matrix twice, on its way out and on its way back.</summary>
    private static bool CarriesSignal(Complex[] values) =>
        Array.TrueForAll(values, s => Loss.Db(s) < 2 * GreatestPathLossDb);

    private static void Require(bool holds, Reason otherwise)
    {
        if (!holds)
        {
            throw new StationFaultException(ProcedureReasons.CalibrateAgain(otherwise));
        }
    }
}
