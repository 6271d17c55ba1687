using Station.Rf.Networks;

namespace Station.Sequences.Limits;

/// <summary>Values at rising frequencies, read linearly between them and held level beyond them.</summary>
internal sealed class Curve(IReadOnlyList<Point> points)
{
    public double[] Hertz { get; } = [.. points.Select(point => point.Hertz)];

    public double At(double hertz)
    {
        var (below, above, share) = Interpolation.Locate(Hertz, hertz);
        return double.Lerp(points[below].Value, points[above].Value, share);
    }
}
