namespace Station.Rf.Networks;

/// <summary>Puts the points of a saved sweep in rising order. Segments may overlap, and a sweep may run down.</summary>
internal static class FrequencyOrder
{
    public const string Note = "the frequencies do not rise throughout, as where segments overlap, and were sorted";

    /// <returns>The place in the file of each point in turn, or null where they are in order already.</returns>
    public static int[]? Of(double[] hertz)
    {
        for (var i = 1; i < hertz.Length; i++)
        {
            if (hertz[i] < hertz[i - 1])
            {
                return [.. Enumerable.Range(0, hertz.Length).OrderBy(point => hertz[point])];
            }
        }

        return null;
    }

    /// <summary>The first point that falls and begins no segment, or −1. It is probably damage.</summary>
    public static int Stray(double[] hertz)
    {
        var falls = Enumerable.Range(1, hertz.Length - 1).Where(i => hertz[i] < hertz[i - 1]).ToList();
        var runsDown = falls.Count > 1 && !Enumerable.Range(1, hertz.Length - 1).Any(i => hertz[i] > hertz[i - 1]);
        return runsDown ? -1 : falls.FirstOrDefault(i => i == hertz.Length - 1 || hertz[i + 1] < hertz[i], -1);
    }

    public static string Refusal(double frequency, double previous) => FormattableString.Invariant(
        $"frequency {frequency} follows {previous} and begins no new segment; frequencies must rise");
}
