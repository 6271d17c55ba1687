using Station.Fixtures.Benches;
using Station.Rf.Files;

namespace Station.Fixtures.Tests.Benches;

public sealed class BenchFileTests : IDisposable
{
    private const string File = "benches/sim-single.yaml";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("keysight-ena", "hp-8753", "is not one of keysight-ena, coppermountain-s2, rs-znb")]
    [InlineData("keysight-ena", "keysight-ena, address: \"127.0.0.1:5025\"", "a simulated bench has no addresses")]
    [InlineData("power: 0 dBm", "power: 0", "has no unit")]
    [InlineData("power: 0 dBm", "powr: 0 dBm", "unknown key \"powr\"")]
    [InlineData("step: 1 MHz, bandwidth: 1 kHz", "step: 7 MHz, bandwidth: 1 kHz", "divide the band evenly")]
    [InlineData("66-1000 MHz", "60-1000 MHz", "above the one before")]
    [InlineData("rf: 9", "rf: 9, channel: 2", "needs a withstand tester with several channels")]
    [InlineData("rf: 9", "rf: 8", "coil 8 is already used")]
    [InlineData("withstand: 8, rf: 9", "rf: 9", "\"withstand\" is missing")]
    [InlineData("load: 2104", "load: SP4TA=1", "not a channel of matrix")]
    [InlineData("load: 2104", "load: matrix-2/1101", "needs the instrument \"matrix-2\"")]
    [InlineData("[1101, 2101]", "[1101, 2101, 1201]", "one switch in two positions")]
    [InlineData("feedLoss: [5.72 dB", "feedLoss: [-5.72 dB", "positive figures")]
    public void Mistake_is_refused_by_line_and_cause(string old, string mistake, string cause)
    {
        var path = scratch.Edit(File, old, mistake)[$"config/{File}"];
        var line = System.IO.File.ReadAllLines(path).ToList().FindIndex(text => text.Contains(mistake)) + 1;

        var error = Assert.Throws<InputException>(() => BenchFile.Read(path));

        Assert.StartsWith($"{path}:{line}: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("sim-parallel", "chroma-19020", "has 8 channels, and this is socket 9 of its bank")]
    [InlineData("sim-hipot", "chroma-1905x", "several channels needs the instrument \"io\"")]
    public void Bench_that_a_parallel_tester_does_not_fit_is_refused(string bench, string model, string cause)
    {
        var path = scratch.Edit($"benches/{bench}.yaml", model, "tonghui-th9010")[$"config/benches/{bench}.yaml"];

        Assert.Contains(cause, Assert.Throws<InputException>(() => BenchFile.Read(path)).Message);
    }

    [Fact]
    public void Loss_table_is_linear_between_its_rows_and_does_not_reach_beyond_them()
    {
        var table = BenchFile.Read(scratch[$"config/{File}"]).Shielding!.Probes[0].Loss;

        Assert.Equal(21.5, table.At(600e6), 9);
        Assert.False(table.Covers(1001e6));
    }
}
