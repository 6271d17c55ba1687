using Station.Fixtures;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Limits;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.SParameters;

/// <summary>
/// A matrix reads back what it was told, and only RF shows where its contacts are. This tells cables that have drifted,
/// which is slow and common to all, from a path that is another or has been damaged.
/// </summary>
internal static class PathProof
{
    /// <summary>Relays move a path's reflection by a few thousandths. Another path differs by tenths.</summary>
    private const double SamePath = 0.03;

    /// <summary>The share of a drift that its model may fail to explain.</summary>
    private const double Unmodelled = 0.15;

    /// <summary>The cables of one socket do not differ by 20 K.</summary>
    private const double SameStretch = 1000e-6;

    /// <summary>A change of phase that a relay's scatter cannot cause.</summary>
    private const double PlainRadians = 0.06;

    /// <summary>No loss that is more than this is put down to contacts or to warmth.</summary>
    private const double UsualLossDb = 0.2;

    private const double GreatestLossDb = 0.3;
    private const double LossDbAStretch = 100;

    /// <summary>An rms difference this small between two sweeps means that no relay moved between them.</summary>
    private const double Unmoved = 0.01;

    public static void Require(List<SweptPath> paths, StepContext context)
    {
        var socket = context.Socket.Number;
        List<End> ends = [.. paths.SelectMany(path => new[] { new End(path, 0), new End(path, 1) })];
        foreach (var path in paths)
        {
            context.Readings[$"pathDeviation.{path.Name}"] = path.Drifts.Max(drift => drift.Unexplained);
        }

        var wrong = ends.Find(end => !(end.Drift.Unexplained <= SamePath + (Unmodelled * end.Drift.Explained)))
            ?? OutOfStep(ends)
            ?? (ends.TrueForAll(end => end.IsUnmoved) ? null : ends.Find(end => end.IsUnmoved));
        if (wrong is not null)
        {
            throw new StationFaultException(SweepReasons.OtherPath(wrong.Path.Name, socket));
        }

        if (ends.Find(HasLostSignal) is { } lossy)
        {
            var connector = lossy.Path.Connectors[lossy.Side] + 1;
            throw new StationFaultException(SweepReasons.PathLoss(connector, socket, lossy.Drift.LossDb));
        }

        if (ends.Average(end => end.Drift.Stretch) is { } stretch)
        {
            context.Readings["driftPpm"] = Math.Round(stretch * 1e6);
        }

        // Half of the power of an error lies along the value that it is added to.
        var expanded = Budget.K * Math.Sqrt(ends.Max(end => end.Path.LeftPower[end.Side].Max()) / 2);
        var share = expanded / context.Bench.Uncertainty.Drift;
        context.Readings["driftShare"] = Math.Round(share, 3);
        context.ReportDrift(share);
    }

    /// <summary>The end whose length has changed much more or much less than the others'.</summary>
    private static End? OutOfStep(List<End> ends)
    {
        if (ends.Average(end => end.Drift.Stretch) is not { } mean)
        {
            return null;
        }

        var spread = ends.Max(end => end.Drift.Stretch) - ends.Min(end => end.Drift.Stretch);
        var radians = ends.ConvertAll(end => end.Drift.Change[^1].Imaginary);
        return spread > Math.Max(SameStretch, Math.Abs(mean) / 2) && radians.Max() - radians.Min() > PlainRadians
            ? ends.MaxBy(end => Math.Abs(end.Drift.Stretch - mean ?? 0))
            : null;
    }

    private static bool HasLostSignal(End end) => Math.Abs(end.Drift.LossDb)
        > Math.Min(GreatestLossDb, UsualLossDb + (LossDbAStretch * Math.Abs(end.Drift.Stretch ?? 0)));

    private sealed record End(SweptPath Path, int Side)
    {
        public Drift Drift => Path.Drifts[Side];

        /// <summary>
        /// Whether connecting the socket changed nothing, as on a path to another socket by a cable of the same length.
        /// </summary>
        public bool IsUnmoved => Path.Unit[Side, Side]
            .Zip(Path.CutOff[Side, Side], (a, b) => Loss.Power(a - b))
            .Average() < Unmoved * Unmoved;
    }
}
