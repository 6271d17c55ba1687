using System.Diagnostics;
using Station.Fixtures.Links;

namespace Station.Fixtures.Signals;

/// <summary>A spectrum analyser of any <see cref="SpectrumModel"/>, used as a tuned level meter.</summary>
internal sealed class SpectrumAnalyser(Link link, SpectrumModel model) : Driver(link)
{
    /// <summary>Wide enough for two instruments whose references differ by 5 ppm at 1 GHz.</summary>
    private const double SpanHertz = 10_000;
    private const double BandwidthHertz = 1000;
    private const int SweepingBit = 8;

    private static readonly TimeSpan BusyPoll = TimeSpan.FromMilliseconds(10);

    /// <summary>The highest level of one fresh sweep, in dBm.</summary>
    public Task<double> PeakAsync(double hertz, double referenceDbm, CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            var tuning = await TuningAsync(connection, hertz, referenceDbm);
            await SweepAsync(connection, ["INIT:CONT OFF", .. tuning, model.Sweep]);
            return await ReadPeakAsync(connection);
        },
        cancel);

    /// <summary>The highest level, in dBm, of all the sweeps made while <paramref name="search"/> runs.</summary>
    public async Task<double> HoldPeakAsync(
        double hertz, double referenceDbm, Func<Task> search, CancellationToken cancel)
    {
        await Link.RepeatAsync(
            async connection =>
            {
                await connection.SendAsync([.. await TuningAsync(connection, hertz, referenceDbm), "INIT:CONT ON"]);
                await connection.ThrowOnErrorsAsync();
            },
            cancel);
        await search();

        // A new connection would have reset what was held.
        return await Link.OnceAsync(ReadPeakAsync, cancel);
    }

    protected override async Task SetUpAsync(Connection connection)
    {
        await GreetAsync(connection, model.Identity);
        await connection.CompleteAsync(["*RST"], TimeSpan.FromSeconds(5));
        await connection.SetAsync("FREQ:SPAN", SpanHertz, tolerance: 1);
        await connection.SetAsync(model.Bandwidth, BandwidthHertz, tolerance: 1);
    }

    /// <summary>Leaving max-hold clears it. Otherwise the last unit's leak would be read as this one's.</summary>
    private async Task<string[]> TuningAsync(Connection connection, double hertz, double referenceDbm) =>
    [
        await connection.ProvenAsync("FREQ:CENT", hertz, tolerance: 1),
        await connection.ProvenAsync(model.ReferenceLevel, referenceDbm, tolerance: 0.5),
        $"{model.TraceMode} WRIT",
        $"{model.TraceMode} MAXH",
    ];

    private async Task SweepAsync(Connection connection, string[] commands)
    {
        if (model.BusyQuery is null)
        {
            await connection.CompleteAsync(commands);
            return;
        }

        await connection.SendAsync(commands);
        var waited = Stopwatch.StartNew();
        while (((int)await connection.AskNumberAsync(model.BusyQuery) & SweepingBit) != 0)
        {
            if (waited.Elapsed >= Link.Instrument.Timeout)
            {
                throw new LinkException(SignalReasons.SweepDoesNotEnd);
            }

            await Link.Clock.WaitAsync(BusyPoll, connection.Cancel);
        }
    }

    private Task<double> ReadPeakAsync(Connection connection) => connection.AskNumberAsync(model.Peak, "CALC:MARK1:Y?");
}
