using System.Numerics;
using MathNet.Numerics.Distributions;
using Station.Host.Dashboards;
using Station.Results.Queries;
using Station.Results.Statistics;
using Station.Results.Storage;
using Station.Rf.Networks;
using Station.Sequences.Records;

namespace Station.Host.Tests.Dashboards;

public sealed class TraceComparisonTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly DataFolder data;

    public TraceComparisonTests() => data = DataFolder.Own(scratch.Data, simulated: true);

    public void Dispose()
    {
        data.Dispose();
        scratch.Dispose();
    }

    /// <summary>Half of each trace spreads with its parts, and half lies at the noise floor.</summary>
    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    public void Unit_of_the_same_process_is_not_said_to_differ(int others)
    {
        var normal = new Normal(0, 1, new Random(others));
        double[] Trace()
        {
            var part = normal.Sample();
            return [.. Enumerable.Range(0, 200).Select(at => Loss.Db(
                (at < 100 ? Loss.Magnitude(30 + (2 * part)) : 0)
                    + (1e-4 * new Complex(normal.Sample(), normal.Sample()))))];
        }

        for (var trial = 0; trial < 20; trial++)
        {
            var band = new TraceBand([.. Enumerable.Range(0, others).Select(_ => Trace())], 200);
            Assert.All(Enumerable.Range(0, 20), _ => Assert.Null(band.DepartureOf(Trace())));
        }
    }

    [Theory]
    [InlineData(19, 24, 5)]
    [InlineData(20, 20, 0)]
    public void Other_revisions_fill_the_band_only_while_the_unit_s_own_has_few_passes(int own, int used, int others)
    {
        for (var n = 0; n < own + 5; n++)
        {
            Add($"TV-{n}", 3, record => record with { Plan = record.Plan with { Revision = n < own ? "1" : "0" } });
        }

        var comparison = Compare(Add("TV-X", 3));

        Assert.Equal((used, others), (comparison.Passes.Count, comparison.OfOtherRevisions));
    }

    [Fact]
    public void Sample_is_the_nearest_passes_of_other_units_of_the_plan_with_each_unit_once()
    {
        Array.ForEach(["FAR", "A", "TWICE", "TWICE", "X"], serial => Add(serial, 3));
        var record = Add("X", 3).Record;
        Add("FAILED", 6);
        Add("OTHER-PLAN", 3, other => other with { Plan = other.Plan with { Id = "other" } });
        data.Add(Records.Of("PRUNED"));
        Add("B", 3);

        Assert.Equal(["TWICE", "A", "B"], data.Traces.PassesNear(record, most: 3).Select(test => test.Serial));
    }

    [Fact]
    public void Traces_are_matched_by_port_name_and_never_extrapolated()
    {
        var (record, traces) = Planted.Swept("TV-1", at => at / 100, stepMHz: 400);
        var turned = new TracedTest(record.Id, "TV-1", "1", ["tv", "in"], traces.Select([1, 0]));

        var loss = new TracePath(record.Measurements[0]).LossAt([50e6, 100e6, 250e6, 900e6 + 0.5, 901e6], turned);

        Assert.Equal([double.NaN, 1, 2.5, 9, double.NaN], loss.Select(db => Math.Round(db, 6)));
    }

    private (UnitRecord Record, Network Traces) Add(
        string serial, double lossDb, Func<UnitRecord, UnitRecord>? change = null)
    {
        var (record, traces) = Planted.Swept(serial, _ => lossDb, stepMHz: 400);
        return (data.Add(change?.Invoke(record) ?? record, traces), traces);
    }

    private TraceComparison Compare((UnitRecord Record, Network Traces) unit) => new(
        unit.Record, new(unit.Record.Id, unit.Record.Serial, "1", unit.Record.Ports, unit.Traces), data.Traces, [], []);
}
