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
    /// <summary>Drift moves a path's reflection by a few thousandths. Another path differs by tenths.</summary>
    private const double SamePath = 0.03;

    /// <summary>A load that is missing moves a reflection by the square of the coupling to it.</summary>
    private const double SameReflection = 0.02;

    private const double OpenContact = 0.8;
    private const double NoCouplingDb = 60;

    public static async Task<Traces> TakeAsync(StepContext context, CancellationToken cancel)
    {
        var (unit, floor) = await SweepAsync(context, cancel);
        await context.Socket.RequireUnitAsync(cancel);
        if (IsOpen(unit))
        {
            var socket = context.Socket.Number;
            throw new StationFaultException(
                context.HasDrawnCurrent ? SweepReasons.CutOffAfterWithstand(socket) : SweepReasons.NoContact(socket));
        }

        var network = unit.Select([.. Enumerable.Range(0, context.Product.Ports.Count)])
            .Labelled(context.Calibration.ReferenceOhms)
            .Renormalised(context.Product.ReferenceOhms);
        context.Network = network;
        context.Traces = new Traces(network) { Floor = floor };
        return context.Traces;
    }

    /// <summary>Whether anything is mated with the socket's connectors. The sweeps are not kept.</summary>
    public static async Task<bool> SeesUnitAsync(StepContext context, CancellationToken cancel) =>
        !IsOpen((await SweepAsync(context, cancel)).Unit);

    private static async Task<(Network Unit, Traces Floor)> SweepAsync(StepContext context, CancellationToken cancel)
    {
        var calibration = context.Calibration;
        var sweep = context.Sweep;
        var connectors = Math.Max(2, context.Product.Ports.Count);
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
        return disagreement <= SameReflection
            ? (unit, floor)
            : throw new StationFaultException(SweepReasons.SweepsDisagree);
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
                SweepReasons.OtherPath($"{path.First + 1}-{path.Second + 1}", context.Socket.Number));
        }
    }

    private static bool IsOpen(Network unit)
    {
        var ports = Enumerable.Range(0, unit.Ports).ToList();
        return ports.All(to => ports.All(from => to == from
            ? unit[to, to].Average(s => s.Magnitude) > OpenContact
            : unit[to, from].All(s => Loss.Db(s) > NoCouplingDb)));
    }

    private static double Deviation(Complex[] now, Complex[] then) =>
        Math.Sqrt(now.Zip(then, (a, b) => Loss.Power(a - b)).Max());
}
