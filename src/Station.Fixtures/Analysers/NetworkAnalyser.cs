using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Station.Fixtures.Links;
using Station.Fixtures.Profiles;
using Station.Fixtures.Reasons;
using Station.Rf.Networks;

namespace Station.Fixtures.Analysers;

/// <summary>A vector network analyser.</summary>
internal sealed class NetworkAnalyser(Link link, Profile profile, AnalyserWords words) : ProfiledDriver(link, profile)
{
    /// <summary>A trace that is read too early ends in this many points, or more, of the sweep before.</summary>
    private const int TailPoints = 8;

    private Sweep? configured;
    private string? recalled;
    private Network? previous;

    /// <summary>What a stored calibration must be referred to. Raw readings only carry it as a label.</summary>
    public double Ohms { get; set; } = 75;

    /// <summary>Takes one fresh sweep. A parameter that it does not ask for is zero.</summary>
    /// <param name="storedCalibration">The analyser's own calibration to use, or null for raw readings.</param>
    public Task<Network> SweepAsync(Sweep sweep, string? storedCalibration, CancellationToken cancel) =>
        Link.RepeatAsync(
            async _ =>
            {
                try
                {
                    var taken = words.Segments is { Bandwidths: null } ? sweep.AtOneBandwidth : sweep;
                    await ConfigureAsync(taken, storedCalibration);
                    return await ReadSweepAsync(taken, storedCalibration);
                }
                catch (StationFaultException)
                {
                    // Someone may have used the front panel, and an overload turns the source off.
                    // Start over next time.
                    configured = null;
                    throw;
                }
            },
            cancel);

    protected override Task PrepareAsync()
    {
        configured = null;
        return Task.CompletedTask;
    }

    private static IEnumerable<int> PortsOf(Sweep sweep) => Enumerable.Range(1, sweep.Ports);

    private static Span<Complex> TraceOf(Network network, Parameter parameter) =>
        network[parameter.To - 1, parameter.From - 1];

    private async Task ConfigureAsync(Sweep sweep, string? storedCalibration)
    {
        if (configured == sweep && recalled == storedCalibration)
        {
            return;
        }

        if (Interlocked.Exchange(ref configured, null) != sweep)
        {
            // A reset may keep the data format, and a table of segments must arrive while that is text.
            await Talk.CompleteAsync([.. Profile.Reset, .. words.Text], SetUpTime);
            await SetStimulusAsync(sweep);

            // This also shows that the analyser can say "not corrected".
            if (words.Correction is not null)
            {
                await Talk.SetAsync(words.Correction, on: false);
            }

            if (storedCalibration is not null && words.Stored!.Active is { } active
                && await Talk.AskLineAsync(active.Word) is { } reply && active.Accepts(reply))
            {
                await Talk.FailAsync(active.Word, ProfileReasons.Unmoved(active.Word.Text, reply, "correction"));
            }
        }

        Word[] raw = words.Correction is null ? [] : [words.Correction.Off];
        Word[] setUp =
        [
            .. storedCalibration is { } file ? words.Stored!.Recall.With(("file", file)) : raw,
            .. words.Prepare.With(("traces", sweep.Parameters.Length)),
            .. PortsOf(sweep).SelectMany(port => words.EachPort.With(("port", port))),
            .. sweep.Parameters.SelectMany(parameter => words.EachTrace.With(parameter.Values)),
            .. words.Arm,
        ];
        if (storedCalibration is not null)
        {
            await Talk.CompleteAsync([.. setUp, .. words.Text], SetUpTime);
            await Talk.ThrowOnErrorsAsync();
            await ConfirmRecalledAsync(sweep, storedCalibration);
            setUp = [];
        }

        await Talk.CompleteAsync([.. setUp, .. words.Binary?.Commands ?? []], SetUpTime);
        await Talk.ThrowOnErrorsAsync();
        (configured, recalled) = (sweep, storedCalibration);
    }

    private async Task SetStimulusAsync(Sweep sweep)
    {
        await Talk.SetAsync(words.Power, sweep.PowerDbm);
        if (sweep.Segments is [var linear])
        {
            await Talk.SendAsync(words.Linear);
            await Talk.SetAsync(words.Start, linear.FromHertz);
            await Talk.SetAsync(words.Stop, linear.ToHertz);
            await Talk.SetAsync(words.Bandwidth, linear.BandwidthHertz);
            await Talk.SetAsync(words.Points, linear.Points);
            return;
        }

        foreach (var (quantity, value) in sweep.Demands)
        {
            await Talk.RequireInRangeAsync(quantity, value);
        }

        var segments = words.Segments ?? throw new StationFaultException(ProfileReasons.NoSegments);
        await Talk.CompleteAsync(segments.CommandsFor(sweep), SetUpTime);
        if (segments.Bandwidths is null)
        {
            await Talk.SetAsync(words.Bandwidth, sweep.Segments[0].BandwidthHertz);
        }
        else if (await FindOtherBandwidthAsync(sweep) is var (wanted, found))
        {
            var reason = LinkReasons.NotReadBack("a segment's bandwidth", Scpi.Text(wanted), Scpi.Text(found));
            await Talk.FailAsync(segments.Bandwidths, reason);
        }
    }

    private async Task<(double Wanted, double Found)?> FindOtherBandwidthAsync(Sweep sweep)
    {
        double[] found = sweep.Segments.Count > 1 && words.Segments!.Bandwidths is not null
            ? await words.Segments.ReadBandwidthsAsync(Talk, sweep.Segments.Count)
            : await Talk.ReadAsync(words.Bandwidth) is { } hertz ? [hertz] : [];
        foreach (var (segment, each) in sweep.Segments.Zip(found))
        {
            if (Math.Abs(each - segment.BandwidthHertz) > Quantity.Bandwidth.Tolerance)
            {
                return (segment.BandwidthHertz, each);
            }
        }

        return null;
    }

    /// <summary>
    /// A recall can bring a whole state with it. And correction is "on" with any kind of calibration, at any impedance.
    /// </summary>
    private async Task ConfirmRecalledAsync(Sweep sweep, string file)
    {
        var stored = words.Stored!;
        await ConfirmCorrectionAsync(file);
        if (await Talk.ReadAsync(words.Power) is { } dbm && Math.Abs(dbm - sweep.PowerDbm) > Quantity.Level.Tolerance)
        {
            await Talk.FailAsync(words.Power.Query.Word, AnalyserReasons.OtherPower(file, dbm, sweep.PowerDbm));
        }

        if (await FindOtherBandwidthAsync(sweep) is var (wanted, found))
        {
            await Talk.FailAsync(words.Bandwidth.Query.Word, AnalyserReasons.OtherBandwidth(file, found, wanted));
        }

        foreach (var query in sweep.Parameters.Select(parameter => stored.Kind.With(parameter.Values)).Distinct())
        {
            if (await Talk.AskLineAsync(query.Word) is { } kind && !query.Accepts(kind))
            {
                await Talk.FailAsync(query.Word, AnalyserReasons.NotFull(file, kind[..Math.Min(kind.Length, 40)]));
                break;
            }
        }

        foreach (var query in PortsOf(sweep).Select(port => stored.Impedance.With(("port", port))).Distinct())
        {
            if (await Talk.AskNumberAsync([], query) is { } ohms && Math.Abs(ohms - Ohms) > 0.01)
            {
                await Talk.FailAsync(query.Word, AnalyserReasons.OtherImpedance(file, ohms, Ohms));
                break;
            }
        }
    }

    private async Task<Network> ReadSweepAsync(Sweep sweep, string? storedCalibration)
    {
        await Talk.SweepAsync(words.Trigger, sweep.Duration);
        var network = new Network(sweep.Hertz, sweep.Ports, Ohms);
        var isWhole = true;
        foreach (var parameter in sweep.Parameters)
        {
            var (select, query) = (words.Select.With(parameter.Values), words.Trace.With(parameter.Values));
            var numbers = await Talk.AskAsync(select, query, () => ReadNumbersAsync(2 * network.Points));
            MemoryMarshal.Cast<double, Complex>(numbers).CopyTo(TraceOf(network, parameter));
            isWhole &= numbers is not null;
        }

        // Read every time, so that a change at the front panel cannot move the points unseen.
        var hertz = await Talk.AskAsync([], words.Frequencies, () => ReadNumbersAsync(network.Points));
        if (FindMoved(sweep.Hertz, hertz ?? []) is { } moved)
        {
            await Talk.FailAsync(words.Frequencies, moved);
        }

        await ConfirmCorrectionAsync(storedCalibration);
        await Talk.ThrowOnErrorsAsync();
        var before = Interlocked.Exchange(ref previous, network);
        if (isWhole && FindUnmeasured(sweep, network, before) is var (word, reason))
        {
            await Talk.FailAsync(word, reason);
        }

        return network;
    }

    private Reason? FindMoved(double[] wanted, double[] found)
    {
        for (var point = 0; point < found.Length; point++)
        {
            var tolerance = Quantity.Frequency.Tolerance + (wanted[point] * (words.Binary?.Resolution ?? 0));
            if (!(Math.Abs(found[point] - wanted[point]) <= tolerance))
            {
                return LinkReasons.NotReadBack(
                    "a frequency of the sweep", Scpi.Text(wanted[point]), Scpi.Text(found[point]));
            }
        }

        return null;
    }

    private async Task ConfirmCorrectionAsync(string? file)
    {
        if (words.Correction is null)
        {
            return;
        }

        var (query, isOn) = file is not null && words.Stored!.Active is { } active
            ? (active.Word, await Talk.AskLineAsync(active.Word) is { } reply ? active.Accepts(reply) : (bool?)null)
            : (words.Correction.Query, await Talk.ReadAsync(words.Correction));
        if (isOn == (file is null))
        {
            var reason = file is null ? AnalyserReasons.OwnCorrectionOn : AnalyserReasons.CorrectionOff(file);
            await Talk.FailAsync(query, reason);
        }
    }

    private async Task<double[]> ReadNumbersAsync(int count)
    {
        var connection = Talk.Connection;
        if (words.Binary is { } format)
        {
            return format.NumbersIn(await connection.ReadBlockAsync(count * format.Bytes));
        }

        var reply = await connection.ReadLineAsync();
        var fields = reply.Split(',');
        return fields.Length == count
            ? Array.ConvertAll(fields, field =>
                double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : throw connection.Malformed(field, "a number"))
            : throw connection.Malformed(reply, $"{count} numbers");
    }

    /// <summary>Noise makes every real trace differ from the others, and to its end from the one before.</summary>
    private (Word Word, Reason Reason)? FindUnmeasured(Sweep sweep, Network network, Network? before)
    {
        static Span<Complex> Tail(Span<Complex> trace) => trace[Math.Max(0, trace.Length - TailPoints)..];

        foreach (var parameter in sweep.Parameters)
        {
            var trace = network[parameter.To - 1, parameter.From - 1];
            if (!Array.TrueForAll(trace, Loss.IsNumber) || Array.TrueForAll(Tail(trace).ToArray(), Loss.IsZero))
            {
                return (words.Trigger[^1], AnalyserReasons.NotANumber($"{parameter}"));
            }

            if (Filler.Repeats(trace, TailPoints))
            {
                return (words.Trigger[^1], AnalyserReasons.Filler($"{parameter}"));
            }

            if (before is not null && Tail(trace).SequenceEqual(Tail(TraceOf(before, parameter))))
            {
                return (words.Trigger[^1], AnalyserReasons.StaleTrace($"{parameter}"));
            }

            bool IsTwin(Parameter other) => other != parameter && TraceOf(network, other).SequenceEqual(trace);
            if (Array.Find(sweep.Parameters, IsTwin) is { } twin)
            {
                return (words.Select.LastOrDefault(words.Trace), AnalyserReasons.SameTraces($"{parameter}", $"{twin}"));
            }
        }

        return null;
    }
}
