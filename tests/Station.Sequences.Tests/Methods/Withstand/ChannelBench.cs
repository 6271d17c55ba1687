using Station.Host.Simulation;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Tests.Methods.Withstand;

/// <summary>Two banks of three sockets on a parallel tester, with no RF instrument to slow the tests down.</summary>
internal static class ChannelBench
{
    public const string Name = "channels";
    public const string Chroma = "chroma-19020";
    public const string Tonghui = "tonghui-th9010";

    /// <param name="withstand">Further keys of the bench's section, each with a comma before it.</param>
    public static Scratch WithChannels(this Scratch scratch, string model, string withstand = "")
    {
        string Sockets(int first) => string.Join(", ", Enumerable.Range(first, 3).Select(
            each => $"{{ presence: {8 + each}, withstand: {8 + each}, openOutputs: {16 + each} }}"));

        scratch.Write($"config/benches/{Name}.yaml", $$"""
            simulated: true
            instruments: { hipot: { model: {{model}} }, io: { model: modbus-tcp } }
            withstand: { discharge: 1 s, checkDischarge: 0.1 s, arc: 10 mA{{withstand}} }
            banks:
              - { name: A, guard: { closed: 0, contactor: 1, start: 2, lock: 0 }, sockets: [{{Sockets(0)}}] }
              - { name: B, guard: { closed: 3, contactor: 4, start: 5, lock: 1 }, sockets: [{{Sockets(3)}}] }
            """);
        foreach (var (id, keys) in new[] { ("CAP", "contact: 0.2 mA"), ("OPEN", "outputs: open") })
        {
            scratch.Write($"config/plans/{id.ToLowerInvariant()}.yaml", $$"""
                id: {{id.ToLowerInvariant()}}
                title: Withstand alone
                serial: {{id}}-[0-9]+
                ports: [in, tv]
                steps:
                  - withstand: { port: in, voltage: 2 kV, frequency: 50 Hz, ramp: 2 s, dwell: 60 s, {{keys}},
                                 leakage: { max: 5 mA } }
                """);
        }

        return scratch.Edit("station.yaml", "stopSocketAfter: 5", "stopSocketAfter: 1000");
    }

    /// <summary>Fills bank A with new serials: a good unit, this one, and another good one.</summary>
    public static Task<List<UnitRun>> LoadBetweenGoodUnitsAsync(
        this TestStation station, UnitOrder middle, string product = "CAP")
    {
        var first = Random.Shared.NextInt64(1L << 40);
        UnitOrder[] orders = [new(), middle, new()];
        return station.LoadAsync([.. orders.Select((order, i) => ($"{product}-{first + i}", order))]);
    }

    public static async Task<UnitRecord[]> TestBetweenGoodUnitsAsync(
        this TestStation station, UnitOrder middle, string product = "CAP") =>
        await Task.WhenAll((await station.LoadBetweenGoodUnitsAsync(middle, product)).Select(run => run.RecordAsync()));
}
