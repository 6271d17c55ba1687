using Station.Fixtures.Benches;
using Station.Host.Simulation;
using Station.Sequences.Records;

namespace Station.Host.Tests.Instruments;

public sealed class EveryModelTests
{
    private static readonly string[] Racks =
    [
        "keysight-ena keysight-34980a chroma-1905x rs-smb100a rs-fsv",
        "coppermountain-s2 minicircuits-rc gwinstek-gpt9000 rigol-dsg3000 rigol-dsa800",
        "rs-znb minicircuits-zt tonghui-th9320 siglent-ssa3000x",
        "siglent-sna5000a chroma-19020",
        "keysight-ena tonghui-th9010",
    ];

    public static TheoryData<string> AllRacks => [.. Racks];

    [Fact]
    public void Racks_hold_every_model() => Assert.Empty(
        new[]
        {
            InstrumentRole.Vna, InstrumentRole.Matrix, InstrumentRole.Hipot, InstrumentRole.Generator,
            InstrumentRole.Spectrum,
        }
        .SelectMany(role => Models.Of(role).Select(row => row.Data))
        .Except(Racks.SelectMany(rack => rack.Split(' '))));

    [Theory]
    [MemberData(nameof(AllRacks))]
    public async Task Doctor_and_a_whole_test_pass_with_the_model_s_habits_and_an_untidy_link(string rack)
    {
        using var scratch = new Scratch().WithOnePlan();
        foreach (var model in rack.Split(' '))
        {
            scratch.UseModel(model);
        }

        var setup = scratch.Setup();
        using var hardware = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        hardware.Hardware.StrideThroughDwells();
        foreach (var instrument in setup.Bench.Instruments.Where(each => each.Profile is not null))
        {
            var quirks = hardware.Hardware.QuirksOf(instrument.Name);
            (quirks.SendsBlankLines, quirks.OmitsLineFeedAfterBlock) = (true, true);
        }

        var doctor = await Cli.RunAsync("doctor", "--config", scratch.Config, "--speed", "100");
        await using var station = await setup.StartAfreshAsync(hardware);
        var record = await station.TestAsync("TVDP-1");

        Assert.True(doctor.Status == 0, doctor.Output + doctor.Errors);
        Assert.True(record.Outcome == Outcome.Pass, record.Reason);
        Assert.Contains(record.Measurements, each => each.Quantity == "shielding");
        Assert.Equal(rack.Split(' ')[0], record.Profiles!["vna"].Name);
        station.AssertSafe();
    }
}
