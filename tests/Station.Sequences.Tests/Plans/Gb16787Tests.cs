using Station.Sequences.Methods.Readings;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Sequences.Tests.Plans;

public sealed class Gb16787Tests
{
    private static readonly Plan Radiation = Shipped.Plan("gb16787-radiation");
    private static readonly Plan Survey = Shipped.Plan("gb16787-survey", "lower=20 dBuV; upper=40 dBuV");

    [Theory]
    [InlineData("30,12,8,7", 20, Outcome.Pass)]
    [InlineData("1000,12.001,8,7", 20.001, Outcome.Fail)]
    [InlineData("100,-5,6,70", 21, Outcome.Fail)]
    [InlineData("100,18,6.5,3", 17.1405, Outcome.Pass)] // 20 lg(3/7) = −7.3595
    public void Power_is_U_plus_K_plus_20_lg_d_over_7(string row, double dbpw, Outcome outcome)
    {
        var power = Radiation.Judge(Enumerable.Repeat($"gate,{row}", 3)).Measurements.Single();

        Assert.Equal(dbpw, power.Value!.Value, tolerance: 1e-4);
        Assert.Equal((outcome, "dBpW", 20), (power.Outcome, power.Unit, power.Max));
    }

    [Fact]
    public void Each_place_and_frequency_is_judged_by_its_own_median()
    {
        var verdict = Radiation.Judge(
            [
                .. Rows("gate,100", 50, 19), .. Rows("yard,100", 1, 20, 22, 23),
                .. Rows("gate,200", 5, 7, 6), .. Rows("GATE,100.0", 10),
            ]);

        Assert.Equal(
            [("gate", 100, 19), ("yard", 100, 21), ("gate", 200, 6)],
            verdict.Measurements.Select(each => (each.Place!, (int)each.AtMHz!, (int)each.Value!)));
        Assert.Equal(
            "Radiated power at yard, 30-1000 MHz: 21.00 dBpW at 100 MHz, limit 20 dBpW or less", verdict.Reason);
    }

    [Theory]
    [InlineData("gate,100,1,0,7", 2, "needs 3 readings, not 2")]
    [InlineData("gate,100,99,0,0", 3, "typed:1: level_dbuv + antenna_factor_db + 20 * lg(distance_m / 7) gives no")]
    [InlineData("gate,1000.001,1,0,7", 3, "no reading lies in any band")]
    [InlineData("gate,29.999,1,0,7", 3, "no reading lies in any band")]
    public void Readings_that_prove_nothing_give_an_error(string row, int count, string cause)
    {
        var verdict = Radiation.Judge(Enumerable.Repeat(row, count));

        Assert.Equal(Outcome.Error, verdict.Outcome);
        Assert.Contains(cause, verdict.Reason);
    }

    [Theory]
    [InlineData(100, 9, Outcome.Pass, null)]
    [InlineData(101, 10, Outcome.Pass, null)]
    [InlineData(100, 10, Outcome.Fail, "Samples over threshold at north: 10.00 %, limit under 10 %")]
    [InlineData(99, 0, Outcome.Error, "Samples over threshold at north: it needs 100 samples, not 99")]
    public void Area_complies_when_under_a_tenth_of_100_samples_exceed_the_lower_threshold(
        int samples, int over, Outcome outcome, string? reason)
    {
        var verdict = Survey.Judge(Samples("north", samples, over));

        Assert.Equal((outcome, reason), (verdict.Outcome, verdict.Reason));
    }

    [Fact]
    public void Survey_gives_each_area_and_the_whole_network_and_lists_the_leaks()
    {
        var verdict = Survey.Judge(
            [.. Samples("north", 98, 0), "north,pole 7,40.1", "north,pole 8,40", .. Samples("south", 300, 6)]);

        Assert.Equal(Outcome.Pass, verdict.Outcome);
        Assert.Equal(
            [("north", 2), ("south", 2), (null, 2)],
            verdict.Measurements.Select(each => (each.Place, each.Value ?? 0)));
        Assert.Equal(new SurveyLeak("north", "pole 7", 40.1), verdict.Leaks!.Single());
    }

    [Theory]
    [InlineData(1, Outcome.Fail)]
    [InlineData(2, Outcome.Error)]
    public void Area_is_not_failed_by_a_receiver_whose_noise_exceeds_one_in_100(int noisy, Outcome outcome) =>
        Assert.Equal(outcome, Survey.Judge([.. Samples("north", 100, 10), .. Samples("Noise", 100, noisy)]).Outcome);

    [Theory]
    [InlineData("20,100,100", 20, Outcome.Pass)]
    [InlineData("12,100,90", 22, Outcome.Fail)]
    public void Single_leak_is_the_substituted_power_as_it_would_be_at_the_highest_signal(
        string row, double dbpw, Outcome outcome)
    {
        var leak = Shipped.Plan("gb16787-leak").Judge(Enumerable.Repeat($"pole 7,100,{row}", 3)).Measurements.Single();

        Assert.Equal((dbpw, outcome), (leak.Value, leak.Outcome));
    }

    /// <summary>With no antenna factor and at 7 m, the level is the power.</summary>
    private static IEnumerable<string> Rows(string place, params int[] levels) =>
        levels.Select(level => $"{place},{level},0,7");

    /// <summary>The quiet ones lie on the threshold, which they do not exceed.</summary>
    private static IEnumerable<string> Samples(string area, int count, int over) =>
        Enumerable.Range(0, count).Select(i => $"{area},{i} m,{(i < over ? "20.1" : "20")}");
}
