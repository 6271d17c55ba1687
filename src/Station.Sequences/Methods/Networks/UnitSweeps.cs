using System.Numerics;
using Station.Fixtures;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Runs;

namespace Station.Sequences.Methods.Networks;

/// <summary>Sweeps every pair of a unit's ports once, proves each path on the way, and corrects the readings.</summary>
internal static class UnitSweeps
{
    /// <summary>Drift moves a path's reflection by a few thousandths. Another path differs by tenths.</summary>
    private const double SamePath = 0.03;

    /// <summary>A load that is missing moves a reflection by the square of the coupling to it.</summary>
    private const double SameReflection = 0.02;

    private const double OpenContact = 0.8;
    private const double NoCouplingDb = 60;

    public static async Task<Traces> TakeAsync(StepContext context, CancellationToken cancel)
    {
        var calibration = context.Calibration;
        var sweep = context.Sweep;
        var connectors = Math.Max(2, context.Plan.Ports.Count);
        var pairs = new List<(int, int, Network)>();
        var floor = new Traces();
        await using (var rf = await context.LeaseRfAsync(cancel))
        {
            foreach (var path in calibration.Paths.Where(path => path.Second < connectors))
            {
                await rf.ConnectAsync(false, cancel);
                await rf.RoutePairAsync(path.First, path.Second, cancel);
                var cutOff = await rf.SweepAsync(sweep, cancel);
                ProvePath(context, path, cutOff);
                floor.Add(path.Correct(cutOff), [path.First, path.Second]);

                await rf.ConnectAsync(true, cancel);
                var connected = await rf.SweepAsync(sweep, cancel);
                pairs.Add((path.First, path.Second, path.Correct(connected)));
            }
        }

        var (unit, disagreement) = Terminations.Remove(pairs, [.. calibration.Loads.Take(connectors)]);
        context.Readings["reflectionDisagreement"] = disagreement;
        ProveUnit(context, unit, disagreement);
        await context.Socket.RequireUnitAsync(cancel);
        var network = unit.Select([.. Enumerable.Range(0, context.Plan.Ports.Count)])
            .Labelled(calibration.ReferenceOhms)
            .Renormalised(context.Plan.ReferenceOhms);
        context.Network = network;
        context.Traces = new Traces(network) { Floor = floor };
        return context.Traces;
    }

    /// <summary>A matrix reads back what it was told. Only RF shows where its contacts are.</summary>
    private static void ProvePath(StepContext context, PathCalibration path, Network cutOff)
    {
        var deviation = Math.Max(
            Deviation(cutOff[0, 0], path.CutOffFirst),
            Deviation(cutOff[1, 1], path.CutOffSecond));
        context.Readings[$"pathDeviation.{path.First + 1}-{path.Second + 1}"] = deviation;
        if (!(deviation <= SamePath))
        {
            throw new StationFaultException(
                $"the path to connectors {path.First + 1}-{path.Second + 1} of socket {context.Socket.Number} "
                + "is not the one that was calibrated: a matrix relay is stuck, or a cable is loose");
        }
    }

    private static void ProveUnit(StepContext context, Network unit, double disagreement)
    {
        if (!(disagreement <= SameReflection))
        {
            throw new StationFaultException(
                "two sweeps disagree about one port: "
                + "the matrix relay to an idle port's load is stuck, or a contact is loose");
        }

        var ports = Enumerable.Range(0, unit.Ports).ToList();
        var isOpen = ports.All(to => ports.All(from => to == from
            ? unit[to, to].Average(s => s.Magnitude) > OpenContact
            : unit[to, from].All(s => Loss.Db(s) > NoCouplingDb)));
        if (isOpen)
        {
            throw new StationFaultException(
                $"no RF contact with the unit: socket {context.Socket.Number} is empty, "
                + "or its high-voltage relay is welded");
        }
    }

    private static double Deviation(Complex[] now, Complex[] then) =>
        Math.Sqrt(now.Zip(then, (a, b) => Loss.Power(a - b)).Max());
}
