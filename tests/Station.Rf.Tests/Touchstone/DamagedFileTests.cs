using System.Text;
using Station.Rf.Files;
using Station.Rf.Touchstone;

namespace Station.Rf.Tests.Touchstone;

public sealed class DamagedFileTests : IDisposable
{
    private const string Version1 = """
        ! 一楼
        # MHz S DB R 75
        5 -20 0 -0.5 10 -0.5 10 -21 0
        6.5 -19 0 -0.6 20 -0.6 20 -22 0
        5 1.5 0.2 30 0.4
        """;

    private const string Version2 = """
        [Version] 2.0
        # GHz Z RI R 50
        [Number of Ports] 3
        [Number of Frequencies] 2
        [Reference] 50 75
        75
        [Matrix Format] Lower
        [Network Data]
        1 60 1
        5 2 70 3
        4 1 6 2 80 0
        2 61 1
        5 2 71 3
        4 1 6 2 81 0
        [End]
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Savings.All), MemberType = typeof(Savings))]
    public void File_reads_the_same_however_it_was_saved(string way)
    {
        var network = TouchstoneFile.Read(scratch.Save("a.S2P", Version1, way));

        Assert.Equal([5e6, 6.5e6], network.Hertz);
        Assert.Equal(0.1, network[0, 0][0].Real, precision: 12);
    }

    [Theory]
    [InlineData("a.s2p", Version1)]
    [InlineData("a.ts", Version2)]
    public Task Mutated_file_is_read_or_refused_by_name(string name, string text) => Mutations.AssertReadOrRefusedAsync(
        scratch[name], Encoding.UTF8.GetBytes(text), count: 1500, () => TouchstoneFile.Read(scratch[name]));

    [Fact]
    public void File_over_a_stated_limit_is_refused()
    {
        using (var sparse = File.Create(scratch["huge.s2p"]))
        {
            sparse.SetLength((256L * 1024 * 1024) + 1);
        }

        scratch.Write("wide.s129p", "# MHz\n1 0 0");
        scratch.Write("long.s1p", $"# MHz RI\n{string.Concat(Enumerable.Repeat("1 0 0\n", 1_000_001))}");

        Assert.Contains("up to 256 MB", Refusal("huge.s2p"));
        Assert.Contains("129 ports are more than the 128", Refusal("wide.s129p"));
        Assert.Contains(":1000002: a file may have 1000000 frequencies", Refusal("long.s1p"));
    }

    [Theory]
    [InlineData("一楼", 936)]
    [InlineData("八咎故寄八咎", 936)]
    [InlineData("Größe", 1252)]
    [InlineData("Estação 5 µV", 1252)]
    [InlineData("Зеленоград", 65001)]
    [InlineData("一楼 café", 65001)]
    public void Short_name_is_read_in_the_code_page_it_was_saved_in(string name, int codePage)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;

        Assert.Equal($"{name},1", TextFile.Decode(encoding.GetBytes($"{name},1")).Text);
    }

    private string Refusal(string name) =>
        Assert.Throws<InputException>(() => TouchstoneFile.Read(scratch[name])).Message;
}
