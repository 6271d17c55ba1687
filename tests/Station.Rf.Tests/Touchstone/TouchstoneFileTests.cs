using System.Numerics;
using System.Text;
using CsCheck;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Rf.Touchstone;

namespace Station.Rf.Tests.Touchstone;

public sealed class TouchstoneFileTests : IDisposable
{
    private const string TwoPort =
        "! 测量 é\n# MHz S RI R 75\n5 0.11 0 0.21 0 0.12 0 0.22 0\n6.5 0.1 0 0.2 0 0.3 0 0.4 0.5\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Two_port_lists_S21_before_S12()
    {
        var network = Read("a.s2p", TwoPort);

        Assert.Equal([5e6, 6.5e6], network.Hertz);
        Assert.Equal((0.21, 0.12), (network[1, 0][0].Real, network[0, 1][0].Real));
    }

    [Theory]
    [InlineData("12_21", 0.3)]
    [InlineData("21_12", 0.2)]
    public void Version_2_names_its_two_port_order(string order, double s21)
    {
        var network = Read("a.ts", $"""
            [Version] 2.1
            # Hz S RI
            [Number of Ports] 2
            [Two-Port Data Order] {order}
            [Begin Information]
            anything [at all]
            [End Information]
            [Network Data]
            1 0.1 0 0.2 0 0.3 0 0.4 0
            [End]
            """);

        Assert.Equal(s21, network[1, 0][0].Real);
    }

    [Theory]
    [InlineData("Upper", "1 11 0 12 0 13 0\n22 0 23 0\n33 0")]
    [InlineData("Lower", "1 11 0\n12 0 22 0\n13 0 23 0 33 0")]
    public void Triangular_matrix_is_mirrored(string format, string data)
    {
        var network = Read("a.ts", $"[Version] 2.0\n# Hz S RI\n[Number of Ports] 3\n[Matrix Format] {format}\n{data}");

        Complex[][] mirrored = [network[0, 2], network[2, 0], network[1, 2], network[2, 1]];
        Assert.Equal([13, 13, 23, 23], mirrored.Select(s => s[0].Real));
    }

    // 150 ohms reflects (150 - 50) / (150 + 50) in a 50-ohm system.
    [Theory]
    [InlineData("a.s1p", "# Hz Z RI R 50\n1 3 0")]
    [InlineData("a.y1p", "# Hz Y RI R 50\n1 0.333333333333 0")]
    [InlineData("a.ts", "[Version] 2.0\n# Hz Z RI R 50\n[Number of Ports] 1\n1 150 0")]
    [InlineData("a.ts", "[Version] 2.0\n# Hz Y RI R 50\n[Number of Ports] 1\n1 0.00666666666667 0")]
    public void Z_and_Y_are_normalised_in_version_1_only(string name, string text) =>
        Assert.Equal(0.5, Read(name, text)[0, 0][0].Real, 9);

    [Fact]
    public void Options_come_in_any_order_and_may_give_a_reference_for_each_port()
    {
        var network = Read("a.S2P", "#r 50 75 db khz\n1 -20 90 0 0 0 0 0 0");

        Assert.Equal([50, 75], network.ReferenceOhms);
        Assert.Equal((1e3, 0.1), (network.Hertz[0], Math.Round(network[0, 0][0].Imaginary, 12)));
    }

    [Fact]
    public void Frequency_may_repeat_where_two_segments_meet() =>
        Assert.Equal(3, Read("a.s1p", "# MHz S RI\n1 0.1 0\n2 0.1 0\n2 0.2 0").Points);

    [Theory]
    [InlineData("DB", "9.91e37 0")]
    [InlineData("DB", "-9.9e37 0")]
    [InlineData("DB", "759.92 0")]
    [InlineData("MA", "0.1 9.91E+37")]
    [InlineData("RI", "nan 0")]
    [InlineData("RI", "0 -inf")]
    public void Scpi_stand_ins_are_not_numbers_in_any_format(string format, string pair) =>
        Assert.False(Loss.IsNumber(Read("a.s1p", $"# MHz S {format}\n1 {pair}")[0, 0][0]));

    [Theory]
    [InlineData("", 1, "no option line")]
    [InlineData("# MHz S DB\n", 1, "no data")]
    [InlineData("1 0 0 0 0 0 0 0 0", 1, "before the option line")]
    [InlineData("# MHz S XY\n", 1, "\"XY\" is no option")]
    [InlineData("# MHz H MA\n", 1, "H-parameters")]
    [InlineData("# MHz S DB R 0\n", 1, "not a reference impedance")]
    [InlineData("# MHz\n1 0 0 0 0 0 0 0\n2 0 0 0 0 0 0 0 0", 2, "8 numbers where a 2-port file has 9")]
    [InlineData("# MHz\n1 0 0 0 0 0 0\n2 0 0 0 0 0 0 0 0", 2, "7 numbers")]
    [InlineData("# MHz\n1 0 0 0 0 0 0 0 0\n2 0 0", 3, "3 numbers")]
    [InlineData("# MHz\n2 0 0 0 0 0 0 0 0\n1 0 0 0 0 0 0 0 0", 3, "must rise")]
    [InlineData("# MHz\n1 0 0 0 0.5x 0 0 0 0", 2, "\"0.5x\" is not a number")]
    [InlineData("# MHz\n1,000 0.5 0 0 0 0 0 0 0", 2, "mix decimal points and commas")]
    [InlineData("[Version] 2.0\n#\n[Number of Frequencies] 2\n1 0 0 0 0 0 0 0 0", 4, "is 2, but the file has 1")]
    [InlineData("[Version] 2.0\n#\n[Mixed-Mode Order] D1,2", 3, "mixed-mode")]
    public void Broken_file_is_refused_by_line_and_cause(string text, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read("a.s2p", text));

        Assert.StartsWith($"{scratch["a.s2p"]}:{line}: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("gbk", false, "\r")]
    [InlineData("iso-8859-1", false, "\n")]
    public void Encoding_and_line_ending_make_no_difference(string name, bool marked, string ending)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var text = encoding.GetBytes(TwoPort.Replace("\n", ending));
        File.WriteAllBytes(scratch["a.s2p"], [.. marked ? encoding.Preamble : [], .. text]);

        Assert.Equal(new Complex(0.4, 0.5), TouchstoneFile.Read(scratch["a.s2p"])[1, 1][1]);
    }

    [Theory]
    [InlineData("Outlet 7, after repair\n# MHz S RI\n\n 6.5\t0.4\t0.5 \n")]
    [InlineData("# MHz S RI R 75,0\n6,5 0,4 0,5")]
    [InlineData("# MHz S RI;;\n6,5;0,4;0,5;")]
    [InlineData("# MHz S RI\n6.5,0.4,0.5")]
    [InlineData("# MHz S RI\n6.5, 0.4, 0.5")]
    public void Titles_separators_and_decimal_commas_make_no_difference(string text)
    {
        var network = Read("a.s1p", text);

        Assert.Equal((6.5e6, new Complex(0.4, 0.5)), (network.Hertz[0], network[0, 0][0]));
    }

    [Fact]
    public void What_is_written_reads_back_for_any_port_count_and_references() =>
        Gen.Select(Gen.Int[1, 9], Gen.Bool, Gen.Int).Sample(
            (ports, differ, seed) =>
            {
                var random = new Random(seed);
                var references = Enumerable.Range(0, ports).Select(port => differ ? 50.0 + port : 75);
                var network = new Network([1e6, 2e6], [.. references]);
                var cells = Enumerable.Range(0, ports * ports).Select(i => (To: i / ports, From: i % ports)).ToList();
                foreach (var (to, from) in cells)
                {
                    network[to, from][1] = new Complex(random.NextDouble(), -random.NextDouble());
                }

                var text = Encoding.UTF8.GetBytes(TouchstoneFile.Write(network, "a comment\n# with a second line"));
                var read = new TouchstoneParser($"a.s{ports}p").Parse(text).Network;

                Assert.Equal(network.ReferenceOhms, read.ReferenceOhms);
                Assert.All(cells, cell =>
                    Assert.True((network[cell.To, cell.From][1] - read[cell.To, cell.From][1]).Magnitude < 1e-9));
            },
            seed: "0N0XIzNsQ0O2");

    private Network Read(string name, string text) => TouchstoneFile.Read(scratch.Write(name, text));
}
