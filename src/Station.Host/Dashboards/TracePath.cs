using System.Numerics;
using Station.Results.Queries;
using Station.Rf.Networks;
using Station.Sequences.Records;

namespace Station.Host.Dashboards;

/// <summary>The loss that a measurement is taken from, as it can be read from any unit's traces.</summary>
internal sealed class TracePath(Measurement measurement)
{
    /// <summary>Frequencies this close are equal.</summary>
    private const double SameHertz = 1;

    /// <summary>Isolation has both directions, and any other loss one.</summary>
    public IReadOnlyList<(string From, string To)> Directions { get; } = measurement.Quantity == "isolation"
        ? [(measurement.Ports[0], measurement.Ports[^1]), (measurement.Ports[^1], measurement.Ports[0])]
        : [(measurement.Ports[0], measurement.Ports[^1])];

    public static bool Shows(Measurement measurement) =>
        measurement.Quantity is "insertion-loss" or "isolation" or "return-loss"
        && measurement is { Ports.Count: > 0, FromMHz: not null };

    /// <summary>In dB at the test's own frequencies, and NaN where it was not measured.</summary>
    public static double[] LossOf(TracedTest test, (string From, string To) direction)
    {
        var ports = test.Ports.ToList();
        var (from, to) = (ports.IndexOf(direction.From), ports.IndexOf(direction.To));
        return ports.Count == test.Network.Ports && from >= 0 && to >= 0
            ? Array.ConvertAll(test.Network[to, from], Db)
            : Array.ConvertAll(test.Network.Hertz, _ => double.NaN);
    }

    /// <summary>The worse direction at these frequencies, interpolated in dB, and NaN outside the sweep.</summary>
    public double[] LossAt(double[] hertz, TracedTest test)
    {
        var swept = test.Network.Hertz;
        var loss = Directions.Select(direction => LossOf(test, direction))
            .Aggregate((one, other) => [.. one.Zip(other, double.MinNumber)]);
        return swept.AsSpan().SequenceEqual(hertz) ? loss : Array.ConvertAll(hertz, at =>
        {
            var above = Array.BinarySearch(swept, at - SameHertz) is var found && found < 0 ? ~found : found;
            return above == swept.Length ? double.NaN
                : swept[above] <= at + SameHertz ? loss[above]
                : above == 0 ? double.NaN
                : double.Lerp(
                    loss[above - 1], loss[above], (at - swept[above - 1]) / (swept[above] - swept[above - 1]));
        });
    }

    private static double Db(Complex s) => Loss.IsNumber(s) && !Loss.IsZero(s) ? Loss.Db(s) : double.NaN;
}
