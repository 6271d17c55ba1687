using Station.Fixtures.Tables;

namespace Station.Sequences.Methods.Live;

/// <summary>
/// The readings that follow the first: by a limit's own detector where the peak proves nothing, for the unit and for
/// the floor, and once more before a failure stands.
/// </summary>
/// <param name="read">Reads a row with a detector, and with the source on or off.</param>
internal sealed class Finals(
    IReadOnlyList<Demand> demands, Listener listener, Func<Sample, Detector, bool, Task<double>> read)
{
    /// <summary>Each takes a second, and a spectrum that needs more is better read by an EMI receiver.</summary>
    private const int MostInScan = 200;

    /// <summary>After so many the outcome is known.</summary>
    private const int EnoughFailures = 3;

    private const double SameReadingDb = 3;

    /// <summary>A level this far above the floor is its own, within 0.3 dB.</summary>
    private const double ClearDb = 12;

    public HashSet<Detector> Used { get; } = [];

    public async Task ReadUnitAsync(List<Sample> samples)
    {
        foreach (var demand in demands)
        {
            var neededDb = demand.PeakColumn is null ? double.PositiveInfinity : 0;
            await RefineAsync(demand, samples, isOn: true, neededDb);
        }
    }

    /// <summary>Casts doubt on each row whose floor, of noise or of an ambient signal, is too high.</summary>
    public async Task ProveFloorAsync(List<Sample> samples)
    {
        foreach (var demand in demands)
        {
            var isOneSided = demand.IsOneSided;
            var neededDb = isOneSided ? demand.Take.ClearanceDb : double.NegativeInfinity;
            await RefineAsync(demand, samples, isOn: false, neededDb);
            foreach (var sample in samples.Where(sample => demand.Judges(sample.Hertz)))
            {
                if (ExcessOfFloor(demand, sample, isOneSided) is > 0 and var excessDb)
                {
                    sample.Doubt(demand, LiveReasons.FloorHigh(sample.Hertz, excessDb));
                }
            }
        }
    }

    /// <summary>An ambient signal that came and went would fail a unit. Repeats are their own check.</summary>
    public async Task ConfirmFailuresAsync(List<Sample> samples)
    {
        foreach (var demand in demands.Where(each => each is { IsOneSided: true, Take: { Repeats: 1, Noise: null } }))
        {
            double Margin(Sample sample) => demand.Margin(sample, demand.Best(sample.Dbm));

            var failing = samples.FindAll(sample => sample.Dbm[demand.Detector] is not null
                && sample.Doubts?.ContainsKey(demand) != true
                && Margin(sample) < 0);
            if (failing.MinBy(Margin) is not { } worst)
            {
                continue;
            }

            var again = await read(worst, demand.Detector, true);
            if (demand.Best(worst.Dbm) - again is > SameReadingDb and var fall && demand.Margin(worst, again) >= 0)
            {
                failing.ForEach(sample => sample.Doubt(demand, LiveReasons.Unsteady(worst.Hertz, fall)));
            }
        }
    }

    /// <summary>
    /// A floor must clear a one-sided limit, unless the level fails far above it. That of a noise reading is taken off,
    /// so it need only leave that reading a pass or measurable.
    /// </summary>
    private static double ExcessOfFloor(Demand demand, Sample sample, bool isOneSided)
    {
        var (level, floor) = (demand.Best(sample.Dbm), demand.Best(sample.FloorDbm));
        var (passes, aboveDb) = (demand.Margin(sample, level) >= 0, level - floor);
        var unclearDb = demand.Take.ClearanceDb - demand.Margin(sample, floor);
        return (isOneSided, demand.Take.Noise) switch
        {
            (false, _) => ClearDb - aboveDb,
            (_, not null) => passes ? 0 : Sample.AtFloorDb - aboveDb,
            _ => passes || aboveDb < ClearDb ? unclearDb : 0,
        };
    }

    /// <summary>A signal that has drifted away since its peak was read would pass by any detector.</summary>
    /// <returns>How far the peak has fallen, where the pass rests on that fall.</returns>
    private async Task<double?> FallSinceAsync(Demand demand, Sample sample, double dbm)
    {
        if (!demand.IsOneSided || demand.Take.IsSearched || demand.Margin(sample, dbm) < 0)
        {
            return null;
        }

        var again = await read(sample, Detector.Peak, true);
        var fallDb = sample.Dbm[Detector.Peak]!.Value - again;
        var isGone = fallDb > 2 * SameReadingDb && demand.Margin(sample, again) >= 0;
        return isGone || (fallDb > SameReadingDb && demand.Margin(sample, dbm + fallDb) < 0) ? fallDb : null;
    }

    /// <summary>Reads by the limit's own detector, worst first, where the peak has too little margin.</summary>
    private async Task RefineAsync(Demand demand, List<Sample> samples, bool isOn, double neededDb)
    {
        Sample.ByDetector LevelsOf(Sample sample) => isOn ? sample.Dbm : sample.FloorDbm;
        double Margin(Sample sample) => demand.Margin(sample, demand.Best(LevelsOf(sample)));
        bool IsUnread(Sample sample) => LevelsOf(sample)[demand.Detector] is null;

        if (!listener.Grant.Detectors.Contains(demand.Detector))
        {
            return;
        }

        var (count, failures, isScan) = (0, 0, demand.Take.Scan is not null);
        var open = samples.FindAll(sample => IsUnread(sample) && Margin(sample) < neededDb);
        foreach (var sample in open.OrderBy(Margin).Where(IsUnread))
        {
            if (isScan && (failures == EnoughFailures || count++ == MostInScan))
            {
                // A floor that is left unread stands as its peak.
                var left = open.FindAll(each => isOn && IsUnread(each));
                left.ForEach(each => each.Doubt(demand, LiveReasons.TooManyFinals(sample.Hertz, MostInScan)));
                return;
            }

            var dbm = await read(sample, demand.Detector, isOn);
            var reach = listener.ReachHertz(sample.Hertz);
            foreach (var heard in isScan ? open.Where(each => Math.Abs(each.Hertz - sample.Hertz) <= reach) : [sample])
            {
                LevelsOf(heard)[demand.Detector] ??= dbm;
            }

            if (isOn && await FallSinceAsync(demand, sample, dbm) is { } fallDb)
            {
                sample.Doubt(demand, LiveReasons.Unsteady(sample.Hertz, fallDb));
            }

            Used.Add(demand.Detector);
            failures += Margin(sample) < neededDb ? 1 : 0;
        }
    }
}
