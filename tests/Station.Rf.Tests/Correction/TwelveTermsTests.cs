using System.Numerics;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Rf.Touchstone;

namespace Station.Rf.Tests.Correction;

/// <summary>
/// Against real raw SOLT sweeps (ZiadHatab/srm-calibration), as scikit-rf and the kit's maker correct them.
/// </summary>
public sealed class TwelveTermsTests
{
    [Theory]
    [InlineData("mismatch", 0)]
    [InlineData("mismatch", 1)]
    [InlineData("offsetshort", 0)]
    [InlineData("offsetshort", 1)]
    public void Verification_standard_corrects_to_what_scikit_rf_and_its_maker_give(string standard, int port)
    {
        var raw = Read($"raw_{standard}_p{port + 1}.s2p");
        var corrected = PortTermsOf(port).Correct(raw[port, port]);

        var upTo1Ghz = raw.Hertz.Count(hertz => hertz <= 1e9 + 1);
        var published = Read($"published_{standard}.s1p").At(raw.Hertz)[0, 0];
        Assert.InRange(Difference(corrected, Read($"skrf_corrected_{standard}.s2p")[port, port]), 0, 1e-6);
        Assert.InRange(Difference(corrected[..upTo1Ghz], published), 0, 0.0021);
        Assert.InRange(Difference(raw[port, port][..upTo1Ghz], published), 0.05, 2);
    }

    [Fact]
    public void Two_port_seen_through_the_same_errors_corrects_to_its_true_values()
    {
        var read = Read("raw_thru.s2p");
        var thru = Read("def_thru.s2p").At(read.Hertz);
        var none = new Complex[read.Points];
        var terms = new TwelveTerms(
            DirectionTerms.Solve(PortTermsOf(0), thru, read, from: 0, none),
            DirectionTerms.Solve(PortTermsOf(1), thru, read, from: 1, none));

        var corrected = terms.Correct(Read("embedded_twoport_raw.s2p"));
        var truth = Read("embedded_twoport_true.s2p");

        Assert.All([(0, 0), (0, 1), (1, 0), (1, 1)], ((int To, int From) s) =>
            Assert.InRange(Difference(corrected[s.To, s.From], truth[s.To, s.From]), 0, 1e-6));
    }

    [Fact]
    public void Real_thru_that_is_taken_as_unknown_comes_out_as_its_maker_describes_it()
    {
        var read = Read("raw_thru.s2p");

        var solved = SolvedThru.Of(PortTermsOf(0), PortTermsOf(1), read, new Network(read.Hertz, 2, 50));

        var described = Read("def_thru.s2p").At(read.Hertz);
        var upTo3Ghz = read.Hertz.Count(hertz => hertz <= 3e9);
        Assert.InRange(Difference(solved.Network[1, 0][..upTo3Ghz], described[1, 0]), 0, 0.003);
    }

    private static PortTerms PortTermsOf(int port) => PortTerms.Solve(
    [
        .. from standard in new[] { "open", "short", "match" }
           let raw = Read($"raw_{standard}_p{port + 1}.s2p")
           select (Read($"def_{standard}.s1p").At(raw.Hertz)[0, 0], raw[port, port]),
    ]);

    private static Network Read(string name) => TouchstoneFile.Read(Path.Combine(Outside.Data("calibration"), name));

    private static double Difference(Complex[] a, Complex[] b) => a.Zip(b, (x, y) => (x - y).Magnitude).Max();
}
