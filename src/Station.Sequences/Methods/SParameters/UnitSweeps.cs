using System.Numerics;
using Station.Fixtures;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.SParameters;

/// <summary>Sweeps every pair of a unit's ports once, proves each path on the way, and corrects the readings.</summary>
internal static class UnitSweeps
{
    /// <summary>A load that is missing moves a reflection by the square of the coupling to it.</summary>
    private const double SameReflection = 0.02;

    /// <summary>On a bench that scatters, two sound sweeps may differ by so many times that.</summary>
    private const double Scatters = 6;

    private const double OpenContact = 0.8;
    private const double NoCouplingDb = 60;

    public static async Task<Traces> TakeAsync(StepContext context, CancellationToken cancel)
    {
        var paths = await SweepAsync(context, cancel);
        var (unit, floor, budget) = Correct(paths, context);
        await context.Socket.RequireUnitAsync(cancel);
        if (IsOpen(unit, paths))
        {
            var socket = context.Socket.Number;
            throw new StationFaultException(
                context.HasDrawnCurrent ? SweepReasons.CutOffAfterWithstand(socket) : SweepReasons.NoContact(socket));
        }

        var network = unit.Select([.. Enumerable.Range(0, context.Product.Ports.Count)])
            .Labelled(context.Calibration.ReferenceOhms)
            .Renormalised(context.Product.ReferenceOhms);
        context.Network = network;
        context.Traces = new Traces(network) { Floor = floor, Spread = budget.At };
        return context.Traces;
    }

    /// <summary>Whether anything is mated with the socket's connectors. The sweeps are not kept.</summary>
    public static async Task<bool> SeesUnitAsync(StepContext context, CancellationToken cancel)
    {
        var paths = await SweepAsync(context, cancel);
        return !IsOpen(Correct(paths, context).Unit, paths);
    }

    private static async Task<List<SweptPath>> SweepAsync(StepContext context, CancellationToken cancel)
    {
        var sweeps = new List<(PathCalibration Path, Network CutOff, Network Connected)>();
        await using (var rf = await context.LeaseRfAsync(cancel))
        {
            foreach (var path in context.Calibration.Paths.Where(path => path.Second < Connectors(context)))
            {
                await rf.ConnectAsync(false, cancel);
                await rf.RoutePairAsync(path.First, path.Second, cancel);
                var cutOff = await rf.SweepAsync(context.Sweep, cancel);
                await rf.ConnectAsync(true, cancel);
                sweeps.Add((path, cutOff, await rf.SweepAsync(context.Sweep, cancel)));
            }
        }

        // The sums wait until the next socket can have the analyser.
        var paths = sweeps.ConvertAll(each => new SweptPath(each.Path, each.CutOff, each.Connected));
        PathProof.Require(paths, context);
        return paths;
    }

    private static (Network Unit, Traces Floor, NetworkBudget Budget) Correct(
        List<SweptPath> paths, StepContext context)
    {
        var calibration = context.Calibration;
        Complex[] LoadNow(int connector) => paths[Math.Max(0, connector - 1)]
            .Drifts[Math.Min(connector, 1)]
            .Apply(calibration.Loads[connector]);

        var (read, disagreement) = Terminations.Remove(
            paths.ConvertAll(path => (path.Calibration.First, path.Calibration.Second, path.Unit)),
            [.. Enumerable.Range(0, Connectors(context)).Select(LoadNow)]);
        var (unit, crosstalkPower) = Crosstalk.Remove(read, calibration.Crosstalk);
        var budget = new NetworkBudget(
            unit, crosstalkPower, paths, calibration, context.Sweep, context.Bench.Uncertainty);
        context.Readings["reflectionDisagreement"] = disagreement;
        return disagreement <= Math.Clamp(Scatters * budget.Scatter, SameReflection, 2 * SameReflection)
            ? (unit, Floor(paths, crosstalkPower, unit), budget)
            : throw new StationFaultException(SweepReasons.SweepsDisagree);
    }

    /// <summary>What the cut-off sweeps read, and what may be left of the socket's own crosstalk.</summary>
    private static Traces Floor(List<SweptPath> paths, double[][] crosstalkPower, Network unit)
    {
        var floor = new Traces();
        paths.ForEach(path => floor.Add(path.CutOff, path.Connectors));
        var left = new Network(unit.Hertz, unit.ReferenceOhms);
        foreach (var (cell, powers) in crosstalkPower.Index())
        {
            Array.ConvertAll(powers, power => (Complex)SocketFloor.Magnitude(power))
                .CopyTo(left[cell / unit.Ports, cell % unit.Ports], 0);
        }

        floor.Add(left, [.. Enumerable.Range(0, unit.Ports)]);
        return floor;
    }

    private static int Connectors(StepContext context) => Math.Max(2, context.Product.Ports.Count);

    /// <summary>A cut-off relay that stays open may end in anything, a load included.</summary>
    private static bool IsOpen(Network unit, List<SweptPath> paths)
    {
        if (paths.TrueForAll(path => path.IsUnmoved is [true, true]))
        {
            return true;
        }

        var ports = Enumerable.Range(0, unit.Ports).ToList();
        return ports.All(to => ports.All(from => to == from
            ? unit[to, to].Average(s => s.Magnitude) > OpenContact
            : unit[to, from].All(s => Loss.Db(s) > NoCouplingDb)));
    }
}
