using System.Text.Json;
using Station.Fixtures.Benches;
using Station.Fixtures.Io;
using Station.Fixtures.Links;

namespace Station.Fixtures.Tests.Peers;

/// <summary>Code that we did not write agrees with ours.</summary>
[Trait("Needs", "Servers")]
public sealed class PeerTests
{
    [Fact]
    public async Task Pyvisa_reads_the_same_binary_trace_from_the_simulator_as_our_driver()
    {
        var python = Outside.PythonWith("pyvisa_py");
        using var rig = await new Rig().ReadyAsync();
        var ours = await rig.Bench.Rack.Analyser!.SweepAsync(rig.Bench.Definition.Network!.Sweep, null, Cancel);

        using var peer = new Child(python, [Script("read_trace.py"), $"{rig.Hardware.PortOf("vna")}"]);
        var theirs = await peer.EndsAsync();

        Assert.True(theirs.Status == 0, theirs.Errors);
        Assert.Equal(
            ours[1, 0].SelectMany(s => new[] { s.Real, s.Imaginary }),
            JsonSerializer.Deserialize<double[]>(theirs.Output));
    }

    [Fact]
    public async Task Modbus_client_works_against_the_pymodbus_server()
    {
        var python = Outside.PythonWith("pymodbus.server");
        var port = Child.FreePort();
        using var server = new Child(python, [Script("modbus_server.py"), $"{port}"]);
        var definition = new InstrumentDefinition("io", InstrumentRole.Io, "modbus-tcp", $"127.0.0.1:{port}");
        using var link = new Link(definition.Endpoint, TimeProvider.System);
        var io = new ModbusIo(link);
        await UntilAsync(async () => await Record.ExceptionAsync(() => io.PingAsync(Cancel)) is null);

        var on = await io.ReadInputsAsync([.. Enumerable.Range(0, 12), 18, 19], Cancel);
        await io.WriteCoilsAsync([3, 4, 20], on: true, Cancel);
        var refusal = await Assert.ThrowsAsync<StationFaultException>(() => io.WriteCoilsAsync([99], on: true, Cancel));

        Assert.Equal([1, 8, 18], on.Order());
        using var wire = new Wire(port);
        Assert.Equal([1, 3, 0b0001_1000, 0, 0b0001_0000], wire.Modbus(1, 0, 0, 0, 24));
        Assert.Contains("no such address", refusal.Message);
    }

    private static string Script(string name) => Path.Combine(AppContext.BaseDirectory, "Peers", name);
}
