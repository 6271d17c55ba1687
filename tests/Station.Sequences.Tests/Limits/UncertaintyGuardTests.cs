using Station.Sequences.Limits;
using Station.Sequences.Methods.SParameters;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Sequences.Tests.Limits;

/// <summary>Guarded acceptance, as in JCGM 106:2012, 8.3.2.</summary>
public sealed class UncertaintyGuardTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", 60.6, 0.5, Outcome.Pass, false)]
    [InlineData("", 60.4, 0.5, Outcome.Pass, true)]
    [InlineData("", 59.6, 0.5, Outcome.Fail, true)]
    [InlineData("", 59.4, 0.5, Outcome.Fail, false)]
    [InlineData(", guard: uncertainty", 60.5, 0.5, Outcome.Pass, false)]
    [InlineData(", guard: Uncertainty", 60.4, 0.5, Outcome.Fail, true)]
    [InlineData(", guard: uncertainty or 2 dB", 60.6, 0.5, Outcome.Pass, false)]
    [InlineData(", guard: uncertainty or 2 dB", 61.9, null, Outcome.Fail, false)]
    [InlineData(", guard: uncertainty or 2 dB", 62.1, null, Outcome.Pass, false)]
    [InlineData(", guard: uncertainty", 70.0, null, Outcome.Error, false)]
    [InlineData(", guard: uncertainty", 59.0, null, Outcome.Fail, false)]
    public void Value_near_its_limit_is_guarded_or_flagged(
        string guard, double value, double? uncertainty, Outcome outcome, bool isFlagged)
    {
        var judged = Judge(guard, new Point(value, 10e6, uncertainty));

        Assert.Equal((outcome, isFlagged, uncertainty), (judged.Outcome, judged.WithinUncertainty, judged.Uncertainty));
    }

    [Fact]
    public void Guard_finds_the_point_that_is_worst_with_its_uncertainty()
    {
        var judged = Judge(", guard: uncertainty", new Point(60.5, 10e6, 0.1), new Point(60.8, 60e6, 0.912));

        Assert.Equal("Isolation A-B, 5-65 MHz: 60.8 dB at 60 MHz, limit 60 dB or more with a guard band of 0.92 dB",
            judged.Reason);
    }

    private Measurement Judge(string guard, params Point[] points)
    {
        var text = $$"""
            id: guarded
            title: Guarded
            ports: [a, b]
            steps:
              - isolation: { ports: [a, b], limits: [{ band: 5-65 MHz, min: 60 dB{{guard}} }] }
            """;
        var step = (NetworkStep)PlanFile.ReadAll(scratch.Write("plan.yaml", text), [])[0].Steps[0];
        return step.Limits[0].Judge(step.Declared[0], points);
    }
}
