using Station.Fixtures.Leases;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.SParameters;

/// <summary>
/// Sweeps every path to a unit in a socket, and enough of them with the socket cut off to prove both ends of each.
/// </summary>
/// <remarks>
/// The paths between neighbouring connectors have all the ends that there are. Each is the last to use its two ends, so
/// its cut-off sweep also shows a fault that began while the unit was being swept. The other paths share those proofs
/// where <see cref="SharedProof"/> allows it. Every sweep has the same points, so the analyser is never set up anew.
/// </remarks>
internal sealed class SocketSweeps(StepContext context)
{
    private readonly List<PathCalibration> paths =
        [.. context.Calibration.Paths.Where(path => path.Second < Connectors(context))];

    private readonly Dictionary<(int First, int Second), Network> cutOffs = [];
    private readonly Dictionary<(int First, int Second), Network> connected = [];

    /// <summary>Whether some path has no cut-off sweep of its own, although the socket could give it one.</summary>
    public bool SharesProofs => context.Bench.HasCutOff && cutOffs.Count < paths.Count;

    public static int Connectors(StepContext context) => Math.Max(2, context.Product.Ports.Count);

    /// <returns>The paths, proved and corrected, in the order of the calibration.</returns>
    public async Task<List<SweptPath>> TakeAsync(CancellationToken cancel)
    {
        await using (var rf = await context.LeaseRfAsync(cancel))
        {
            Network? before = null;
            foreach (var path in paths.OrderBy(path => path.First).ThenByDescending(path => path.Second))
            {
                // The socket's relay and the matrix settle at the same time.
                await Task.WhenAll(rf.RoutePairAsync(path.First, path.Second, cancel), rf.ConnectAsync(true, cancel));
                var read = connected[Ends(path)] = await rf.SweepAsync(context.Sweep, cancel);
                if (context.Bench.HasCutOff && !SharedProof.Serves(path, read, before, context))
                {
                    await SweepCutOffAsync(rf, path, cancel);
                }

                before = read;
            }
        }

        // The sums wait until the next socket can have the analyser.
        return Prove();
    }

    /// <summary>Gives every path a cut-off sweep of its own. The unit is not swept again.</summary>
    public async Task<List<SweptPath>> ProveEachAsync(CancellationToken cancel)
    {
        await using (var rf = await context.LeaseRfAsync(cancel))
        {
            foreach (var path in paths.Where(path => !cutOffs.ContainsKey(Ends(path))))
            {
                await rf.RoutePairAsync(path.First, path.Second, cancel);
                await SweepCutOffAsync(rf, path, cancel);
            }
        }

        return Prove();
    }

    private static (int First, int Second) Ends(PathCalibration path) => (path.First, path.Second);

    private async Task SweepCutOffAsync(RfLease rf, PathCalibration path, CancellationToken cancel)
    {
        await rf.ConnectAsync(false, cancel);
        cutOffs[Ends(path)] = await rf.SweepAsync(context.Sweep, cancel);
    }

    private List<SweptPath> Prove()
    {
        if (!context.Bench.HasCutOff)
        {
            return paths.ConvertAll(path => new SweptPath(path, connected[Ends(path)], context.Bench.Uncertainty));
        }

        context.Readings["cutOffSweeps"] = cutOffs.Count;
        var own = paths.Where(path => cutOffs.ContainsKey(Ends(path)))
            .ToDictionary(Ends, path => new SweptPath(path, cutOffs[Ends(path)], connected[Ends(path)]));
        PathProof.Require([.. paths.Select(Ends).Where(own.ContainsKey).Select(ends => own[ends])], context);
        return paths.ConvertAll(path => own.GetValueOrDefault(Ends(path)) ?? new SweptPath(
            path, own[(path.First, path.First + 1)], own[(path.Second - 1, path.Second)], connected[Ends(path)]));
    }
}
