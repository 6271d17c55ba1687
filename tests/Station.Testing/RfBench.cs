using Station.Host.Simulation;
using Station.Rf.Networks;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Testing;

/// <summary>A station with only a network analyser, on a simulated bench that has a real one's flaws.</summary>
internal sealed class RfBench : IAsyncDisposable
{
    public const string File = "benches/rf.yaml";
    public const string Kit = "kits/simulated-f75.yaml";
    public const string KitThru = "{ delay: 500 ps, loss: 0.05 dB }";

    private int serials;

    /// <param name="coarse">A tenth of the points, which is enough for most tests.</param>
    public RfBench(bool coarse = true)
    {
        var step = coarse ? 10 : 1;
        Scratch.Write($"config/{File}", $$"""
            simulated: true
            instruments:
              vna: { model: keysight-ena }
              matrix: { model: keysight-34980a }
              io: { model: modbus-tcp }
            network:
              kit: simulated-f75
              power: 0 dBm
              sweep:
                - { band: 5-65 MHz, step: {{step}} MHz, bandwidth: 1 kHz }
                - { band: {{(coarse ? 70 : 66)}}-1000 MHz, step: {{step}} MHz, bandwidth: 30 kHz }
            connectors:
              - { load: 2104, vna1: [1101, 2101] }
              - { load: 2204, vna1: [1102, 2201], vna2: [1202, 2202] }
              - { load: 2304, vna2: [1203, 2302] }
            banks: [{ name: A, sockets: [{ presence: 0, rf: 0 }] }]

            """);
        foreach (var plan in Directory.GetFiles(Scratch["config/plans"]))
        {
            System.IO.File.Delete(plan);
        }

        foreach (var plan in (string[])["gdj094-tv", "gdj094-tv-dp"])
        {
            var shipped = System.IO.File.ReadAllText(Path.Combine(Outside.Repository, $"config/plans/{plan}.yaml"));
            Scratch.Write($"config/plans/{plan}.yaml", shipped);
            Scratch.Cut($"plans/{plan}.yaml", "- appearance:", "- insertion-loss:");
            Scratch.Cut($"plans/{plan}.yaml", "- shielding:", "the end of the file");
        }
    }

    /// <summary>3 m of cable, connectors that repeat to −50 dB and relays that repeat to −60 dB.</summary>
    public static RfFlaws Ordinary { get; } =
        new() { LeadMetres = 3, ConnectorScatter = 0.00316, RelayScatter = 0.001 };

    public Scratch Scratch { get; } = new();

    public TestStation Station { get; private set; } = null!;

    public RfFlaws Flaws
    {
        get => Station.Hardware().Flaws;
        set => Station.Hardware().Flaws = value;
    }

    /// <summary>What an operator who makes no mistake puts on the connectors.</summary>
    public static VirtualUnit Obey(Prompt prompt, VirtualKit kit)
    {
        var standards = prompt.Standards.ToList();
        return prompt.Kind == PromptKind.ConnectThru
            ? kit.Thru(standards.IndexOf("thru"), standards.LastIndexOf("thru"))
            : kit.OnePorts(standards);
    }

    public RfBench WithVerification(string tolerance = "0.3 dB")
    {
        var section = $"verification: {{ plan: gdj094-tv-dp, golden: G, knownBad: B, tolerance: {tolerance} }}";
        Scratch.Edit(File, "banks:", $"{section}\nbanks:");
        return this;
    }

    public RfBench WithFlatnessAndBalance()
    {
        System.IO.File.AppendAllText(Scratch["config/plans/gdj094-tv-dp.yaml"], """

              - flatness: { ports: [in, dp], limits: [{ band: 5-1000 MHz, max: 2 dB }] }
              - balance: { ports: [in, every output], limits: [{ band: 87-1000 MHz, max: 2 dB }] }
            """);
        return this;
    }

    public async Task StartAsync(RfFlaws flaws, int seed = 1)
    {
        Station = await (Scratch.Setup("rf", speed: 1000, seed) with { Commissions = false }).StartAsync();
        Flaws = flaws;
    }

    /// <param name="operator">What goes on the connectors at each prompt. Null is the simulator's own kit.</param>
    public Task CalibrateAsync(Func<Prompt, VirtualUnit>? @operator = null)
    {
        Station.Simulation!.Operator.Options = new SimulatedOperatorOptions { Standards = @operator };
        return Station.Line.Upkeep.CalibrateAsync(null, "test", Now.Cancel);
    }

    public Task<UnitRecord> TestAsync(Network unit) =>
        Station.TestAsync($"{(unit.Ports == 2 ? "TV" : "TVDP")}-{++serials}", new UnitOrder(Measured: unit));

    public async ValueTask DisposeAsync()
    {
        await (Station?.DisposeAsync() ?? ValueTask.CompletedTask);
        Scratch.Dispose();
    }
}
