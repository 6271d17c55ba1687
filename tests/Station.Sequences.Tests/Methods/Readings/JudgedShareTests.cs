using Station.Sequences.Methods.Networks;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Tests.Methods.Readings;

public sealed class JudgedShareTests
{
    [Theory]
    [InlineData("radiation", 9000, 50e6, 21)] // hertz
    [InlineData("radiation", 9000, 1000, 1001)] // kilohertz, of which 17 lie in a band
    [InlineData("mains-voltage", 9, 2, 15000)] // kilohertz, of which 11 do
    [InlineData("radiation", 10, 1, 21)] // an honest scan that only touches the band
    [InlineData("radiation", 0.15, 0.03, 1030)] // one that touches it with 35 readings
    [InlineData("mains-voltage", 20, 500, 3)]
    public void Pass_on_a_stray_share_of_the_rows_is_an_error(string plan, double from, double step, int count)
    {
        var verdict = Scan(plan, from, step, count);

        Assert.Equal(Outcome.Error, verdict.Outcome);
        Assert.Contains($"of {count} readings can be judged", verdict.Reason);
    }

    [Theory]
    [InlineData("mains-voltage", 0.009, 1.5, 1001, 19)]
    [InlineData("oscillator-power", 10, 10, 300, 51)]
    [InlineData("input-voltage", 10, 15, 3, 1)]
    public void Scan_that_is_wider_than_the_bands_passes_and_says_what_it_covers(
        string plan, double from, double step, int count, int judged)
    {
        var verdict = Scan(plan, from, step, count);

        Assert.Equal((Outcome.Pass, judged), (verdict.Outcome, verdict.Covers!.Readings));
        Assert.Contains(verdict.Notes!, note => note.StartsWith("In no band", StringComparison.Ordinal));
    }

    [Fact]
    public void One_reading_in_a_band_can_still_fail() =>
        Assert.Equal(Outcome.Fail, Scan("radiation", 10, 1, 21, level: 25).Outcome);

    private static FileVerdict Scan(
        string plan, double from, double step, int count, double level = 5) =>
        Shipped.Plan($"gb13836-{plan}").Judge(Enumerable.Range(0, count)
            .Select(i => Invariant($"{from + (i * step)},{level}{(plan == "mains-voltage" ? ",0" : "")}")));
}
