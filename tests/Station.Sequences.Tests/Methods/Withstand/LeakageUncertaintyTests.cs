using Station.Host.Simulation;
using Station.Sequences.Records;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Withstand;

public sealed class LeakageUncertaintyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", Outcome.Pass)]
    [InlineData(", guard: uncertainty", Outcome.Fail)]
    public async Task Current_just_under_the_limit_is_flagged_or_guarded(string guard, Outcome outcome)
    {
        scratch.Edit("plans/gdj094-tv.yaml", "max: 5 mA", $"max: 5 mA{guard}");
        scratch.Cut("plans/gdj094-tv.yaml", "- insertion-loss:", "the end of the file");
        await using var station = await scratch.Setup().StartAsync();

        // 1 nF at 2 kV and 50 Hz draws 0.628 mA, and 408 kΩ draws 4.902 mA in quadrature: 4.942 mA together.
        var good = await LeakageAsync(station, "TV-1", double.PositiveInfinity);
        var near = await LeakageAsync(station, "TV-2", 408e3);

        Assert.Equal((Outcome.Pass, false), (good.Outcome, good.WithinUncertainty));
        Assert.Equal(0.628, good.Value!.Value, tolerance: good.Uncertainty!.Value);
        Assert.InRange(good.Uncertainty.Value, 0.01, 0.03);
        Assert.Equal((outcome, true), (near.Outcome, near.WithinUncertainty));
        Assert.Equal(4.942, near.Value!.Value, tolerance: near.Uncertainty!.Value);
    }

    private static async Task<Measurement> LeakageAsync(TestStation station, string serial, double ohms)
    {
        var runs = await station.LoadAsync(
            unit => unit.Insulation = new Insulation { Farads = 1e-9, Ohms = ohms }, (serial, new UnitOrder()));
        var record = await runs[0].RecordAsync();
        Assert.False(record.Outcome == Outcome.Error, record.Reason);
        return record.Measurements.Single(each => each.Quantity == "leakage");
    }
}
