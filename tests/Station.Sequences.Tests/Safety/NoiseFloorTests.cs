using System.Numerics;
using Station.Rf.Networks;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Tests.Safety;

public sealed class NoiseFloorTests
{
    /// <summary>The unit loses 70 dB, which meets both limits.</summary>
    [Theory]
    [InlineData("isolation", "min: 68 dB", 73.5, Outcome.Error)]
    [InlineData("isolation", "min: 68 dB", 74.5, Outcome.Pass)]
    [InlineData("flatness", "max: 1 dB", 75.5, Outcome.Error)]
    [InlineData("flatness", "max: 1 dB", 76.5, Outcome.Pass)]
    public void Analyser_s_floor_must_clear_a_limit_or_a_compared_loss_by_6_dB(
        string method, string limit, double floorDb, Outcome outcome)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("plan.yaml", $$"""
            id: p
            ports: [a, b]
            steps:
              - {{method}}: { ports: [a, b], limits: [{ band: 10-20 MHz, {{limit}} }] }
            """);
        var traces = new Traces(Losing(70)) { Floor = new Traces(Losing(floorDb)) };

        var measurement = PlanFile.Read(path, []).Steps.Single().FromSweeps!(traces).Single();

        Assert.Equal(outcome, measurement.Outcome);
    }

    private static Network Losing(double db)
    {
        var network = new Network([10e6, 20e6], ports: 2, referenceOhms: 75);
        Array.Fill(network[0, 1], new Complex(Math.Pow(10, -db / 20), 0));
        Array.Fill(network[1, 0], network[0, 1][0]);
        return network;
    }
}
