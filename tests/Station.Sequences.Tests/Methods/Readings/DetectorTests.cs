using Station.Sequences.Methods.Networks;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Sequences.Tests.Methods.Readings;

/// <summary>From 0.5 to 5 MHz, table 1 of GB 13836-2000 allows 56 dBµV quasi-peak and 46 dBµV average.</summary>
public sealed class DetectorTests
{
    private const string All = "Frequency (MHz),MaxPeak (dBµV),QuasiPeak (dBµV),CAverage (dBµV)";

    private static readonly Plan Mains = Shipped.Plan("gb13836-mains-voltage");

    [Fact]
    public void Peak_within_both_limits_proves_a_pass_as_an_upper_bound()
    {
        var verdict = Judge("frequency_mhz,peak_dbuv|1,40|2,46");

        Assert.Equal(Outcome.Pass, verdict.Outcome);
        Assert.Equal(
            [(56, 46, Bound.Upper), (46, 46, Bound.Upper)],
            verdict.Measurements.Select(each => (each.Max ?? 0, each.Value ?? 0, each.Bound ?? Bound.Lower)));
    }

    [Theory]
    [InlineData("frequency_mhz,peak_dbuv|1,40|2,46.1", "the peak of 46.10 dBuV at 2 MHz")]
    [InlineData("frequency_mhz,quasi_peak_dbuv|2,50", "the quasi-peak of 50.00 dBuV at 2 MHz")]
    [InlineData("frequency_mhz,average_dbuv|2,10", "no reading of quasi_peak_dbuv")]
    [InlineData($"{All}|1,70,50,40|2,60,,", "the peak of 60.00 dBuV at 2 MHz")]
    [InlineData($"{All}|1,70,50,40|2,60,,40", "it needs quasi_peak_dbuv")]
    [InlineData($"{All}|0.996,58,,|1,70,50,40|1.004,58,,|1.1,58,,", "at 1.1 MHz")]
    public void Limit_that_no_detector_settles_is_an_error_and_never_a_fail(string rows, string cause)
    {
        var verdict = Judge(rows);

        Assert.Equal((Outcome.Error, "invalid.wrong-detector"), (verdict.Outcome, verdict.ReasonCode));
        Assert.Contains(cause, verdict.Reason);
    }

    [Theory]
    [InlineData($"{All}|0.992,57,,|0.996,58,,|1,70,55,45|1.004,58,,|1.008,57,,|1.012,57,,|2,30,,", Outcome.Pass)]
    [InlineData($"{All}|1,70,56.1,45|2,90,,", Outcome.Fail)]
    [InlineData($"{All}|1,---,55,---|1.3,---,---,45", Outcome.Pass)]
    [InlineData("FREQUENCY (MHZ),QUASIPEAK (DBΜV),AVERAGE (DBΜV)|---,---,---|1,55,45", Outcome.Pass)]
    [InlineData($"{All}|1,Over,55,45", Outcome.Pass)]
    [InlineData("Freq,Level,Detector|MHz,dBuV|1,55,QP|1,45,AV|1,70,Peak", Outcome.Pass)]
    [InlineData("Freq,Level,Detector|MHz,dBuV|1,55,QP|1,47,AV", Outcome.Fail)]
    [InlineData("Freq.,Level (dBuV),,Limit (dBuV),|(MHz),QP,AV,QP,AV|1,55,45,56,46", Outcome.Pass)]
    [InlineData("Freq.,Limit (dBuV),,Level (dBuV),|(MHz),QP,AV,QP,AV|1,56,46,55,47", Outcome.Fail)]
    public void Emission_that_was_read_again_is_judged_by_the_limit_s_own_detector(string rows, Outcome outcome)
    {
        var verdict = Judge(rows);

        Assert.Equal(outcome, verdict.Outcome);
        Assert.All(verdict.Measurements, each => Assert.Null(each.Bound));
    }

    [Fact]
    public void Final_list_says_where_it_has_a_quasi_peak_over_the_average_limit_and_no_average()
    {
        var verdict = Judge($"{All}|1,,50,40|10,,55,");

        Assert.Equal(Outcome.Pass, verdict.Outcome);
        Assert.Contains("average-voltage.5-30", verdict.NotJudged);
        Assert.Contains("55.00 dBuV at 10 MHz", verdict.Notes!.Single());
    }

    [Theory]
    [InlineData($"{All}|1,,50,40|2,---,---,---")]
    [InlineData("Freq,Level,Detector|MHz,dBuV|1,45,QP|2,99,RMS")]
    [InlineData("Freq,Level,Detector|MHz,dBuV|1,45,QP|2,,QP")]
    public void Row_with_no_reading_by_any_known_detector_is_refused(string rows) =>
        Assert.Contains("has no value in this row", Judge(rows).Reason);

    [Theory]
    [InlineData("gb13836-mains-voltage", "Frequency (MHz),Peak (dBm)|1,-70", 36.9897)] // 1 mW in 50 Ω is 106.99 dBµV
    [InlineData("gb13836-input-voltage", "Frequency (MHz),Level (dBm)|100,-70", 38.7506)] // and in 75 Ω 108.75
    [InlineData("gb13836-radiation", "Frequency (MHz),Level (dBm)|100,-75", 15)]
    public void Dbm_is_converted_at_the_impedance_that_the_plan_states(string plan, string rows, double level) =>
        Assert.Equal(level, Shipped.Plan(plan).Judge(rows.Split('|')).Measurements[0].Value!.Value, tolerance: 1e-4);

    [Fact]
    public void Dbm_is_refused_where_the_plan_has_only_the_default_impedance() => Assert.Contains(
        "nothing states the impedance",
        Shipped.Plan("gb16787-radiation")
            .Judge("location,frequency_mhz,level_dbm,antenna_factor_db,distance_m", "gate,100,-99,1,7")
            .Reason);

    private static FileVerdict Judge(string rows) => Mains.Judge(rows.Split('|'));
}
