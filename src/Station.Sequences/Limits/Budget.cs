namespace Station.Sequences.Limits;

/// <summary>The arithmetic of an uncertainty budget, after the GUM (JCGM 100:2008).</summary>
internal static class Budget
{
    /// <summary>The coverage factor, for about 95%.</summary>
    public const double K = 2;

    /// <summary>The expanded uncertainty of independent parts, each given as a standard uncertainty.</summary>
    public static double Expanded(params ReadOnlySpan<double> standard)
    {
        var variance = 0.0;
        foreach (var part in standard)
        {
            variance += part * part;
        }

        return K * Math.Sqrt(variance);
    }

    /// <summary>The standard uncertainty of an error that may lie anywhere within ± this (GUM 4.3.7).</summary>
    public static double Within(double halfWidth) => halfWidth / Math.Sqrt(3);

    /// <summary>Rounded up to two significant digits (GUM 7.2.6).</summary>
    public static double Stated(double expanded)
    {
        if (!(expanded > 0 && double.IsFinite(expanded)))
        {
            return expanded;
        }

        var decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(expanded)), 0, 12);
        var scale = Math.Pow(10, decimals);
        return Math.Ceiling((expanded * scale) - 1e-6) / scale;
    }
}
