using Station.Fixtures.Benches;
using Station.Sequences.Calibrations;
using Station.Sequences.Methods.Withstand;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Sequences.Lines;

/// <summary>What all the runs on one bench share.</summary>
internal sealed class Cell
{
    private readonly Dictionary<Bank, WithstandQueue> queues;
    private readonly TimeProvider wallClock;
    private TaskCompletionSource change = NewSignal();

    public Cell(
        Bench bench, PlanCatalog plans, Kit? kit, IStationStore store, LineSettings settings, TimeProvider wallClock)
    {
        (Bench, Plans, Store, Settings, this.wallClock) = (bench, plans, store, settings, wallClock);
        var bus = new BusWatch(bench);
        queues = bench.Banks.ToDictionary(bank => bank, bank => new WithstandQueue(bank, bench, bus));
        Readiness = new Readiness(this, kit);
        Sockets = new SocketBoard(this);
        Recorder = new Recorder(this);
    }

    public event Action<UnitRecord>? Recorded;

    public Bench Bench { get; }

    public PlanCatalog Plans { get; set; }

    public IStationStore Store { get; }

    public LineSettings Settings { get; }

    public Readiness Readiness { get; }

    public SocketBoard Sockets { get; }

    public Recorder Recorder { get; }

    /// <summary>The wall clock in UTC, to the millisecond.</summary>
    public DateTime Now => DateTime.UnixEpoch.AddMilliseconds(wallClock.GetUtcNow().ToUnixTimeMilliseconds());

    public Task NextChange => change.Task;

    public WithstandQueue WithstandQueueOf(Bank bank) => queues[bank];

    public void Changed() => Interlocked.Exchange(ref change, NewSignal()).SetResult();

    public void Announce(UnitRecord record) => Recorded?.Invoke(record);

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
