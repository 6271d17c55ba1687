using System.Numerics;
using Station.Rf.Networks;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Simulator.Units;

namespace Station.Host.Demo;

/// <summary>
/// Gives the records of the demo's past. The simulator makes each unit and the plan judges it. The instruments are left
/// out, since a week of them would take hours.
/// </summary>
/// <param name="draft">What all the records have in common.</param>
internal sealed class PastBench(Plan plan, UnitRecord draft, DemoWeek week)
{
    private const double RepeatabilityDb = 0.01;

    /// <summary>The isolation that a bad batch's transformers lack. A sound unit has 3.5 dB to spare.</summary>
    private const double BadBatchDb = 2;

    /// <summary>The edges of the outlet's two bands, and the widest steps that its plan accepts.</summary>
    private static readonly double[] Hertz =
    [
        .. Enumerable.Range(0, 7).Select(step => 5e6 + (step * 10e6)), 72e6, 80e6, 87e6,
        .. Enumerable.Range(9, 92).Select(step => step * 10e6),
    ];

    private readonly Product product = new(plan.Ports);

    public (UnitRecord Record, Network Traces) Test(PastTest test)
    {
        var random = new Random(test.Seed);
        var unit = product.Make(test.Defect, random);
        var sweep = TrueValues.Sweep(unit, Hertz);
        var connectorDb = week.WearDb(test.Socket, test.StartedAt) + Noise(random, RepeatabilityDb);
        for (var port = 0; port < sweep.Ports; port++)
        {
            Attenuate(sweep, 0, port, connectorDb);
        }

        Attenuate(sweep, 1, 2, test.IsOfBadBatch ? Noise(random, 0.7) - BadBatchDb : 0);
        if (test.IsGarbled)
        {
            Array.Fill(sweep[1, 0], Complex.NaN);
        }

        var withstand = plan.WithstandProfiles.First();
        double ValueOf(Measurement blank) => blank.Quantity == "leakage"
            ? Math.Round(TrueValues.LeakageMilliamperes(unit, withstand.Volts, withstand.Hertz), 2)
            : TrueValues.ShieldingDb(unit, blank.ToMHz!.Value * 1e6) + Noise(random, 0.4);
        var record = At(test.StartedAt, draft) with
        {
            Serial = test.Serial,
            Attempt = test.Attempt,
            Socket = test.Socket,
            WorkOrder = test.WorkOrder,
        };
        return (ModelJudge.Judge(plan, record, sweep, ValueOf), sweep);
    }

    /// <summary>A test of the golden unit, from what the same socket reads of it when freshly calibrated.</summary>
    public UnitRecord Verify(UnitRecord golden, DateTime at, Random random)
    {
        var wearDb = week.WearDb(golden.Socket!.Value, at);
        Measurement Then(Measurement today) => ModelJudge.WithValue(
            today,
            today.Value!.Value
            + (today.Quantity == "insertion-loss" ? wearDb : 0)
            + Noise(random, (today.Uncertainty ?? 0) / 8));
        return At(at, golden) with { Measurements = [.. golden.Measurements.Select(Then)] };
    }

    private static UnitRecord At(DateTime start, UnitRecord record) => record with
    {
        Id = Guid.CreateVersion7(start),
        StartedAt = start,
        EndedAt = start + DemoWeek.TestTime,
        Seconds = new Durations(DemoWeek.TestTime.TotalSeconds, 0, 0),
    };

    /// <summary>Adds a loss to both directions between two ports. A reflection meets it twice.</summary>
    private static void Attenuate(Network sweep, int a, int b, double db)
    {
        var (forward, backward, factor) = (sweep[a, b], sweep[b, a], Loss.Magnitude(db));
        for (var point = 0; point < sweep.Points; point++)
        {
            forward[point] *= factor;
            backward[point] *= factor;
        }
    }

    /// <summary>Normally distributed, by the Box-Muller transform.</summary>
    private static double Noise(Random random, double sigma) =>
        sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
