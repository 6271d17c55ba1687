namespace Station.Rf.Networks;

public static class Interpolation
{
    /// <summary>
    /// The points on either side of <paramref name="x"/>, and how far it lies from the first to the second.
    /// </summary>
    public static (int Below, int Above, double Share) Locate(double[] rising, double x)
    {
        var found = Array.BinarySearch(rising, x);
        if (found >= 0)
        {
            return (found, found, 0);
        }

        var below = Math.Max(~found - 1, 0);
        var above = Math.Min(~found, rising.Length - 1);
        return (below, above, below == above ? 0 : (x - rising[below]) / (rising[above] - rising[below]));
    }
}
