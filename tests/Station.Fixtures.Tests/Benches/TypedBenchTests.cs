using System.Text;
using System.Text.RegularExpressions;
using Station.Fixtures.Benches;
using Station.Rf.Files;

namespace Station.Fixtures.Tests.Benches;

public sealed class TypedBenchTests : IDisposable
{
    private const string Passives = "config/benches/sim-passives.yaml";
    private const string Clamp = "config/benches/sim-clamp.csv";

    private readonly Scratch scratch = new();

    private string Text => File.ReadAllText(scratch[Passives]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Savings.All), MemberType = typeof(Savings))]
    public void Bench_and_loss_table_read_the_same_however_they_were_saved(string way)
    {
        scratch.Save(Clamp, File.ReadAllText(scratch[Clamp]), way);

        AssertAsShipped(scratch.Save(Passives, Text, way));
    }

    [Theory]
    [InlineData(@"(?<=\d)\.(?=\d)", ",")]
    [InlineData(@"(?<=\d), (?=\d{4}[,\]])", ",")]
    [InlineData(", ", "; ")]
    [InlineData(", ", "，")]
    [InlineData(": ", "：")]
    [InlineData(": ", ":\t")]
    [InlineData("(?m)(?<=^ *)  ", "\t")]
    [InlineData("(?m)(?<=^ *)  ", "\u3000")]
    public void Bench_reads_the_same_however_it_was_typed(string pattern, string typed) =>
        AssertAsShipped(scratch.Write(Passives, Regex.Replace(Text, pattern, typed)));

    [Theory]
    [InlineData("frequency_mhz,loss_db\n30,17\n30,18", "sim-clamp.csv:3: this frequency is in the table already")]
    [InlineData("frequency_mhz,loss_db\n30,-17", "sim-clamp.csv:2: write losses and gains as positive figures")]
    [InlineData("frequency_mhz,gain_db\n30,17", "sim-clamp.csv:1: there is no column loss_db")]
    public void Mistake_in_a_loss_table_names_both_files(string table, string message)
    {
        scratch.Write(Clamp, table);

        var error = Assert.Throws<InputException>(() => BenchFile.Read(scratch[Passives]));

        Assert.Matches($@"sim-passives.yaml:\d+: .*{message}", error.Message);
    }

    [Fact]
    public void Setting_without_its_colon_is_not_taken_for_a_title()
    {
        var path = scratch.Write(Passives, $"calibrateEvery 1 d\n{Text}");

        Assert.Contains(":1: a colon is missing", Assert.Throws<InputException>(() => BenchFile.Read(path)).Message);
    }

    [Fact]
    public Task Mutated_bench_is_read_or_refused_by_name()
    {
        var path = scratch["config/benches/sim-single.yaml"];
        var valid = Encoding.UTF8.GetBytes(File.ReadAllText(path));
        return Mutations.AssertReadOrRefusedAsync(path, valid, count: 600, () => BenchFile.Read(path));
    }

    private static void AssertAsShipped(string path)
    {
        var bench = BenchFile.Read(path);

        Assert.Equal((9, 399), (bench.Connectors.Count, bench.Network!.Sweep.Hertz.Length));
        Assert.Equal(3, bench.Connectors[7][ConnectorUse.Vna2].Length);
        Assert.Equal(5.72 + 3.8, bench.Shielding!.FeedLosses.Sum(loss => loss.At(1750e6)), precision: 9);
        Assert.Equal((18 + 16.5) / 2, bench.Screening!.Clamp!.Loss.At(200e6), precision: 9);
    }
}
