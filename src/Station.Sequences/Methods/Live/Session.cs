using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Signals;
using Station.Fixtures.Tables;
using Station.Sequences.Prompts;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Live;

/// <summary>
/// One take on the bench, for all the steps that share it. At each place it reads the unit, then the floor with the
/// source off, then any failure and the strongest signal once more, and last the pilot.
/// </summary>
internal sealed class Session
{
    /// <summary>How far a carrier must stand above what lies beside it, to show that the system is there.</summary>
    private const double CarrierDb = 15;

    /// <summary>What the tables and the instruments' levels may be off by on a sound bench.</summary>
    private const double UsualErrorDb = 1;

    private readonly IReadOnlyList<Demand> demands;
    private readonly StepContext context;
    private readonly RfLease rf;
    private readonly CancellationToken cancel;
    private readonly Take take;
    private readonly Transducer transducer;
    private readonly Listener listener;
    private readonly ChainProof chain;
    private readonly Drive? drive;
    private readonly Typing typing;
    private readonly Finals finals;

    private Session(
        IReadOnlyList<Demand> demands, ReceiverGrant grant, StepContext context, RfLease rf, CancellationToken cancel)
    {
        (this.demands, this.context, this.rf, this.cancel, take) = (demands, context, rf, cancel, demands[0].Take);
        transducer = context.Bench.Receiver!.Find(take.Transducer!)!;
        listener = new Listener(context, rf, take, grant, cancel);
        chain = new ChainProof(transducer, listener, rf, context.Readings, cancel);
        drive = take.Feed is null ? null : new Drive(take.Feed, listener, context, rf, cancel);
        typing = new Typing(take, demands, context, cancel);
        finals = new Finals(demands, listener, ReadAsync);
    }

    /// <summary>The detector that every row is read with.</summary>
    private Detector First => take.Noise is null ? Detector.Peak : Detector.Average;

    private bool FollowsReadings => take.Feed is { Hertz: null };

    private bool NeedsFloor => FollowsReadings || demands.Any(demand => demand.IsOneSided);

    private bool SwitchesUnit => NeedsFloor && !FollowsReadings && take.Noise is null;

    /// <summary>Whether only its carriers show that the unit is there.</summary>
    private bool IsKnownByCarriers => take.Feed is not { IsJoined: false } && (!NeedsFloor || take.Noise is not null);

    public static async Task<List<Sample>> RunAsync(
        IReadOnlyList<Demand> demands, StepContext context, CancellationToken cancel)
    {
        await using var rf = await context.LeaseRfAsync(cancel);
        var grant = await rf.GrantAsync(demands[0].Take.BandwidthHertz, cancel);
        var unmet = demands.FirstOrDefault(each => each.PeakColumn is null && !grant.Detectors.Contains(each.Detector));
        if (unmet is not null)
        {
            throw new StationFaultException(LiveReasons.NoDetector(unmet.Detector, unmet.Take.BandwidthHertz));
        }

        await rf.ConnectAsync(connected: true, cancel);
        var samples = await new Session(demands, grant, context, rf, cancel).RunAsync();
        await rf.ConfirmSignalsAsync(cancel);
        return samples;
    }

    /// <summary>The part of a scan that some limit judges.</summary>
    public static (double FromHertz, double ToHertz)? ScanOf(IReadOnlyList<Demand> demands)
    {
        var (from, to) = demands[0].Take.Scan ?? default;
        var bands = demands.SelectMany(demand => demand.Step.Limits)
            .Where(band => band.FromHertz < to && band.ToHertz > from)
            .ToList();
        return bands.Count == 0
            ? null
            : (Math.Max(from, bands.Min(band => band.FromHertz)), Math.Min(to, bands.Max(band => band.ToHertz)));
    }

    private async Task<List<Sample>> RunAsync()
    {
        var listed = Typing.RowsOf(demands).Select(row => row.ListedHertz).ToList();
        var firstHertz = ScanOf(demands)?.FromHertz ?? listed[0];
        context.Readings[$"bandwidth.{transducer.Name}.Hz"] = listener.Grant.BandwidthHertz;

        // First too, so that nobody works through the prompts with a dead receiver.
        await listener.ConnectAsync(transducer, generator: null);
        await listener.RangeAsync();
        await chain.ProveAsync(firstHertz, First);
        if (take.Feed is { IsJoined: true })
        {
            await drive!.LevelAsync(listed);
        }

        var all = new List<Sample>();
        foreach (var place in take.Places)
        {
            await PrepareAsync(place, listed, firstHertz, isFirst: all.Count == 0);
            all.AddRange(await ReadPlaceAsync(place));
        }

        return all;
    }

    private async Task PrepareAsync(Dictionary<string, string> place, List<double> listed, double hertz, bool isFirst)
    {
        await context.AskAsync(LivePrompts.Place(transducer.Name, place, take.Instruction), cancel);
        if (SwitchesUnit && isFirst)
        {
            await listener.AskAsync(Handling.SwitchOn);
        }

        if (take.Feed is { IsJoined: false })
        {
            await drive!.LevelAsync(listed);
        }

        await listener.ConnectAsync(transducer, drive?.Way);
        await (drive?.OnAsync(hertz, hertz) ?? Task.CompletedTask);
        await listener.RangeAsync();
    }

    private async Task<List<Sample>> ReadPlaceAsync(Dictionary<string, string> place)
    {
        var (samples, contrastDb) = take.Scan is null ? await ReadListedAsync(place) : await ReadScanAsync(place);
        await finals.ReadUnitAsync(samples);
        if (NeedsFloor)
        {
            await ReadFloorAsync(samples);
            await finals.ConfirmFailuresAsync(samples);
        }

        var isHeard = IsKnownByCarriers
            ? contrastDb >= CarrierDb
            : take.Feed is { IsJoined: false }
                || await Presence.IsHeardAsync(samples, isScan: take.Scan is not null, ReadPeakAsync);
        await ProveChainAsync(samples);
        if (take.Feed is { IsJoined: false })
        {
            await drive!.ConfirmAsync();
        }
        else if (!isHeard)
        {
            // Noise that hides the unit is the truer cause.
            var doubts = samples.SelectMany(sample => sample.Doubts?.Values.AsEnumerable() ?? []);
            var why = take.Noise is null ? doubts.FirstOrDefault() : null;
            context.Notes["powered"] = take.MayBeSilent
                ? "not proved"
                : throw new StationFaultException(why ?? LiveReasons.NotHeard(transducer.Name));
        }

        return samples;
    }

    private async Task<(List<Sample>, double ContrastDb)> ReadListedAsync(Dictionary<string, string> place)
    {
        var (samples, clearest) = (new List<Sample>(), (Db: 0.0, Sample: (Sample?)null));
        foreach (var (hertz, listed, repeat) in Typing.RowsOf(demands))
        {
            var fedDbuv = drive?.FedDbuv(listed) ?? 0;
            var sample = new Sample(place, hertz, listed) { Transducer = transducer, FedDbuv = fedDbuv };
            await (drive?.OnAsync(hertz, listed) ?? Task.CompletedTask);
            var peak = await listener.SpotAsync(hertz, Detector.Peak, take.IsSearched);
            clearest = peak.ContrastDb > clearest.Db ? (peak.ContrastDb, sample) : clearest;
            context.Readings[$"peak.{typing.NameOf(sample, repeat)}.dBm"] = Math.Round(peak.Dbm, 2);
            sample.Dbm[First] = take.Noise is null ? peak.Dbm : await ReadAsync(sample, First, isOn: true);
            sample.CarrierDbm = peak.Dbm - NoiseCorrectionDb(hertz);
            await typing.AskAsync(sample, repeat);
            samples.Add(sample);
        }

        // A receiver that has died since would have read no noise, or no carrier.
        if (IsKnownByCarriers && clearest.Sample is { } carrier)
        {
            await (drive?.OnAsync(carrier.Hertz, carrier.ListedHertz) ?? Task.CompletedTask);
            clearest.Db = (await listener.SpotAsync(carrier.Hertz, Detector.Peak, take.IsSearched)).ContrastDb;
        }

        return (samples, clearest.Db);
    }

    private async Task<(List<Sample>, double ContrastDb)> ReadScanAsync(Dictionary<string, string> place)
    {
        var points = await listener.ScanAsync(ScanEdges(), take.IsSearched);
        var stepHertz = points.Zip(points.Skip(1), (one, next) => next.Hertz - one.Hertz).Max();
        var samples = points.ConvertAll(point => new Sample(place, point.Hertz, point.Hertz)
        {
            Transducer = transducer,
            WidthHertz = take.IsSearched ? stepHertz : 0,
            FedDbuv = drive?.FedDbuv(point.Hertz) ?? 0,
            Dbm = { [Detector.Peak] = point.Value },
        });
        var levels = points.Select(point => point.Value).Order().ToList();
        return (samples, levels[^1] - levels[levels.Count / 4]);
    }

    /// <summary>The ends of the scan, and between them those of each band.</summary>
    private double[] ScanEdges()
    {
        var (from, to) = ScanOf(demands)!.Value;
        var edges = demands.SelectMany(demand => demand.Step.Limits)
            .SelectMany(band => new[] { band.FromHertz, band.ToHertz })
            .Where(hertz => hertz > from + take.BandwidthHertz && hertz < to - take.BandwidthHertz);
        return [from, .. edges.Distinct().Order(), to];
    }

    private async Task ReadFloorAsync(List<Sample> samples)
    {
        await rf.GeneratorOffAsync();
        if (!FollowsReadings)
        {
            await listener.AskAsync(SwitchesUnit ? Handling.SwitchOff : Handling.Unplug);
        }

        var scan = take.Scan is null ? null : await listener.ScanAsync(ScanEdges(), isSearched: false);
        foreach (var (index, sample) in samples.Index())
        {
            sample.FloorDbm[First] = scan?[index].Value ?? await ReadAsync(sample, First, isOn: false);
        }

        await finals.ProveFloorAsync(samples);
        if (SwitchesUnit)
        {
            await listener.AskAsync(Handling.SwitchOn);
        }
    }

    /// <summary>At both ends and in the middle, and with each further detector that was used.</summary>
    private async Task ProveChainAsync(List<Sample> samples)
    {
        double[] all = [.. samples.Select(sample => sample.Hertz).Distinct().Order()];
        var errors = new Dictionary<double, double>();
        foreach (var hertz in new[] { all[0], all[all.Length / 2], all[^1] }.Distinct())
        {
            errors[hertz] = await chain.ProveAsync(hertz, First);
        }

        foreach (var detector in finals.Used.Except([First]))
        {
            await chain.ProveAsync(all[^1], detector);
        }

        samples.ForEach(sample => sample.ChainErrorDb =
            Math.Max(0, Math.Abs(errors.MinBy(each => Math.Abs(each.Key - sample.Hertz)).Value) - UsualErrorDb));
    }

    private async Task<double> ReadAsync(Sample sample, Detector detector, bool isOn)
    {
        if (isOn && drive is not null)
        {
            await drive.OnAsync(sample.Hertz, sample.ListedHertz);
        }

        var hertz = sample.Hertz + (take.Noise?.OffsetHertz ?? 0);
        var (dbm, _) = await listener.SpotAsync(hertz, detector, isOn && take.IsSearched, sample.WidthHertz);
        var name = $"{(isOn ? "" : "floor.")}{LiveReasons.Word(detector)}.{typing.NameOf(sample)}.dBm";
        context.Readings.TryAdd(name, Math.Round(dbm, 2));
        return dbm;
    }

    private async Task<double> ReadPeakAsync(Sample sample, double widthHertz)
    {
        await (drive?.OnAsync(sample.Hertz, sample.ListedHertz) ?? Task.CompletedTask);
        return (await listener.SpotAsync(sample.Hertz, Detector.Peak, take.IsSearched, widthHertz)).Dbm;
    }

    /// <summary>
    /// From the filter's noise bandwidth to the stated one. The mean voltage of noise lies 1.05 dB under its power.
    /// </summary>
    private double NoiseCorrectionDb(double hertz) => take.Noise is var (offset, bandwidth)
        ? 1.05 + (10 * Math.Log10(bandwidth / listener.Grant.NoiseBandwidthHertz))
            + transducer.LossDb(hertz + offset) - transducer.LossDb(hertz)
        : 0;
}
