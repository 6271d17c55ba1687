using System.Numerics;
using Station.Fixtures;
using Station.Rf.Correction;
using Station.Rf.Networks;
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
        var inSocket = context.Bench.IsCabledByHand ? null : new SocketSweeps(context);
        var unit = inSocket is null
            ? await new HandSweeps(context).TakeAsync(cancel)
            : await TakeInSocketAsync(inSocket, context, cancel);
        context.Network = unit.Network;
        context.Traces = unit.ToTraces(unit.Paths);
        if (inSocket is { SharesProofs: true })
        {
            context.Traces.ProveEachPathAsync = async stop => unit.ToTraces(await inSocket.ProveEachAsync(stop));
        }

        return context.Traces;
    }

    /// <summary>Whether anything is mated with the socket's connectors. The sweeps are not kept.</summary>
    public static async Task<bool> SeesUnitAsync(StepContext context, CancellationToken cancel) =>
        !IsOpen(Correct(await new SocketSweeps(context).TakeAsync(cancel), context));

    private static async Task<SweptUnit> TakeInSocketAsync(
        SocketSweeps sweeps, StepContext context, CancellationToken cancel)
    {
        var unit = Correct(await sweeps.TakeAsync(cancel), context);
        await context.Socket.RequireUnitAsync(cancel);

        // With no cut-off sweep to prove a path, a port that it does not reach may be the matrix's fault.
        if (!context.Bench.HasCutOff && ConnectionChecks.OpenPorts(unit.Network) is [var port, ..])
        {
            throw new StationFaultException(SweepReasons.OpenPort(context.Product.Ports[port].ToUpperInvariant()));
        }

        if (IsOpen(unit))
        {
            var socket = context.Socket.Number;
            throw new StationFaultException(
                context.HasDrawnCurrent ? SweepReasons.CutOffAfterWithstand(socket) : SweepReasons.NoContact(socket));
        }

        return LastSweeps.FindUnitLeftIn(unit.Network, context) is { } left
            ? throw new StationFaultException(left)
            : unit;
    }

    private static SweptUnit Correct(List<SweptPath> paths, StepContext context)
    {
        Complex[] LoadNow(int connector) => paths[Math.Max(0, connector - 1)]
            .Drifts[Math.Min(connector, 1)]
            .Apply(context.Calibration.Loads[connector]);

        var (read, disagreement) = Terminations.Remove(
            paths.ConvertAll(path => (path.Calibration.First, path.Calibration.Second, path.Unit)),
            [.. Enumerable.Range(0, SocketSweeps.Connectors(context)).Select(LoadNow)]);
        var unit = new SweptUnit(read, paths, context);
        context.Readings["reflectionDisagreement"] = disagreement;
        return disagreement <= Math.Clamp(Scatters * unit.Budget.Scatter, SameReflection, 2 * SameReflection)
            ? unit
            : throw new StationFaultException(SweepReasons.SweepsDisagree);
    }

    /// <summary>A cut-off relay that stays open may end in anything, a load included.</summary>
    private static bool IsOpen(SweptUnit swept)
    {
        if (swept.Paths.TrueForAll(path => path.IsUnmoved is [true, true]))
        {
            return true;
        }

        var unit = swept.Whole;
        var ports = Enumerable.Range(0, unit.Ports).ToList();
        return ports.All(to => ports.All(from => to == from
            ? unit[to, to].Average(s => s.Magnitude) > OpenContact
            : unit[to, from].All(s => Loss.Db(s) > NoCouplingDb)));
    }
}
