using Station.Host.Simulation;
using Station.Rf.Networks;
using Station.Rf.Touchstone;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Networks;

public sealed class PassiveTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Flatness_is_peak_to_peak_and_balance_is_taken_at_each_frequency()
    {
        var plan = PlanFile.Read(
            scratch.Write("plan.yaml", """
                id: p
                ports: [in, a, b]
                steps:
                  - flatness: { ports: [in, every output], limits: [{ band: 10-30 MHz, max: 1 dB }] }
                  - balance: { ports: [in, every output], limits: [{ band: 10-30 MHz, max: 0.5 dB }] }
                """),
            []);

        // At 15 MHz, where only b was read, a loses 3.5 dB.
        var verdict = new FileJudge(plan, null).Judge(
            Pair("a", (10, 3), (20, 4), (30, 4.5)), Pair("b", (10, 3.4), (15, 4.2), (25, 4.2), (30, 4.1)));

        Assert.Equal(
            [("flatness.in-a.10-30", 1.5, 30), ("flatness.in-b.10-30", 0.8, 15), ("balance.in-a-b.10-30", 0.7, 15)],
            verdict.Measurements.Select(each => (each.Name, Math.Round(each.Value!.Value, 6), (int)each.AtMHz!)));
    }

    [Theory]
    [InlineData(null, "p1 p2 p3 p4 p5 p6 p7 p8 p9", "Return loss P7, 5-40 MHz")]
    [InlineData("in,a,b,c,d,e,-,-,H", "in a b c d e h", null)]
    public void Category_judges_every_port_that_a_file_has(string? names, string judged, string? reason)
    {
        var network = new Network([.. Enumerable.Range(1, 200).Select(i => i * 5e6)], 9, 75);
        for (var port = 0; port < 9; port++)
        {
            Array.Fill(network[port, port], port == 6 ? 0.1 : 0.01);
        }

        var file = new SavedSweep(scratch.Write("a.s9p", TouchstoneFile.Write(network)), names?.Split(','));
        var verdict = new FileJudge(Shipped.Plan("gb13836-return-loss-a"), null).Judge(file);

        Assert.Equal(judged.Split(' '), verdict.Measurements.Select(each => each.Ports.Single()).Distinct());
        Assert.Equal(reason, verdict.Reason?.Split(':')[0]);
    }

    [Fact]
    public async Task Splitters_and_taps_run_from_scan_to_verdict_and_a_defect_on_any_port_is_caught()
    {
        scratch.Edit("plans/example-splitter.yaml", "family:", """
            family:
              - { ways: 8, ports: [in, out1, out2, out3, out4, out5, out6, out7, out8],
                  low: 11 dB, middle: 11 dB, high: 12 dB }
            """);
        scratch.Edit("benches/sim-passives.yaml", "step: 2.5 MHz", "step: 5 MHz");
        await using var station = await scratch.Setup("sim-passives").StartAsync();

        foreach (var prefix in (string[])["SP2", "SP4", "SP8", "TAP8", "TAP10", "TAP14", "TAP20"])
        {
            Assert.Null((await station.TestAsync($"{prefix}-1")).Reason);
        }

        var cases =
            from plan in (Plan[])[station.Line.Plans.For("SP4-1"), station.Line.Plans.For("TAP10-1")]
            from defect in UnitOrder.DefectsOf(plan)
            from port in plan.Ports.Skip(defect == Defect.Isolation ? 1 : 0)
            select (plan.SerialPrefix, defect, port);
        var caught = 0;
        foreach (var (prefix, defect, port) in cases.Append(("SP8-", Defect.ReturnLoss, "out8")))
        {
            var record = await station.TestAsync($"{prefix}BAD{++caught}", new UnitOrder(defect) { Port = port });

            Assert.Equal(Outcome.Fail, record.Outcome);
            Assert.All(
                record.Measurements.Where(each => each.Outcome == Outcome.Fail),
                each => Assert.Contains(port, each.Ports));
        }

        Assert.Equal((5 + 4 + 5) + (3 + 2 + 3) + 1, caught);
        var absent = await station.TestAsync("SP4-2", new UnitOrder(Fault: Fault.EmptySocket));
        Assert.Equal(Outcome.Error, absent.Outcome);
        station.AssertSafe();
    }

    private SavedSweep Pair(string port, params (double Megahertz, double Db)[] points)
    {
        var rows = points.Select(point =>
            FormattableString.Invariant($"{point.Megahertz} -20 0 {-point.Db} 0 {-point.Db} 0 -20 0\n"));
        return new SavedSweep(scratch.Write($"{port}.s2p", $"# MHz S DB R 75\n{string.Concat(rows)}"), ["in", port]);
    }
}
