using System.Text.RegularExpressions;
using Station.Host.Simulation;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Live;

public sealed class LiveProofTests : IDisposable
{
    private const string Bench = "benches/sim-emc.yaml";

    private static readonly UnitOrder Emitting = new(Defect.Emission);

    private readonly Scratch scratch = new Scratch()
        .Edit("plans/gb13836-mains-voltage.yaml", "steps:", "range: 0.15-2 MHz\nsteps:")
        .Edit("plans/gb13836-input-voltage.yaml", "steps:", "range: 550-900 MHz\nsteps:");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("rs-fsv")]
    [InlineData("siglent-ssa3000x")]
    public async Task Peak_over_the_limit_is_read_again_by_the_limit_s_detector(string model)
    {
        await using var station = await StartAsync(model);

        var good = await station.TestAsync("MAINS-1");
        var bad = await station.TestAsync("MAINS-2", Emitting);

        // Every simulated supply has peaks over the average limit, and a bad one's average is 1 to 8 dB over it.
        Assert.Null(good.Reason);
        Assert.Contains(good.Steps[0].Readings.Keys, name => name.StartsWith("average.", StringComparison.Ordinal));
        Assert.All(bad.Measurements, each => Assert.Equal(Outcome.Fail, each.Outcome));
    }

    [Fact]
    public async Task Analyser_without_a_quasi_peak_detector_can_prove_a_pass_and_never_a_fail()
    {
        scratch.Write("config/plans/peak.yaml", """
            id: peak
            serial: PEAK-.*
            steps:
              - readings:
                  { quantity: voltage, formula: quasi_peak_dbuv, unit: dBuV,
                    limits: [{ band: 0.5-2 MHz, max: 59 dBuV }],
                    live: { transducer: mains-network, scan: 0.5-2 MHz, bandwidth: 9 kHz } }
            """);
        await using var station = await StartAsync("rigol-dsa800");

        var good = await station.TestAsync("PEAK-1");
        var bad = await station.TestAsync("MAINS-2", Emitting);

        Assert.Equal((Outcome.Pass, Bound.Upper), (good.Outcome, good.Measurements[0].Bound));
        Assert.Equal(10e3, good.Steps[0].Readings["bandwidth.mains-network.Hz"]);
        Assert.Equal((Outcome.Error, "invalid.wrong-detector"), (bad.Outcome, bad.ReasonCode));
    }

    [Theory]
    [InlineData(Fault.ProbeDead, "station.chain-dead")]
    [InlineData(Fault.GeneratorOff, "station.chain-dead")]
    [InlineData(Fault.UnitUnpowered, "station.unit-not-heard")]
    [InlineData(Fault.NoiseFloorHigh, "station.receiver-floor")]
    public async Task Fault_of_the_bench_is_not_charged_to_the_unit(Fault fault, string code)
    {
        await using var station = await StartAsync();

        var record = await station.TestAsync("INPUT-1", new UnitOrder(Fault: fault));

        Assert.Equal((Outcome.Error, code), (record.Outcome, record.ReasonCode));
    }

    [Fact]
    public async Task Ambient_signal_over_the_limit_fails_no_unit_even_if_it_comes_and_goes()
    {
        await using var station = await StartAsync();
        station.Hardware().Change(site => site.Broadcasts.Add(new Broadcast(570e6, 0, Dbm: -50)));
        var steady = await station.TestAsync("INPUT-1");
        var bad = await station.TestAsync("INPUT-2", Emitting);

        When(station, Handling.SwitchOff, site => site.Broadcasts.Clear());
        var passing = await station.TestAsync("INPUT-3");

        Assert.Equal((Outcome.Error, "station.receiver-floor"), (steady.Outcome, steady.ReasonCode));
        Assert.Equal(Outcome.Fail, bad.Outcome);
        Assert.InRange(bad.Measurements[0].AtMHz!.Value, 600, 850);
        Assert.Equal((Outcome.Error, "station.reading-unsteady"), (passing.Outcome, passing.ReasonCode));
    }

    [Fact]
    public async Task Strong_signal_outside_the_scan_cannot_compress_a_bad_unit_into_a_pass()
    {
        await using var station = await StartAsync();
        station.Hardware().Change(site => site.Broadcasts.Add(new Broadcast(100e6, 0, Dbm: 16)));
        var strong = await station.TestAsync("INPUT-1", Emitting);

        station.Hardware().Change(site => site.Broadcasts.Add(new Broadcast(200e6, 0, Dbm: 33)));
        var overloaded = await station.TestAsync("INPUT-2", Emitting);

        Assert.Equal((Outcome.Error, "station.receiver-floor"), (strong.Outcome, strong.ReasonCode));
        Assert.Equal("station.receiver-overload", overloaded.ReasonCode);
    }

    [Fact]
    public async Task Chain_that_weakens_after_its_first_proof_passes_no_bad_unit()
    {
        await using var station = await StartAsync();
        When(station, Handling.SwitchOn, site => site.GainLossDb = 9);

        var record = await station.TestAsync("INPUT-1", Emitting);

        Assert.Equal((Outcome.Error, "station.chain-dead"), (record.Outcome, record.ReasonCode));
    }

    [Fact]
    public async Task Bench_without_relays_asks_for_each_lead_in_both_languages()
    {
        var path = Path.Combine(scratch.Config, Bench);
        File.WriteAllText(path, Regex.Replace(File.ReadAllText(path), @"relays: \[.*?\],?|matrix:.*", ""));
        await using var station = await StartAsync();
        var prompts = new List<Prompt>();
        station.Simulation!.Operator.Reading += prompts.Add;

        foreach (var serial in (string[])["RAD-1", "SYSTEM-1", "MAINS-1", "LEAK-1"])
        {
            Assert.Null((await station.TestAsync(serial)).Reason);
        }

        var asked = prompts.Select(each => each.Arrangement?.Handling).OfType<Handling>();
        Assert.Equal(Enum.GetValues<Handling>(), asked.Distinct().Order());
        Assert.All(prompts, prompt => Assert.DoesNotContain(" the ", Chinese.EnglishLeftIn(prompt.Detail!) ?? ""));
    }

    [Fact]
    public async Task Bench_without_a_generator_says_so_and_still_passes_nothing_that_it_did_not_hear()
    {
        scratch.Write($"config/{Bench}", """
            simulated: true
            instruments: { spectrum: { model: rs-fsv } }
            receiver: { transducers: { input: { band: 30-1750 MHz, loss: 6.8 dB } } }
            """);
        await using var station = await StartAsync();

        var good = await station.TestAsync("INPUT-1");
        var deaf = await station.TestAsync("INPUT-2", new UnitOrder(Fault: Fault.ReceiverDead));

        Assert.Equal(Outcome.Pass, good.Outcome);
        Assert.Contains("chain", good.Unproved);
        Assert.Equal((Outcome.Error, "station.unit-not-heard"), (deaf.Outcome, deaf.ReasonCode));
    }

    [Theory]
    [InlineData("MAINS-1", Defect.Emission)]
    [InlineData("NOISE-1", Defect.Noise)]
    public async Task Receiver_that_dies_after_it_has_heard_the_unit_passes_none_even_without_a_pilot(
        string serial, Defect defect)
    {
        // One sweep sets the input range and one hears the unit, but the defect lies in later ones.
        scratch.Write($"config/{Bench}", """
            simulated: true
            instruments: { spectrum: { model: rs-fsv } }
            receiver:
              transducers:
                mains-network: { band: 0.15-30 MHz, loss: 10.3 dB, impedance: 50 ohm }
                outlet: { band: 30-1000 MHz, loss: 6.5 dB, gain: 20 dB }
            """);
        WritePlan("mains", "level_dbuv", "dBuV", "{ band: 0.15-5 MHz, max: 99 dBuV }, { band: 5-6 MHz, max: 35 dBuV }",
            "transducer: mains-network, scan: 0.15-6 MHz, bandwidth: 9 kHz");
        WritePlan("noise", "carrier_to_noise_db", "dB", "{ band: 47-862 MHz, min: 43 dB }",
            "transducer: outlet, frequencies: 471.25 MHz, bandwidth: 300 kHz, "
                + "noise: { offset: 2.5 MHz, bandwidth: 5.75 MHz }");
        await using var station = await StartAsync();
        var heard = await station.TestAsync($"OWN-{serial}", new UnitOrder(defect));

        When(station, Handling.Place, site => site.SweepsUntilDeaf = 2);
        var record = await station.TestAsync($"OWN-{serial}0", new UnitOrder(defect));

        Assert.Equal(Outcome.Fail, heard.Outcome);
        Assert.Equal((Outcome.Error, "station.unit-not-heard"), (record.Outcome, record.ReasonCode));
    }

    [Fact]
    public async Task Emission_that_drifts_away_before_its_quasi_peak_is_read_does_not_pass()
    {
        WritePlan("input", "quasi_peak_dbuv", "dBuV", "{ band: 590-870 MHz, max: 46 dBuV }",
            "transducer: input, scan: 590-870 MHz, bandwidth: 120 kHz, dwell: 1 ms");
        await using var station = await StartAsync();
        station.Hardware().Change(site => site.DriftHertz = 300e3);

        var record = await station.TestAsync("OWN-INPUT-1", Emitting);

        Assert.Equal((Outcome.Error, "station.reading-unsteady"), (record.Outcome, record.ReasonCode));
    }

    /// <summary>The converter gives 24 to 28 dBpW at 9750 MHz. One sweep's points would be 14 MHz apart.</summary>
    [Theory]
    [InlineData(9752, 22, 40, Outcome.Fail)]
    [InlineData(9748, 40, 22, Outcome.Fail)]
    [InlineData(9752, 40, 22, Outcome.Pass)]
    [InlineData(9748, 22, 40, Outcome.Pass)]
    public async Task Emission_beside_an_edge_gets_the_limit_of_its_own_band(
        int edge, int below, int above, Outcome outcome)
    {
        WritePlan("horn", "level_dbpw", "dBpW",
            $"{{ band: 2500-{edge} MHz, max: {below} dBpW }}, {{ band: {edge}-12000 MHz, max: {above} dBpW }}",
            "transducer: horn, scan: 2500-12000 MHz, bandwidth: 100 kHz, dwell: 0.01 ms, search: true, "
                + "clearance: 3 dB");
        await using var station = await StartAsync();

        Assert.Equal(outcome, (await station.TestAsync("OWN-HORN-1")).Outcome);
    }

    [Fact]
    public async Task Carrier_to_noise_is_the_same_through_an_EMI_filter()
    {
        scratch.Write("config/plans/noise.yaml", $"id: noise\nserial: NOISE-.*\nsteps:\n{Step(300)}\n{Step(120)}");
        static string Step(int kilohertz) => $$"""
              - readings: { quantity: ratio-{{kilohertz}}, formula: carrier_to_noise_db, unit: dB,
                  limits: [{ band: 47-862 MHz, min: 43 dB }],
                  live: { transducer: outlet, frequencies: 471.25 MHz, bandwidth: {{kilohertz}} kHz,
                          noise: { offset: 2.5 MHz, bandwidth: 5.75 MHz } } }
            """;
        await using var station = await StartAsync();

        var ratios = (await station.TestAsync("NOISE-1")).Measurements;

        Assert.Equal(ratios[0].Value!.Value, ratios[1].Value!.Value, tolerance: 0.4);
    }

    private static void When(TestStation station, Handling handling, Action<SignalConditions> change) =>
        station.Simulation!.Operator.Reading += prompt =>
        {
            if (prompt.Arrangement?.Handling == handling)
            {
                station.Hardware().Change(change);
            }
        };

    private void WritePlan(string id, string formula, string unit, string limits, string live) =>
        scratch.Write($"config/plans/{id}.yaml", $$"""
            id: {{id}}
            serial: OWN-{{id.ToUpperInvariant()}}-.*
            steps:
              - readings: { quantity: level, formula: {{formula}}, unit: {{unit}},
                  limits: [{{limits}}], live: { {{live}} } }
            """);

    private Task<TestStation> StartAsync(string model = "rs-fsv") =>
        scratch.Edit(Bench, "rs-fsv", model).Setup("sim-emc", speed: 1000).StartAsync();
}
