using Station.Fixtures.Benches;

namespace Station.Host.Simulation;

/// <summary>How fast simulated production runs in steady state, and what holds it back.</summary>
internal sealed class LinePace(Bench bench, SimulatedOperator worker)
{
    /// <summary>Where nothing is busier than this, each waits for the others to finish with a socket.</summary>
    private const double LeastShareOfBottleneck = 0.8;

    /// <summary>The analyser, the matrix and the other RF instruments are leased as one.</summary>
    private static readonly string[] Stages = ["hipot", "rf", "operator"];

    private readonly long began = bench.Clock.GetTimestamp();
    private readonly Dictionary<string, TimeSpan> busyBefore = BusyTimes(bench, worker);
    private readonly List<long> verdictTimes = [];

    public int Verdicts => verdictTimes.Count;

    /// <summary>Verdicts come a bank at a time, so the rate is taken between the ends of whole banks.</summary>
    public double UnitsPerHour
    {
        get
        {
            var bank = bench.Banks[0].Sockets.Count;
            var whole = Verdicts / bank * bank;
            var (count, from, to) = whole > bank
                ? (whole - bank, verdictTimes[bank - 1], verdictTimes[whole - 1])
                : (Verdicts, began, verdictTimes.LastOrDefault(began + 1));
            return Math.Round(count / bench.Clock.GetElapsedTime(from, to).TotalHours, 1);
        }
    }

    /// <summary>Each one's time for a unit, at that rate. The filling and emptying of the line do not count.</summary>
    public Dictionary<string, double> Busy => BusyTimes(bench, worker).ToDictionary(
        each => each.Key,
        each => Math.Round(
            Math.Min(1, (each.Value - busyBefore[each.Key]).TotalHours / Math.Max(1, Verdicts) * UnitsPerHour), 3));

    public string Bottleneck => Busy
        .Where(each => Stages.Contains(each.Key) && each.Value >= LeastShareOfBottleneck)
        .OrderByDescending(each => each.Value)
        .Select(each => each.Key)
        .FirstOrDefault("sockets");

    public void NoteVerdict() => verdictTimes.Add(bench.Clock.GetTimestamp());

    private static Dictionary<string, TimeSpan> BusyTimes(Bench bench, SimulatedOperator worker) =>
        bench.BusyTimes.Append(("operator", worker.BusyTime)).ToDictionary();
}
