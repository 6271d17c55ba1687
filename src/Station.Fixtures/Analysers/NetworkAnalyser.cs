using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Station.Fixtures.Links;
using Station.Rf.Networks;

namespace Station.Fixtures.Analysers;

/// <summary>A two-port vector network analyser of any <see cref="AnalyserModel"/>.</summary>
internal sealed class NetworkAnalyser(Link link, AnalyserModel model) : Driver(link)
{
    /// <summary>A label only: readings take their impedance from the calibration kit.</summary>
    private const double NominalOhms = 75;

    private static readonly TimeSpan SetUpTime = TimeSpan.FromSeconds(5);

    private Sweep? configured;
    private string? recalled;
    private Network? previous;

    /// <summary>Takes one fresh sweep of all four parameters.</summary>
    /// <param name="storedCalibration">The analyser's own calibration to use, or null for raw readings.</param>
    public Task<Network> SweepAsync(Sweep sweep, string? storedCalibration, CancellationToken cancel) =>
        Link.RepeatAsync(
            async connection =>
            {
                try
                {
                    await ConfigureAsync(connection, sweep, storedCalibration);
                    return RequireFresh(await ReadSweepAsync(connection, sweep, storedCalibration));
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

    protected override Task SetUpAsync(Connection connection)
    {
        configured = null;
        return GreetAsync(connection, model.Identity);
    }

    private async Task ConfigureAsync(Connection connection, Sweep sweep, string? storedCalibration)
    {
        if (configured == sweep && recalled == storedCalibration)
        {
            return;
        }

        if (Interlocked.Exchange(ref configured, null) != sweep)
        {
            await connection.CompleteAsync(model.Preset, SetUpTime);
            await SetStimulusAsync(connection, sweep);
        }

        var correction = storedCalibration is null ? "SENS1:CORR:STAT OFF" : model.Recall(storedCalibration);
        await connection.CompleteAsync([correction, .. model.Prepare, .. model.BinaryFormat], SetUpTime);
        await connection.ThrowOnErrorsAsync();
        (configured, recalled) = (sweep, storedCalibration);
    }

    private async Task SetStimulusAsync(Connection connection, Sweep sweep)
    {
        await connection.SetAsync("SOUR1:POW", sweep.PowerDbm, tolerance: 0.05);
        if (sweep.Segments is not [var linear])
        {
            await connection.SendAsync([.. model.Segments(sweep), "SENS1:SWE:TYPE SEGM"]);
            var bandwidths = await model.ReadBandwidths(connection, sweep.Segments.Count);
            foreach (var (segment, hertz) in sweep.Segments.Zip(bandwidths))
            {
                Scpi.Confirm("a segment's bandwidth", segment.BandwidthHertz, hertz, tolerance: 0.5);
            }

            return;
        }

        await connection.SendAsync("SENS1:SWE:TYPE LIN");
        await connection.SetAsync("SENS1:FREQ:STAR", linear.FromHertz, tolerance: 1);
        await connection.SetAsync("SENS1:FREQ:STOP", linear.ToHertz, tolerance: 1);
        await connection.SetAsync("SENS1:BWID", linear.BandwidthHertz, tolerance: 0.5);
        await connection.SetAsync("SENS1:SWE:POIN", linear.Points, tolerance: 0);
    }

    private async Task<Network> ReadSweepAsync(Connection connection, Sweep sweep, string? storedCalibration)
    {
        await connection.CompleteAsync(model.Trigger, sweep.Duration);
        var network = new Network(sweep.Hertz, 2, NominalOhms);
        for (var trace = 0; trace < 4; trace++)
        {
            string[] lines = [model.SelectTrace(trace + 1), model.ReadTrace];
            var numbers = await AskNumbersAsync(connection, lines, 2 * network.Points);
            MemoryMarshal.Cast<double, Complex>(numbers).CopyTo(network[trace % 2, trace / 2]);
        }

        // Read every time, so that a change at the front panel cannot move the points unseen.
        var hertz = await AskNumbersAsync(connection, [model.ReadFrequencies], network.Points);
        for (var point = 0; point < hertz.Length; point++)
        {
            Scpi.Confirm("a frequency of the sweep", sweep.Hertz[point], hertz[point], tolerance: 1);
        }

        await ConfirmCorrectionAsync(connection, storedCalibration);
        await connection.ThrowOnErrorsAsync();
        return network;
    }

    private async Task ConfirmCorrectionAsync(Connection connection, string? storedCalibration)
    {
        if (storedCalibration is null && await connection.AskFlagAsync("SENS1:CORR:STAT?"))
        {
            throw new StationFaultException(AnalyserReasons.OwnCorrectionOn);
        }

        if (storedCalibration is not null
            && (await connection.AskAsync(model.Corrected.Query)).Trim('\'', '"', '+') != model.Corrected.Answer)
        {
            throw new StationFaultException(AnalyserReasons.CorrectionOff(storedCalibration));
        }
    }

    private async Task<double[]> AskNumbersAsync(Connection connection, string[] lines, int count)
    {
        await connection.SendAsync(lines);
        if (model.BinaryFormat.Length > 0)
        {
            var block = await connection.ReadBlockAsync(count * sizeof(double));
            return MemoryMarshal.Cast<byte, double>(block).ToArray();
        }

        var reply = await connection.ReadLineAsync();
        var words = reply.Split(',');
        if (words.Length != count)
        {
            throw connection.Malformed(reply, $"{count} numbers");
        }

        return Array.ConvertAll(words, word => ParseNumber(connection, word));
    }

    private static double ParseNumber(Connection connection, string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw connection.Malformed(word, "a number");

    /// <summary>Noise makes every real sweep differ from the one before.</summary>
    private Network RequireFresh(Network network)
    {
        var before = previous;
        previous = network;
        for (var trace = 0; trace < 4; trace++)
        {
            var (from, to) = Math.DivRem(trace, 2);
            var values = network[to, from];
            var name = $"S{to + 1}{from + 1}";
            if (!Array.TrueForAll(values, Loss.IsNumber) || Array.TrueForAll(values, Loss.IsZero))
            {
                throw new StationFaultException(AnalyserReasons.NotANumber(name));
            }

            if (before is not null && values.AsSpan().SequenceEqual(before[to, from]))
            {
                throw new StationFaultException(AnalyserReasons.StaleTrace(name));
            }
        }

        return network;
    }
}
