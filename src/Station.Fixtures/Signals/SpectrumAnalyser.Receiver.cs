using System.Text.RegularExpressions;
using Station.Fixtures.Links;
using Station.Fixtures.Profiles;
using Station.Fixtures.Tables;

namespace Station.Fixtures.Signals;

/// <summary>The analyser as a measuring receiver: whole traces, with a chosen detector and bandwidth.</summary>
internal sealed partial class SpectrumAnalyser
{
    /// <summary>Narrow enough to fit round any centre, so that moving the centre changes nothing else.</summary>
    private const double NarrowSpanHertz = 1000;

    /// <summary>
    /// The bandwidths of CISPR 16-1-1, which are taken at 6 dB, and the ordinary filter that is next wider there.
    /// </summary>
    private static readonly Dictionary<double, double> EmiBandwidths =
        new() { [200] = 300, [9e3] = 10e3, [120e3] = 100e3 };

    private readonly Dictionary<double, ReceiverGrant> receiverGrants = [];
    private (double BandwidthHertz, Detector Detector)? filter;

    private ReceiverWords Receiver => words.Receiver!;

    /// <summary>Finds out by trying, since the filters and the quasi-peak detector are often options.</summary>
    public Task<ReceiverGrant> GrantAsync(double bandwidthHertz, CancellationToken cancel) => Link.RepeatAsync(
        async _ => receiverGrants.GetValueOrDefault(bandwidthHertz)
            ?? (receiverGrants[bandwidthHertz] = await TryOptionsAsync(bandwidthHertz)),
        cancel);

    /// <summary>The levels of one fresh sweep in dBm, or the highest of all sweeps while a search runs.</summary>
    public async Task<double[]> ReceiveAsync(Reception reception, Func<Task>? search, CancellationToken cancel)
    {
        var longest = (2 * reception.SweepTime) + Overhead;
        if (search is null)
        {
            return await Link.RepeatAsync(
                async _ =>
                {
                    await TuneAsync(reception);
                    await Talk.SweepAsync(words.Sweep, longest);
                    return await ReadTraceAsync();
                },
                cancel);
        }

        await Link.RepeatAsync(
            async _ =>
            {
                await TuneAsync(reception);
                await Talk.SetAsync(words.MaxHold, on: true);
                await Talk.SetAsync(words.Continuous, on: true);
            },
            cancel);

        // However soon the operator confirms, the whole span must have been swept.
        await Task.WhenAll(search(), Link.Clock.WaitAsync(longest, cancel));

        // A new connection would have reset what was held.
        return await Link.OnceAsync(_ => ReadTraceAsync(), cancel);
    }

    /// <summary>For the doctor: uses every word that live readings would.</summary>
    /// <returns>Whether it has the quasi-peak detector.</returns>
    public async Task<bool> RehearseReceiverAsync(CancellationToken cancel)
    {
        var grant = await GrantAsync(120e3, cancel);
        var reception = new Reception(100e6, 101e6, grant.BandwidthHertz) { ReferenceDbm = MixerDbm };
        foreach (var detector in grant.Detectors)
        {
            await ReceiveAsync(reception with { Detector = detector }, search: null, cancel);
        }

        await ReceiveAsync(reception, () => Task.CompletedTask, cancel);
        await PingAsync(cancel);
        return grant.Detectors.Contains(Detector.QuasiPeak);
    }

    [GeneratedRegex("^#(?:1.|2.{2}|3.{3}|4.{4}|5.{5}|6.{6}|7.{7}|8.{8}|9.{9})")]
    private static partial Regex BlockHeader();

    private void ForgetReceiver()
    {
        receiverGrants.Clear();
        filter = null;
    }

    private async Task<ReceiverGrant> TryOptionsAsync(double bandwidthHertz)
    {
        async Task<bool> HasAsync(Detector detector) => Receiver.Detectors.ContainsKey(detector)
            && Receiver.Shows(await Talk.OfferAsync(Receiver.To(detector), Receiver.ReadDetector), detector);

        filter = null;
        await SetDetectorAsync(Detector.Peak);
        var isEmi = EmiBandwidths.TryGetValue(bandwidthHertz, out var ordinaryHertz);
        if (isEmi && !(await HasEmiFilterAsync() && await Talk.OfferAsync(words.Bandwidth, bandwidthHertz)))
        {
            return new ReceiverGrant(ordinaryHertz, [Detector.Peak]);
        }

        List<Detector> detectors = [Detector.Peak];
        detectors.AddRange(await HasAsync(Detector.Average) ? [Detector.Average] : []);
        detectors.AddRange(isEmi && await HasAsync(Detector.QuasiPeak) ? [Detector.QuasiPeak] : []);
        return new ReceiverGrant(bandwidthHertz, detectors) { IsEmiFilter = isEmi };
    }

    private async Task<bool> HasEmiFilterAsync() => Receiver.EmiFilter is { } emi
        && await Talk.OfferAsync(emi.On, emi.Query) is { } reply
        && emi.IsOnIn(reply, Talk.Connection);

    /// <summary>Every setting is read back, and the trace is left empty and still.</summary>
    private async Task TuneAsync(Reception reception)
    {
        await Talk.RequireInRangeAsync(Quantity.Frequency, reception.ToHertz);
        await Talk.SetAsync(words.Continuous, on: false);
        await Talk.CompleteAsync([words.Span.To(NarrowSpanHertz), words.Centre.To(reception.CentreHertz)]);
        await SetFilterAsync(reception.BandwidthHertz, reception.Detector);
        var isAmplified = words.Preamplifier is not null && reception.ReferenceDbm <= MixerDbm - PreamplifierDb;
        await SetInputAsync(new Input(reception.ReferenceDbm, isAmplified));
        await Talk.SetAsync(words.Span, reception.SpanHertz);
        await Talk.SetAsync(words.Centre, reception.CentreHertz);
        await Talk.SetAsync(Receiver.SweepTime, reception.SweepTime.TotalSeconds);
        await Talk.SetAsync(words.MaxHold, on: false);
    }

    /// <summary>By way of the peak detector, since the quasi-peak one holds the EMI filter on.</summary>
    private async Task SetFilterAsync(double bandwidthHertz, Detector detector)
    {
        if (filter == (bandwidthHertz, detector))
        {
            return;
        }

        filter = null;
        await Talk.CompleteAsync(Receiver.Prepare);
        await SetDetectorAsync(Detector.Peak);
        var isEmi = EmiBandwidths.ContainsKey(bandwidthHertz);
        if (Receiver.EmiFilter is { } emi && await Talk.ReadAsync(emi) != isEmi)
        {
            await Talk.SetAsync(emi, isEmi);
        }

        await Talk.SetAsync(words.Bandwidth, bandwidthHertz);
        await SetDetectorAsync(detector);
        filter = (bandwidthHertz, detector);
    }

    private async Task SetDetectorAsync(Detector detector)
    {
        var command = Receiver.To(detector);
        var reply = await Talk.AskAsync([command], Receiver.ReadDetector, () => Talk.Connection.ReadLineAsync());
        if (reply is not null && !Receiver.Shows(reply, detector))
        {
            await Talk.FailAsync(command, LinkReasons.SettingNotTaken(command.Text));
        }
    }

    /// <summary>A Rigol puts a block's header before its text, and a Siglent a comma after it.</summary>
    private async Task<double[]> ReadTraceAsync()
    {
        async Task<double[]> ReadAsync()
        {
            var reply = await Talk.Connection.ReadLineAsync();
            var levels = BlockHeader().Replace(reply, "").TrimEnd(',', ' ').Split(',', StringSplitOptions.TrimEntries);
            return levels.Length > Reception.LeastSteps
                ? Array.ConvertAll(levels, Talk.Connection.Number)
                : throw Talk.Connection.Malformed(reply, $"a trace of over {Reception.LeastSteps} points");
        }

        return await Talk.AskAsync([], Receiver.Trace, ReadAsync) ?? [];
    }
}
