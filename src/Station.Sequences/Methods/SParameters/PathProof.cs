using Station.Fixtures;
using Station.Rf.Correction;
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

    /// <summary>The share of a drift that its model may fail to explain, most of all on a coarse sweep.</summary>
    private const double Unmodelled = 0.25;

    /// <summary>The same where the analyser corrects by itself, and so hides the echoes in the path.</summary>
    private const double UnmodelledInAnalyser = 0.6;

    /// <summary>No warming changes a reflection by more.</summary>
    private const double MostDrift = 0.4;

    /// <summary>That of 3 m of cable at 1 GHz, for paths whose length the analyser hides.</summary>
    private const double StretchARadian = 0.005;

    /// <summary>The cables of one socket do not differ by 20 K.</summary>
    private const double SameStretch = 1000e-6;

    /// <summary>A change of phase that a relay's scatter cannot cause.</summary>
    private const double PlainRadians = 0.06;

    /// <summary>No loss that is more than this is put down to contacts or to warmth.</summary>
    private const double UsualLossDb = 0.2;

    private const double GreatestLossDb = 0.3;
    private const double LossDbAStretch = 100;

    public static void Require(List<SweptPath> paths, StepContext context)
    {
        var socket = context.Socket.Number;
        List<End> ends = [.. paths.SelectMany(path => new[] { new End(path, 0), new End(path, 1) })];
        foreach (var path in paths)
        {
            context.Readings[$"pathDeviation.{path.Name}"] = path.Drifts.Max(drift => drift.Unexplained);
        }

        // A path to another socket may have a cable of the same length, but this socket's relay does not move it.
        var isCutOff = ends.TrueForAll(end => end.IsUnmoved);
        var wrong = ends.Find(end => !IsExplained(end.Drift))
            ?? OutOfStep(ends)
            ?? ends.Find(end => !isCutOff && end.IsUnmoved && end.Connector < context.Product.Ports.Count);
        if (wrong is not null)
        {
            throw new StationFaultException(SweepReasons.OtherPath(wrong.Path.Name, socket));
        }

        if (ends.Find(HasLostSignal) is { } lossy)
        {
            throw new StationFaultException(SweepReasons.PathLoss(lossy.Connector + 1, socket, lossy.Drift.LossDb));
        }

        if (!isCutOff)
        {
            ReportDrift(ends, context);
        }
    }

    private static void ReportDrift(List<End> ends, StepContext context)
    {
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

    private static bool IsExplained(Drift drift) => drift.Unexplained <= SamePath
        + ((drift.Stretch is null ? UnmodelledInAnalyser : Unmodelled) * Math.Min(drift.Explained, MostDrift));

    /// <summary>The end whose length has changed much more or much less than the others'.</summary>
    private static End? OutOfStep(List<End> ends)
    {
        var radians = ends.ConvertAll(end => end.Drift.Change[^1].Imaginary);
        var stretches = ends.ConvertAll(end => end.Drift.Stretch ?? end.Drift.Change[^1].Imaginary * -StretchARadian);
        var mean = stretches.Average();
        var differ = stretches.Max() - stretches.Min() > Math.Max(SameStretch, Math.Abs(mean) / 2);
        return differ && radians.Max() - radians.Min() > PlainRadians
            ? ends.Zip(stretches).MaxBy(each => Math.Abs(each.Second - mean)).First
            : null;
    }

    private static bool HasLostSignal(End end) => Math.Abs(end.Drift.LossDb)
        > Math.Min(GreatestLossDb, UsualLossDb + (LossDbAStretch * Math.Abs(end.Drift.Stretch ?? 0)));

    private sealed record End(SweptPath Path, int Side)
    {
        public Drift Drift => Path.Drifts[Side];

        public int Connector => Path.Connectors[Side];

        public bool IsUnmoved => Path.IsUnmoved[Side];
    }
}
