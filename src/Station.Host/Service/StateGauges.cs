using System.Diagnostics.Metrics;
using Station.Fixtures.Benches;
using Station.Host.Stations;
using Station.Results.Delivery;
using Station.Results.Formats;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Station.Host.Service;

/// <summary>What /metrics shows of the station's present state: bench, loops, disk and outbox.</summary>
internal sealed class StateGauges : IDisposable
{
    private readonly Meter meter = new(StationMetrics.MeterName);

    public StateGauges(
        TestLine line,
        Bench bench,
        Heartbeats heartbeats,
        Overrides overrides,
        Retention retention,
        Deliveries deliveries)
    {
        meter.CreateObservableCounter(
            "station.instrument.busy",
            () => bench.BusyTimes
                .Select(each => new Measurement<double>(each.Time.TotalSeconds, new Tag("instrument", each.Name))),
            "s",
            "Time that each instrument was at work.");
        Gauge("station.instrument.up", unit: null, "Whether each instrument answers.", "instrument", () =>
            bench.Instruments.Select(each => (each.Name, Flag(each.Problem is null))));
        Gauge("station.blocked", unit: null, "Whether production is stopped, by cause.", "cause", () =>
            BlockedByCause(line.View.Blockers));
        Gauge("station.wear.ratio", unit: null, "The share of its rated life that each part has used.", "part", () =>
            PartWear.Of(overrides, bench.Definition).Select(each => (each.Part, each.Share)));
        Gauge("station.loop.heartbeat.age", "s", "The time since each background loop's heartbeat.", "loop", () =>
            heartbeats.Loops.Select(loop => (loop.Name, loop.Age.TotalSeconds)));
        Gauge("station.loop.stale", unit: null, "Whether each background loop hangs or keeps failing.", "loop", () =>
            heartbeats.Loops.Select(loop => (loop.Name, Flag(loop.IsStale))));
        meter.CreateObservableGauge(
            "station.disk.free",
            IEnumerable<Measurement<long>> () => retention.FreeBytes is { } free ? [new(free)] : [],
            "By",
            "The room left for the data folder.");
        Gauge("station.outbox.backlog", unit: null, "Records still to be sent.", "destination", () =>
            deliveries.States().Select(state => (state.Destination, (double)state.Waiting)));
        Gauge("station.outbox.age", "s", "How long the oldest of them has waited.", "destination", () =>
            deliveries.States().Select(state => (state.Destination, state.AgeSeconds)));
        Gauge("station.outbox.parked", unit: null, "Records that were refused.", "destination", () =>
            deliveries.States().Select(state => (state.Destination, (double)state.Parked)));
    }

    public void Dispose() => meter.Dispose();

    private static double Flag(bool holds) => holds ? 1 : 0;

    private static IEnumerable<(string, double)> BlockedByCause(IReadOnlyList<Blocker> blockers) =>
        Enum.GetValues<BlockerKind>()
            .Select(kind => (StationJson.Word(kind), Flag(blockers.Any(each => each.Kind == kind))));

    private void Gauge(
        string name, string? unit, string description, string label, Func<IEnumerable<(string, double)>> read) =>
        meter.CreateObservableGauge(
            name,
            () => read().Select(each => new Measurement<double>(each.Item2, new Tag(label, each.Item1))),
            unit,
            description);
}
