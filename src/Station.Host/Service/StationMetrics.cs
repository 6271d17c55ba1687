using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Station.Host.Stations;
using Station.Results.Delivery;
using Station.Results.Formats;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Station.Host.Service;

/// <summary>What /metrics shows. Durations are in bench time, and no label ever holds a serial.</summary>
internal sealed class StationMetrics : IDisposable
{
    public const string MeterName = "Station";

    private static readonly Outcome[] Verdicts = [Outcome.Pass, Outcome.Fail];

    private readonly ConcurrentDictionary<(string Plan, string Outcome), long> units = [];
    private readonly RunningStation station;
    private readonly Meter meter;
    private readonly Counter<long> firstVerdicts;
    private readonly Histogram<double> cycles;
    private readonly Histogram<double> steps;
    private readonly Counter<double> waits;

    public StationMetrics(RunningStation station)
    {
        (this.station, meter) = (station, new Meter(MeterName));

        // Counted from the store, so that a restart does not set the totals back.
        var zeros = from plan in station.PlansOnBench
                    from outcome in Enum.GetValues<Outcome>()
                    select (plan.Id, StationJson.Word(outcome), 0L);
        foreach (var (plan, outcome, count) in zeros.Concat(station.Data.Results.Counts()))
        {
            units[(plan, outcome)] = count;
        }

        meter.CreateObservableCounter(
            "station.units",
            () => units.Select(each => new Measurement<long>(
                each.Value, new Tag("plan", each.Key.Plan), new Tag("outcome", each.Key.Outcome))),
            description: "Stored records, by plan and outcome.");
        firstVerdicts = meter.CreateCounter<long>(
            "station.first.verdicts", description: "Units by their first pass or fail under a plan.");
        cycles = Seconds(
            "station.cycle.duration", "From scan to verdict.", [10, 30, 60, 70, 80, 90, 120, 150, 180, 240, 300, 600]);
        steps = Seconds(
            "station.step.duration",
            "One step of a plan, without its waits.",
            [0.01, 0.1, 0.5, 1, 2, 3, 4, 5, 10, 30, 60, 65, 70, 90, 150]);
        waits = meter.CreateCounter<double>(
            "station.wait", "s", "Time that units spent waiting, for the operator or for an instrument.");
        StartAtZero();
        ObserveBench();
        meter.CreateObservableGauge(
            "station.disk.free",
            IEnumerable<Measurement<long>> () => station.Data.Retention.FreeBytes is { } free ? [new(free)] : [],
            "By",
            "The room left for the data folder.");
        ObserveOutbox("station.outbox.backlog", unit: null, "Records still to be sent.", state => state.Waiting);
        ObserveOutbox("station.outbox.age", "s", "How long the oldest of them has waited.", state => state.AgeSeconds);
        ObserveOutbox("station.outbox.parked", unit: null, "Records that were refused.", state => state.Parked);
        station.Line.Recorded += Count;
    }

    public void Dispose()
    {
        station.Line.Recorded -= Count;
        meter.Dispose();
    }

    /// <summary>Prometheus sees no increase in a series' first sample, so would miss the first unit.</summary>
    private void StartAtZero()
    {
        CountWaits(new Durations(0, 0, 0));
        foreach (var plan in station.PlansOnBench)
        {
            foreach (var verdict in Verdicts)
            {
                CountFirstVerdicts(0, plan.Id, verdict);
            }
        }
    }

    private void ObserveBench()
    {
        meter.CreateObservableCounter(
            "station.instrument.busy",
            () => station.Bench.BusyTimes
                .Select(each => new Measurement<double>(each.Time.TotalSeconds, new Tag("instrument", each.Name))),
            "s",
            "Time that each instrument was at work.");
        meter.CreateObservableGauge(
            "station.instrument.up",
            () => station.Bench.Instruments
                .Select(each => new Measurement<int>(each.Problem is null ? 1 : 0, new Tag("instrument", each.Name))),
            description: "Whether each instrument answers.");
        meter.CreateObservableGauge(
            "station.blocked",
            BlockedByCause,
            description: "Whether production is stopped, by cause.");
        meter.CreateObservableGauge(
            "station.wear.ratio",
            () => PartWear.Of(station.Data, station.Setup.Bench)
                .Select(each => new Measurement<double>(each.Share, new Tag("part", each.Part))),
            description: "The share of its rated life that each connector and relay has used.");
    }

    private IEnumerable<Measurement<int>> BlockedByCause()
    {
        var blockers = station.Line.View.Blockers;
        return Enum.GetValues<BlockerKind>().Select(kind => new Measurement<int>(
            blockers.Any(each => each.Kind == kind) ? 1 : 0, new Tag("cause", StationJson.Word(kind))));
    }

    private void ObserveOutbox(string name, string? unit, string description, Func<DeliveryState, double> figure) =>
        meter.CreateObservableGauge(
            name,
            () => station.Deliveries.States()
                .Select(state => new Measurement<double>(figure(state), new Tag("destination", state.Destination))),
            unit,
            description);

    private Histogram<double> Seconds(string name, string description, double[] buckets)
    {
        var advice = new InstrumentAdvice<double> { HistogramBucketBoundaries = buckets };
        return meter.CreateHistogram(name, "s", description, tags: null, advice);
    }

    private void Count(UnitRecord record)
    {
        if (record.Purpose != Purpose.Production)
        {
            return;
        }

        // This comes first because it reads the store: if that fails, the record is announced again.
        if (IsFirstVerdict(record))
        {
            CountFirstVerdicts(1, record.Plan.Id, record.Outcome);
        }

        var plan = new Tag("plan", record.Plan.Id);
        units.AddOrUpdate((record.Plan.Id, StationJson.Word(record.Outcome)), 1, (_, count) => count + 1);
        cycles.Record(record.Seconds.Cycle, plan);
        CountWaits(record.Seconds);
        foreach (var step in record.Steps)
        {
            steps.Record(step.Seconds, plan, new Tag("step", step.Name));
        }
    }

    /// <summary>Attempts count errors, stops and other plans too, so a later one may be the first verdict.</summary>
    private bool IsFirstVerdict(UnitRecord record)
    {
        bool IsEarlierVerdict(UnitRecord other) =>
            other.Sequence < record.Sequence && other.Plan.Id == record.Plan.Id && Verdicts.Contains(other.Outcome);

        return Verdicts.Contains(record.Outcome)
            && (record.Attempt == 1 || !station.Data.Store.History(record.Serial).Any(IsEarlierVerdict));
    }

    private void CountFirstVerdicts(int count, string plan, Outcome verdict) =>
        firstVerdicts.Add(count, new Tag("plan", plan), new Tag("outcome", StationJson.Word(verdict)));

    private void CountWaits(Durations seconds)
    {
        waits.Add(seconds.WaitingForOperator, new Tag("for", "operator"));
        waits.Add(seconds.WaitingForInstrument, new Tag("for", "instrument"));
    }
}
