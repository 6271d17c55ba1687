using System.Text.RegularExpressions;
using Station.Host.Simulation;

namespace Station.Host.Tests.Commands;

/// <summary>A bench file for real instruments, whose addresses lead to the simulator.</summary>
public sealed class DoctorTests : IDisposable
{
    private const string Real = "benches/real.yaml";

    private readonly Scratch scratch = new();
    private readonly SimulatedBench simulation;

    public DoctorTests()
    {
        simulation = new SimulatedBench(scratch.Setup().Bench, speed: 1, seed: 1);
        var text = File.ReadAllText(scratch["config/benches/sim-single.yaml"])
            .Replace("simulated: true", "");
        var addressed = Regex.Replace(
            text, @"(\w+): +\{ model: [\w-]+", each => $"{each.Value}, address: \"{Address(each.Groups[1].Value)}\"");
        scratch.Write($"config/{Real}", addressed);
    }

    public void Dispose()
    {
        simulation.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public async Task Sound_bench_has_every_path_walked_without_high_voltage()
    {
        var call = await DoctorAsync();

        Assert.True(call.Status == 0, call.Output);
        Assert.Matches("ok +socket 1 +paths +8 set and read back", call.Output);
        Assert.Matches("ok +bank A +guard +open", call.Output);
        var hardware = simulation.Hardware.Inspect();
        Assert.Equal((0, false), (hardware.TesterStarts, hardware.GeneratorOn));
    }

    [Fact]
    public async Task Wrong_model_refused_port_clamped_setting_and_old_errors_are_each_named()
    {
        scratch.Edit(
            Real, $"rs-fsv, address: \"{Address("spectrum")}", $"rs-fsv, timeout: 1 s, address: \"{Address("vna")}");
        scratch.Edit(Real, "power: 0 dBm", "power: 10 dBm");
        simulation.Hardware.PowerOff("generator");
        using (var wire = new Wire(simulation.Hardware.PortOf("matrix")))
        {
            wire.Ask("NONSENSE", "*OPC?");
        }

        var call = await DoctorAsync();

        Assert.Equal(2, call.Status);
        Assert.Matches("FAULT +spectrum +identity .*wrong model.*E5063A", call.Output);
        Assert.Matches($"FAULT +generator +identity .*{Address("generator")}.*refused", call.Output);
        Assert.Matches("FAULT +vna +settings .*SOUR1:POW was set to 10 but reads back 0", call.Output);
        Assert.Matches("FAULT +matrix +error queue .*-113", call.Output);
    }

    [Fact]
    public async Task Bench_that_another_program_drives_is_left_alone_whatever_its_data_folder()
    {
        var setup = scratch.Setup("real", speed: 1) with { NamedDataPath = scratch["elsewhere"] };
        await using var service = await setup.StartAsync();

        var call = await DoctorAsync();

        Assert.Equal((2, ""), (call.Status, call.Output));
        Assert.Contains("Another program on this computer is driving", call.Errors);
    }

    [Fact]
    public async Task Coil_that_the_IO_module_lacks_is_named()
    {
        scratch.Edit(Real, "pass: 10", "pass: 77");

        Assert.Matches("FAULT +bench +made safe .*address 77: no such address", (await DoctorAsync()).Output);
    }

    private string Address(string instrument) => $"127.0.0.1:{simulation.Hardware.PortOf(instrument)}";

    private Task<Cli> DoctorAsync() =>
        Cli.RunAsync("doctor", "--bench", "real", "--config", scratch.Config, "--data", scratch.Data);
}
