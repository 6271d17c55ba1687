using System.Collections.Concurrent;
using Station.Fixtures.Benches;

namespace Station.Sequences.Methods.Withstand;

/// <summary>A queue for each bank. They share the tester, and so one watch on its bus.</summary>
internal sealed class WithstandQueues(BenchDefinition bench)
{
    private readonly ConcurrentDictionary<Bank, WithstandQueue> queues = [];
    private readonly BusWatch bus = new(bench);

    public WithstandQueue Of(Bank bank) => queues.GetOrAdd(bank, _ => new WithstandQueue(bank, bench, bus));
}
