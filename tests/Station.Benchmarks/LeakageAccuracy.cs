using Station.Host.Simulation;
using Station.Sequences.Records;
using Station.Simulator.Units;

namespace Station.Benchmarks;

/// <summary>Leakage against Ohm's law, with a meter whose errors are drawn anew for each unit.</summary>
internal static class LeakageAccuracy
{
    public static async Task CoverageAsync()
    {
        using var scratch = new Scratch();
        scratch.Cut("plans/gdj094-tv.yaml", "- insertion-loss:", "the end of the file");
        await using var station = await scratch.Setup().StartAsync();
        var (random, results) = (new Random(1), new List<(Measurement, double)>());
        double Within(double halfWidth) => halfWidth * ((2 * random.NextDouble()) - 1);
        for (var count = 0; count < 200; count++)
        {
            // Every other unit is nearly a pure capacitor, and the rest conduct up to 4.7 mA.
            var resistive = count % 2 == 0 ? 1e-6 : 4.7e-3 * random.NextDouble();
            var insulation = new Insulation { Farads = 1e-9 * (1 + Within(0.1)), Ohms = 2000 / resistive };
            station.Hardware().MeterGain = 1 + Within(0.015);
            station.Hardware().Hands.OffsetMeter(Within(10e-6));
            var runs = await station.LoadAsync(unit => unit.Insulation = insulation, ($"TV-{count}", new UnitOrder()));
            var record = await runs[0].RecordAsync();
            if (record.Measurements is not [var read])
            {
                Console.WriteLine($"error: {record.Reason}");
                continue;
            }

            var truth = 1e3 * double.Hypot(resistive, Math.Tau * 50 * 2000 * insulation.Farads);
            results.Add((read, read.Value!.Value - truth));
        }

        Accuracy.Report("leakage", results);
    }
}
