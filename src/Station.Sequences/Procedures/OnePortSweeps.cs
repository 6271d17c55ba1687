using System.Numerics;
using Station.Fixtures.Analysers;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;

namespace Station.Sequences.Procedures;

/// <summary>
/// A calibration's raw sweeps with one-ports on the connectors, which show the socket's crosstalk and how well it
/// mates. What was on a connector is measured and not taken on trust, so the operator may skip the terminators.
/// </summary>
internal sealed class OnePortSweeps(Sweep sweep)
{
    /// <summary>What reflects more than this is no terminator.</summary>
    private const double WorstTerminator = 0.3;

    /// <summary>What passes more than this is no leak: a unit or a thru was left in the socket.</summary>
    private const double StrongestLeakDb = 20;

    private readonly List<Dictionary<(int, int), Network>> rounds = [];
    private Dictionary<(int, int), Network> terminated = [];

    public void Add(Dictionary<(int, int), Network> byPair) => rounds.Add(byPair);

    public void AddTerminated(Dictionary<(int, int), Network> byPair) => rounds.Add(terminated = byPair);

    public List<Crosstalk> Leaks(List<PathCalibration> paths) =>
    [
        .. from path in paths
           let sweeps = Corrected(path)
           where sweeps.Count > 0
           from leak in new[]
           {
               Crosstalk.Solve(path.First, path.Second, side: 0, sweeps, sweep.BandwidthsHertz),
               Crosstalk.Solve(path.Second, path.First, side: 1, sweeps, sweep.BandwidthsHertz),
           }.OfType<Crosstalk>()
           select leak,
    ];

    /// <summary>
    /// Checks each connector's load against its terminator, and finds how well the connectors repeat.
    /// </summary>
    /// <param name="mismatches">By connector, what the thru seemed to reflect there.</param>
    /// <returns>Null unless every connector was terminated.</returns>
    public double[]? MatingPower(
        List<PathCalibration> paths, Dictionary<int, Complex[]> mismatches, CalibrationChecks checks)
    {
        var seen = new Dictionary<int, Complex[]>();
        foreach (var path in paths.Where(path => path.First == 0))
        {
            var read = path.Correct(terminated[(path.First, path.Second)]);
            (seen[path.First], seen[path.Second]) = (read[0, 0], read[1, 1]);
        }

        var loaded = mismatches.Keys.Where(each => CalibrationChecks.Peak(seen[each]) < WorstTerminator).ToList();
        loaded.ForEach(connector => checks.Load(connector, seen[connector], mismatches[connector]));
        if (loaded.Count < seen.Count)
        {
            return null;
        }

        // Each is the difference of two matings or more. The lesser is free of the terminators' or the thru's own
        // faults.
        double Power(Dictionary<int, Complex[]> traces, int i) => traces.Values.Average(trace => Loss.Power(trace[i]));
        return Smoothing.Mean([.. sweep.Hertz.Select((_, i) => Math.Min(Power(seen, i), Power(mismatches, i)) / 2)]);
    }

    private List<Network> Corrected(PathCalibration path) =>
    [
        .. rounds.Select(round => round.GetValueOrDefault((path.First, path.Second)))
            .OfType<Network>()
            .Select(path.Correct)
            .Where(read => Loss.DbOfPower(read[1, 0].Average(Loss.Power)) > StrongestLeakDb),
    ];
}
