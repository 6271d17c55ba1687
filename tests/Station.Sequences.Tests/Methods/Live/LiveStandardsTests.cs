using System.Text.RegularExpressions;
using Station.Host.Simulation;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Live;

/// <summary>The shipped plans of GB 13836, GB 16787 and GB/T 6510, from a scan to a stored record.</summary>
public sealed class LiveStandardsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("MAINS", Defect.Emission, "limit.quasi-peak-voltage")]
    [InlineData("INPUT", Defect.Emission, "limit.input-voltage")]
    [InlineData("RAD", Defect.Emission, "limit.radiated-power")]
    [InlineData("LO", Defect.Emission, "limit.oscillator-power")]
    [InlineData("LEAK", Defect.Emission, "limit.radiated-power")]
    [InlineData("LEVELS", Defect.Level, "limit.vision-level")]
    [InlineData("RATIOS", Defect.Noise, "limit.carrier-to-noise")]
    [InlineData("RESPONSE", Defect.Response, "limit.channel-response")]
    [InlineData("OUTLETS", Defect.Isolation, "limit.outlet-isolation")]
    public async Task Good_unit_passes_bad_one_fails_and_a_dead_receiver_or_unit_is_an_error(
        string prefix, Defect defect, string code)
    {
        FillInTemplates();
        await using var station = await scratch.Setup("sim-emc", speed: 1000).StartAsync();

        var good = await station.TestAsync($"{prefix}-1");
        var bad = await station.TestAsync($"{prefix}-2", new UnitOrder(defect));
        var deaf = await station.TestAsync($"{prefix}-3", new UnitOrder(defect, Fault.ReceiverDead));
        var unplugged = await station.TestAsync($"{prefix}-4", new UnitOrder(defect, Fault.EmptySocket));

        Assert.Equal((Outcome.Pass, null), (good.Outcome, good.Reason));
        Assert.Equal((Outcome.Fail, code), (bad.Outcome, bad.ReasonCode));
        Assert.Equal((Outcome.Error, "station.chain-dead"), (deaf.Outcome, deaf.ReasonCode));
        Assert.Equal((Outcome.Error, "station.unit-not-heard"), (unplugged.Outcome, unplugged.ReasonCode));
        Assert.Equal(good.Measurements.Count, station.Data.Results.AnyRecord(good.Id)!.Measurements.Count);
        Assert.All([bad, deaf, unplugged], record => Assert.Null(EnglishIn(record)));
        station.AssertSafe();
    }

    [Fact]
    public async Task Levels_are_those_that_the_simulator_gave_the_unit()
    {
        await using var station = await scratch.Setup("sim-emc", speed: 1000).StartAsync();
        async Task<(UnitRecord Record, Equipment Truth)> TestAsync(string serial) =>
            (await station.TestAsync(serial, new UnitOrder(Defect.Emission)),
                station.Hardware().Hands.UnitIn(1)!.Equipment!);
        static double TrueDbm(Equipment unit, string transducer, Measurement found, Func<Tone, double> detector) =>
            detector(unit.Tones(new Coupling(transducer, null, new Dictionary<string, string>(), IsSearching: true))
                .MinBy(tone => Math.Abs(tone.Hertz - (found.AtMHz!.Value * 1e6))));

        // 0 dBm is 106.99 dBµV across 50 ohms, 108.75 dBµV across 75 ohms, and 90 dBpW.
        var (mains, amplifier) = await TestAsync("MAINS-1");
        var quasiPeak = mains.Measurements[0];
        var expected = TrueDbm(amplifier, "mains-network", quasiPeak, tone => tone.Dbm - tone.QuasiPeakDb);
        Assert.Equal(expected + 106.99, quasiPeak.Value!.Value, tolerance: 0.3);

        (var input, amplifier) = await TestAsync("INPUT-1");
        expected = TrueDbm(amplifier, "input", input.Measurements[0], tone => tone.Dbm);
        Assert.Equal(expected + 108.75, input.Measurements[0].Value!.Value, tolerance: 0.3);

        (var oscillator, amplifier) = await TestAsync("LO-1");
        expected = TrueDbm(amplifier, "horn", oscillator.Measurements[0], tone => tone.Dbm);
        Assert.Equal(expected + 90, oscillator.Measurements[0].Value!.Value, tolerance: 0.5);

        var (outlet, system) = await TestAsync("SYSTEM-1");
        var ratio = outlet.Measurements.Single(each => each.Quantity == "carrier-to-noise");
        var onOutlet = new Coupling("outlet", null, new Dictionary<string, string>(), false) { HasHeadend = true };
        var carrier = system.Tones(onOutlet).Single(tone => Math.Abs(tone.Hertz - (ratio.AtMHz!.Value * 1e6)) < 1);
        var noise = system.NoiseDbm(onOutlet, carrier.Hertz + 2.5e6) + (10 * Math.Log10(5.75e6));
        Assert.Equal(carrier.Dbm - noise, ratio.Value!.Value, tolerance: 0.3);
    }

    /// <summary>The names of transducers and places are the plant's own, and stay as they are.</summary>
    private static string? EnglishIn(UnitRecord record) =>
        Chinese.EnglishLeftIn(record.ReasonDetail!) is { } left && Regex.IsMatch(left, "[a-z] [a-z]") ? left : null;

    /// <summary>With figures that suit the simulator's system. They are not the standard's.</summary>
    private void FillInTemplates()
    {
        const string Figures = """
            band: 47-862 MHz, tvBand: 47-862 MHz, tvMin: 60 dBuV, tvMax: 80 dBuV, fmBand: 87-108 MHz, fmMin: 47 dBuV,
            fmMax: 70 dBuV, difference: 10 dB, window: 0.5 MHz, windowDifference: 8 dB, spacing: 8 MHz,
            adjacentDifference: 3 dB, isolation: 22 dB, variation: 2 dB, ripple: 0.5 dB, carrierToNoise: 43 dB,
            intermodulation: 57 dB, compositeBeat: 54 dB, crossModulation: 55 dB, hum: 46 dB, differentialGain: 10 %,
            differentialPhase: 10 deg, echo: 7 %, chromaDelay: 100 ns
            """;
        var figures = Figures.Split(',', StringSplitOptions.TrimEntries).ToDictionary(each => each.Split(':')[0]);
        foreach (var path in Directory.GetFiles(Path.Combine(scratch.Config, "plans"), "gbt6510-*"))
        {
            var text = Regex.Replace(
                File.ReadAllText(path), @"(\w+): FILL IN .*", blank => figures[blank.Groups[1].Value]);
            text = path.Contains("gbt6510-carriers") ? text.Replace("window: 0.5 MHz", "window: 60 MHz") : text;
            File.WriteAllText(path, text.Replace("[49.75 MHz, 216.25 MHz, 471.25 MHz]", "471.25 MHz"));
        }
    }
}
