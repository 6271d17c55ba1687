using Station.Sequences.Limits;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Tests.Methods.Networks;

/// <summary>The rules of judgement in docs/plans.md, on sweeps small enough to work by hand.</summary>
public sealed class JudgementTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Shared_band_edge_takes_the_stricter_limit()
    {
        var limits = "{ band: 10-20 MHz, max: 1 dB }, { band: 20-30 MHz, max: 2 dB }";

        var verdict = Judge("insertion-loss", limits, (10, 0.5), (20, 1.5), (30, 0.5));

        Assert.Equal([Outcome.Fail, Outcome.Pass], verdict.Measurements.Select(each => each.Outcome));
        Assert.Equal("Insertion loss A-B, 10-20 MHz: 1.5 dB at 20 MHz, limit 1 dB or less", verdict.Reason);
    }

    [Fact]
    public void Edge_between_two_points_is_interpolated_in_dB_and_judged()
    {
        var verdict = Judge("isolation", "{ band: 10-24 MHz, min: 26 dB }", (10, 40), (20, 30), (30, 10));

        var result = verdict.Measurements.Single();
        Assert.Equal(22, result.Value!.Value, precision: 9);
        Assert.Equal(24, result.AtMHz);
        Assert.Equal(-4, result.Margin!.Value, precision: 9);
    }

    [Fact]
    public void Band_that_lies_wholly_between_two_points_is_judged_at_its_edges()
    {
        var verdict = Judge("isolation", "{ band: 12-14 MHz, min: 1 dB }", (10, 30), (20, 20));

        Assert.Equal(26, verdict.Measurements.Single().Value!.Value, precision: 9);
    }

    [Fact]
    public void Frequency_in_no_band_is_not_judged_and_one_hertz_off_counts_as_on_the_edge()
    {
        var verdict = Judge("isolation", "{ band: 10-20 MHz, min: 26 dB }", (10.0000009, 26), (20, 26), (21, 9.91e37));

        Assert.Equal(Outcome.Pass, verdict.Outcome);
    }

    [Fact]
    public void Failing_value_is_never_shown_as_equal_to_its_limit()
    {
        var verdict = Judge("isolation", "{ band: 10-20 MHz, min: 60 dB }", (10, 59.9996), (20, 70));

        Assert.Contains(": 59.9996 dB at 10 MHz", verdict.Reason);
        Assert.Equal("59.9996 dB", Wording.Value(verdict.Measurements[0]));
    }

    [Theory]
    [InlineData(26.4, Outcome.Fail, false)]
    [InlineData(26.5, Outcome.Pass, true)]
    [InlineData(27.6, Outcome.Pass, false)]
    public void Guard_band_moves_acceptance_inward_and_the_marginal_zone_flags_a_pass(
        double db, Outcome outcome, bool marginal)
    {
        var limit = "{ band: 10-20 MHz, min: 26 dB, guard: 0.5 dB, marginal: 1 dB }";

        var result = Judge("isolation", limit, (10, db), (20, 40)).Measurements[0];

        Assert.Equal((outcome, marginal, 26), (result.Outcome, result.Marginal, result.Min));
    }

    [Theory]
    [InlineData(10, 9.91e37, "not a number")]
    [InlineData(10, -9.9e37, "not a number")]
    [InlineData(10, double.NaN, "not a number")]
    [InlineData(10, -0.3, "0.30 dB of gain")]
    [InlineData(11, 40, "does not cover the band")]
    [InlineData(9, 40, "steps from 9 MHz to 20 MHz")]
    public void What_is_not_a_measurement_is_an_error_not_perfect_isolation(double firstMHz, double db, string cause)
    {
        var verdict = Judge("isolation", "{ band: 10-20 MHz, min: 26 dB }", (firstMHz, db), (20, 40));

        Assert.Equal(Outcome.Error, verdict.Outcome);
        Assert.Contains(cause, verdict.Reason);
    }

    [Theory]
    [InlineData(200, "zero throughout")]
    [InlineData(40, "zero at 2 of 3 points")]
    public void Filler_of_minus_200_dB_is_not_a_measurement(double lastDb, string cause)
    {
        var verdict = Judge("isolation", "{ band: 10-20 MHz, min: 26 dB }", (10, 200), (15, 200), (20, lastDb));

        Assert.Equal(Outcome.Error, verdict.Outcome);
        Assert.Contains(cause, verdict.Reason);
    }

    [Fact]
    public void Valid_failure_outranks_an_error()
    {
        var limits = "{ band: 1-9 MHz, min: 1 dB }, { band: 10-20 MHz, min: 26 dB }";

        Assert.Equal(Outcome.Fail, Judge("isolation", limits, (10, 9), (20, 40)).Outcome);
    }

    [Theory]
    [InlineData("insertion-loss", "0.1", "0.5", 20.0)]
    [InlineData("isolation", "0.01", "0.1", 20.0)]
    [InlineData("isolation", "0.1", "0", 20.0)]
    [InlineData("isolation", "0", "0", null)]
    public void Insertion_loss_takes_one_direction_and_isolation_the_worse_of_those_measured(
        string method, string s21, string s12, double? db)
    {
        var rows = $"# MHz S RI R 75\n10 0.1 0 {s21} 0 {s12} 0 0.1 0\n20 0.1 0 {s21} 0 {s12} 0 0.1 0";

        var result = Judge(method, "{ band: 10-20 MHz, min: 1 dB }", rows).Measurements.Single();

        Assert.Equal(db, result.Value is { } value ? Math.Round(value, 9) : null);
    }

    [Theory]
    [InlineData(null, "--reference renormalise", "--reference as-is")]
    [InlineData(ReferenceChoice.Renormalise, "S12 is zero throughout", "cannot be renormalised")]
    public void Fifty_ohm_file_is_never_converted_by_guess(ReferenceChoice? choice, string first, string second)
    {
        var rows = "# MHz S RI R 50\n10 0.1 0 0.1 0 0 0 0 0\n20 0.1 0 0.1 0 0 0 0 0";

        var verdict = Judge("isolation", "{ band: 10-20 MHz, min: 1 dB }", rows, choice);

        Assert.Equal(Outcome.Error, verdict.Outcome);
        Assert.Matches($"{first}.*{second}", verdict.Reason);
    }

    private FileVerdict Judge(string method, string limits, params (double MHz, double Db)[] points)
    {
        var rows = points.Select(point => Invariant($"{point.MHz} -20 0 {-point.Db} 0 {-point.Db} 0 -20 0\n"));
        return Judge(method, limits, "# MHz S DB R 75\n" + string.Concat(rows));
    }

    private FileVerdict Judge(string method, string limits, string rows, ReferenceChoice? choice = null)
    {
        var path = scratch.Write("plan.yaml", $$"""
            id: p
            ports: [a, b]
            steps:
              - {{method}}: { ports: [a, b], limits: [{{limits}}] }
            """);
        var judge = new FileJudge(PlanFile.Read(path, []), choice);
        return judge.Judge(new SavedSweep(scratch.Write("unit.s2p", rows), null));
    }
}
