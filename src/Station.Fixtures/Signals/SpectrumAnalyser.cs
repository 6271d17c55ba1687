using Station.Fixtures.Links;

namespace Station.Fixtures.Signals;

/// <summary>A spectrum analyser of any <see cref="SpectrumModel"/>, used as a tuned level meter.</summary>
internal sealed class SpectrumAnalyser(Link link, SpectrumModel model) : Driver(link)
{
    /// <summary>For each bandwidth that has been asked for on this connection, the one that the analyser has.</summary>
    private readonly Dictionary<double, double> granted = [];

    public Task<double> PeakAsync(double hertz, double referenceDbm, CancellationToken cancel) =>
        PeakAsync(new Tuning(hertz), referenceDbm, cancel);

    /// <summary>The highest level of one fresh sweep, in dBm.</summary>
    public Task<double> PeakAsync(Tuning wanted, double referenceDbm, CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            var tuning = await GrantAsync(connection, wanted);
            var settings = await SettingsAsync(connection, tuning, referenceDbm);
            await connection.CompleteAsync(["INIT:CONT OFF", .. settings, model.Sweep], 2 * tuning.SweepTime);
            return await ReadPeakAsync(connection);
        },
        cancel);

    /// <summary>The highest level, in dBm, of all the sweeps made while <paramref name="search"/> runs.</summary>
    public async Task<double> HoldPeakAsync(
        Tuning wanted, double referenceDbm, Func<Task> search, CancellationToken cancel)
    {
        await Link.RepeatAsync(
            async connection =>
            {
                var settings = await SettingsAsync(connection, await GrantAsync(connection, wanted), referenceDbm);
                await connection.SendAsync([.. settings, "INIT:CONT ON"]);
                await connection.ThrowOnErrorsAsync();
            },
            cancel);
        await search();

        // A new connection would have reset what was held.
        return await Link.OnceAsync(ReadPeakAsync, cancel);
    }

    protected override async Task SetUpAsync(Connection connection)
    {
        connection.Habits = model.Habits;
        await GreetAsync(connection, model.Identity);
        await connection.CompleteAsync([model.Habits.Reset], TimeSpan.FromSeconds(5));
        await connection.CompleteAsync(model.Prepare);
        await connection.SetAsync(model.Bandwidth, Tuning.UsualBandwidthHertz, tolerance: 1);
        granted.Clear();
        granted[Tuning.UsualBandwidthHertz] = Tuning.UsualBandwidthHertz;
    }

    /// <summary>
    /// The narrowest bandwidth depends on the analyser's options. A wider one is safe, as the floor is measured.
    /// </summary>
    private async Task<Tuning> GrantAsync(Connection connection, Tuning wanted)
    {
        var hertz = wanted.BandwidthHertz;
        if (!granted.ContainsKey(hertz))
        {
            await connection.ThrowOnErrorsAsync();
            var set = await connection.AskNumberAsync($"{model.Bandwidth} {Scpi.Text(hertz)}", $"{model.Bandwidth}?");
            if (Math.Abs(set - hertz) <= 1)
            {
                granted[hertz] = hertz;
            }
            else
            {
                await connection.ReadErrorsAsync();
                var wider = Tuning.BandwidthsHertz.LastOrDefault(each => each > hertz, Tuning.UsualBandwidthHertz);
                granted[hertz] = (await GrantAsync(connection, wanted with { BandwidthHertz = wider })).BandwidthHertz;
            }
        }

        return wanted with { BandwidthHertz = granted[hertz] };
    }

    /// <summary>Leaving max-hold clears it. Otherwise the last unit's leak would be read as this one's.</summary>
    private async Task<string[]> SettingsAsync(Connection connection, Tuning tuning, double referenceDbm) =>
    [
        await connection.ProvenAsync("FREQ:SPAN", tuning.SpanHertz, tolerance: 1),
        await connection.ProvenAsync("FREQ:CENT", tuning.Hertz, tolerance: 1),
        $"{model.Bandwidth} {Scpi.Text(tuning.BandwidthHertz)}",
        await connection.ProvenAsync(model.ReferenceLevel, referenceDbm, tolerance: 0.5),
        $"{model.TraceMode} WRIT",
        $"{model.TraceMode} MAXH",
    ];

    private Task<double> ReadPeakAsync(Connection connection) => connection.AskNumberAsync(model.Peak, "CALC:MARK1:Y?");
}
