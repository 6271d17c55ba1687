using Station.Fixtures.Links;
using Station.Fixtures.Profiles;

namespace Station.Fixtures.Signals;

/// <summary>A spectrum analyser, used as a tuned level meter.</summary>
internal sealed partial class SpectrumAnalyser(Link link, Profile profile, SpectrumWords words)
    : ProfiledDriver(link, profile)
{
    /// <summary>The attenuator keeps a signal at the reference level down to this at the mixer.</summary>
    private const double MixerDbm = -20;

    /// <summary>The preamplifier lowers the highest level that can be read by its gain.</summary>
    private const double PreamplifierDb = 20;

    /// <summary>The reference level at which the signal through a unit is read.</summary>
    private const double StrongestDbm = 20;

    private const double AttenuatorStepDb = 10;

    /// <summary>What an analyser may need for a sweep beyond the sweep time. A DSA815 takes a quarter of it.</summary>
    private static readonly TimeSpan Overhead = TimeSpan.FromSeconds(1);

    /// <summary>For each bandwidth that has been asked for on this connection, the one that the analyser has.</summary>
    private readonly Dictionary<double, double> granted = [];

    private Input? input;

    public Task<double> PeakAsync(double hertz, double referenceDbm, CancellationToken cancel) =>
        PeakAsync(new Tuning(hertz), referenceDbm, cancel);

    /// <summary>The highest level of one fresh sweep, in dBm.</summary>
    public Task<double> PeakAsync(Tuning wanted, double referenceDbm, CancellationToken cancel) => RangedAsync(
        referenceDbm,
        range => Link.RepeatAsync(
            async _ =>
            {
                var tuning = await GrantAsync(wanted);
                var settings = await SettingsAsync(tuning, range);

                // Leaving max-hold clears it. Otherwise the last unit's leak would be read as this one's.
                await Talk.SweepAsync(
                    [words.Continuous.Off, .. settings, words.MaxHold.Off, words.MaxHold.On, .. words.Sweep],
                    (2 * tuning.SweepTime) + Overhead);
                return await ReadPeakAsync();
            },
            cancel));

    /// <summary>The highest level, in dBm, of all the sweeps made while <paramref name="search"/> runs.</summary>
    public Task<double> HoldPeakAsync(
        Tuning wanted, double referenceDbm, Func<Task> search, CancellationToken cancel) => RangedAsync(
        referenceDbm,
        async range =>
        {
            await Link.RepeatAsync(async _ => await BeginHoldAsync(await GrantAsync(wanted), range), cancel);
            await search();

            // A new connection would have reset what was held.
            return await Link.OnceAsync(_ => ReadPeakAsync(), cancel);
        });

    /// <summary>For the doctor: uses every word that a test would, at each of these frequencies.</summary>
    /// <param name="isSearchedByHand">Whether a test will hold peaks, which takes two more queries.</param>
    public async Task RehearseAsync(
        IReadOnlyList<double> frequenciesHertz, bool isSearchedByHand, CancellationToken cancel)
    {
        var first = frequenciesHertz.DefaultIfEmpty(100e6).First();
        List<double> levels = [await PeakAsync(first, StrongestDbm, cancel)];
        foreach (var hertz in frequenciesHertz.Prepend(first))
        {
            levels.Add(await PeakAsync(hertz, MixerDbm, cancel));
        }

        if (isSearchedByHand)
        {
            Task SweepOnAsync() => Link.Clock.WaitAsync(Overhead / 2, cancel);
            levels.Add(await HoldPeakAsync(new Tuning(first), MixerDbm, SweepOnAsync, cancel));
        }

        await PingAsync(cancel);

        // The noise differs from sweep to sweep, and with the attenuator.
        if (levels.TrueForAll(dbm => dbm == levels[0]))
        {
            var reason = ProfileReasons.Unmoved(words.Marker.Word.Text, Scpi.Text(levels[0]), words.Reference.Name);
            await Link.OnceAsync(_ => Talk.FailAsync(words.Marker.Word, reason), cancel);
        }
    }

    protected override async Task PrepareAsync()
    {
        granted.Clear();
        ForgetReceiver();
        input = null;
        await Talk.CompleteAsync(Profile.Reset, SetUpTime);
        await Talk.CompleteAsync(words.Prepare);
        await Talk.SetAsync(words.Bandwidth, Tuning.UsualBandwidthHertz);
        granted[Tuning.UsualBandwidthHertz] = Tuning.UsualBandwidthHertz;
    }

    /// <summary>Reads a weak signal with the preamplifier, and again without if it proves too strong.</summary>
    private async Task<double> RangedAsync(double referenceDbm, Func<Input, Task<double>> read)
    {
        if (words.Preamplifier is not null && referenceDbm <= MixerDbm)
        {
            var amplified = new Input(referenceDbm - PreamplifierDb, IsAmplified: true);
            if (await read(amplified) is var dbm && dbm <= amplified.ReferenceDbm)
            {
                return dbm;
            }
        }

        return await read(new Input(referenceDbm, IsAmplified: false));
    }

    /// <summary>
    /// No pilot tone passes this way, and an analyser that neither swept nor held would show a perfect shield. So both
    /// are read back, off and on.
    /// </summary>
    private async Task BeginHoldAsync(Tuning tuning, Input range) => await Talk.SendAsync(
    [
        .. await SettingsAsync(tuning, range),
        await Talk.ProvenAsync(words.Continuous, on: false),
        await Talk.ProvenAsync(words.MaxHold, on: false),
        await Talk.ProvenAsync(words.MaxHold, on: true),
        await Talk.ProvenAsync(words.Continuous, on: true),
    ]);

    /// <summary>
    /// The narrowest bandwidth depends on the analyser's options. A wider one is safe, as the floor is measured.
    /// </summary>
    private async Task<Tuning> GrantAsync(Tuning wanted)
    {
        var hertz = wanted.BandwidthHertz;
        if (!granted.TryGetValue(hertz, out var had))
        {
            var wider = Tuning.BandwidthsHertz.LastOrDefault(each => each > hertz, Tuning.UsualBandwidthHertz);
            had = granted[hertz] = await Talk.OfferAsync(words.Bandwidth, hertz)
                ? hertz
                : (await GrantAsync(wanted with { BandwidthHertz = wider })).BandwidthHertz;
        }

        return wanted with { BandwidthHertz = had };
    }

    private async Task<Word[]> SettingsAsync(Tuning tuning, Input range)
    {
        await SetInputAsync(range);
        return
        [
            await Talk.ProvenAsync(words.Span, tuning.SpanHertz),
            await Talk.ProvenAsync(words.Centre, tuning.Hertz),
            words.Bandwidth.To(tuning.BandwidthHertz),
            words.Reference.To(range.ReferenceDbm),
        ];
    }

    /// <summary>
    /// In this order, because the attenuator limits the reference level, and the reference level the preamplifier.
    /// </summary>
    private async Task SetInputAsync(Input wanted)
    {
        if (Interlocked.Exchange(ref input, null) != wanted)
        {
            if (words.Preamplifier is not null && !wanted.IsAmplified)
            {
                await Talk.SetAsync(words.Preamplifier, on: false);
            }

            if (words.Attenuation is not null)
            {
                var db = AttenuatorStepDb * Math.Ceiling((wanted.ReferenceDbm - MixerDbm) / AttenuatorStepDb);
                var range = Talk.RangeOf(Quantity.Attenuation);
                await Talk.SetAsync(words.Attenuation, range?.Nearest(db) ?? Math.Max(0, db));
            }

            await Talk.SetAsync(words.Reference, wanted.ReferenceDbm);
            if (wanted.IsAmplified)
            {
                await Talk.SetAsync(words.Preamplifier!, on: true);
            }
        }

        input = wanted;
    }

    private async Task<double> ReadPeakAsync() => await Talk.AskNumberAsync(words.Peak, words.Marker) ?? double.NaN;

    private sealed record Input(double ReferenceDbm, bool IsAmplified);
}
