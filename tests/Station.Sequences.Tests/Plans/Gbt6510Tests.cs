using Station.Sequences.Methods.Networks;
using Station.Sequences.Records;

namespace Station.Sequences.Tests.Plans;

/// <summary>The templates' methods. The limits here suit the arithmetic, and are no standard's.</summary>
public sealed class Gbt6510Tests
{
    private const string Channel = "band=40-900 MHz; variation=3 dB; window=1 MHz; ripple=1 dB";

    private const string Carriers = "tvBand=40-900 MHz; tvMin=50 dBuV; tvMax=90 dBuV; fmBand=80-110 MHz; fmMin=30 dBuV;"
        + "fmMax=70 dBuV; difference=20 dB; window=50 MHz; windowDifference=7 dB; spacing=8 MHz;"
        + "adjacentDifference=1 dB";

    [Theory]
    [InlineData("isolation")]
    [InlineData("response")]
    [InlineData("carriers")]
    [InlineData("ratios")]
    public void Template_holds_no_figure_and_refuses_to_run(string name)
    {
        var plan = Shipped.Plan($"gbt6510-{name}");

        Assert.Empty(plan.Parameters);
        Assert.Equal(Outcome.Error, plan.Judge("a,100,1").Outcome);
        Assert.Matches(
            $@"is a template. Fill in[^$]*gbt6510-{name}.yaml:\d+: \w+: the .*, in MHz",
            plan.WhyNotOn(Shipped.Config.ReadBench("sim-single")));
    }

    [Fact]
    public void Half_filled_template_asks_for_the_rest() => Assert.Equal(
        ["isolation"], Shipped.Plan("gbt6510-isolation", "band=40-900 MHz").Blanks.Select(blank => blank.Name));

    [Fact]
    public void Isolation_is_the_least_attenuation_of_each_direction_and_condition()
    {
        var verdict = Shipped.Plan("gbt6510-isolation", "band=40-900 MHz; isolation=35 dB").Judge(
            "101,102,open,40,100,60", "101,102,open,900,100,66",
            "102,101,open,900,100,65", "101,102,terminated,40,90,40");

        Assert.Equal([34, 35, 50], verdict.Measurements.Select(each => each.Value));
        Assert.StartsWith("Outlet isolation at 101, 102, open, 40-900 MHz: 34.0 dB at 900 MHz", verdict.Reason);
    }

    [Fact]
    public void Response_is_held_against_the_vision_carrier_and_within_every_window()
    {
        // The steepest megahertz runs from 100.5, at 70.5 dBuV between two readings, to 101.5.
        var verdict = Response("99.5,69", "100,70", "101,71", "101.5,72.5", "102.5,72");

        Assert.Equal([("channel-response", 2.5), ("channel-ripple", 2)], Figures(verdict));
        Assert.Equal([Outcome.Pass, Outcome.Fail], verdict.Measurements.Select(each => each.Outcome));
    }

    [Theory]
    [InlineData("100.5,70", "101,70", "needs a reading at 100 MHz")]
    [InlineData("100,70", "100,70", "and others beside it")]
    [InlineData("100,70", "106,70", "in steps of 1 MHz or less")]
    public void Response_that_is_too_thinly_read_is_an_error_not_a_flat_one(string one, string other, string cause)
    {
        var verdict = Response(one, other);

        Assert.Equal(Outcome.Error, verdict.Outcome);
        Assert.Contains(cause, verdict.Reason);
    }

    [Fact]
    public void Carrier_ten_kilohertz_off_its_channel_is_still_a_neighbour_and_a_lone_one_is_listed()
    {
        var verdict = Shipped.Plan("gbt6510-carriers", Carriers).Judge(
            "a,tv,471.25,70", "a,tv,479.26,76", "b,tv,100,70");

        Assert.StartsWith("Adjacent level difference at a", verdict.Reason);
        Assert.Contains("adjacent-level-difference.b.40-900", verdict.NotJudged);
    }

    [Fact]
    public void Carriers_differ_overall_in_any_window_and_from_their_neighbours()
    {
        var verdict = Shipped.Plan("gbt6510-carriers", Carriers).Judge(
            "a,tv,112.25,70", "a,TV,120.25,71.5", "a,tv,162.25,64", "a,tv,800.25,82", "a,fm,100,31");

        Assert.Equal(
            [
                ("vision-level", 82), ("sound-level", 31), ("level-difference", 18), ("window-level-difference", 7.5),
                ("adjacent-level-difference", 1.5),
            ],
            Figures(verdict));
    }

    [Fact]
    public void Carrier_of_an_unknown_service_is_not_passed_over() => Assert.Equal(
        "typed:2: service \"tvv\" is not one of tv, fm",
        Shipped.Plan("gbt6510-carriers", Carriers).Judge("a,tv,112.25,70", "a,tvv,120.25,10").Reason);

    [Fact]
    public void Ratios_are_minima_and_distortions_are_maxima_either_way()
    {
        var plan = Shipped.Plan(
            "gbt6510-ratios",
            "band=40-900 MHz; carrierToNoise=1 dB; intermodulation=2 dB; compositeBeat=3 dB; crossModulation=4 dB;"
            + "hum=5 dB; differentialGain=6 %; differentialPhase=7°; echo=8 %; chromaDelay=9 ns");

        var within = plan.Judge("a,100,2,3,4,5,6,5,-6,7,-8");
        var beyond = plan.Judge("a,100,0,1,2,3,4,7,-8,9,-10");

        Assert.Equal(Enumerable.Repeat<double?>(1, 9), within.Measurements.Select(each => each.Margin));
        Assert.Equal(Enumerable.Repeat<double?>(-1, 9), beyond.Measurements.Select(each => each.Margin));
    }

    private static FileVerdict Response(params string[] rows) =>
        Shipped.Plan("gbt6510-response", Channel).Judge(rows.Select(row => $"a,100,{row}"));

    private static IEnumerable<(string, double)> Figures(FileVerdict verdict) =>
        verdict.Measurements.Select(each => (each.Quantity, each.Value!.Value));
}
