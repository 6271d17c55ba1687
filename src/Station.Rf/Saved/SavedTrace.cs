using System.Numerics;
using System.Text.RegularExpressions;
using Station.Rf.Networks;

namespace Station.Rf.Saved;

/// <summary>One quantity over frequency. The frequencies never fall, and a value that is no reading is NaN.</summary>
public sealed partial record SavedTrace
{
    private readonly double[]? values;

    /// <summary>Levels, or a ratio without its phase.</summary>
    public SavedTrace(string name, double[] hertz, double[] values, string? unit) =>
        (Name, Hertz, this.values, Unit) = (name, hertz, values, unit);

    /// <summary>A ratio with its phase.</summary>
    public SavedTrace(string name, double[] hertz, Complex[] ratios) =>
        (Name, Hertz, Ratios, Unit) = (name, hertz, ratios, "dB");

    /// <summary>As the file calls it, such as "S21", "QUASI PEAK" or "Trace 1".</summary>
    public string Name { get; init; }

    public double[] Hertz { get; }

    /// <summary>The values in <see cref="Unit"/>. Those of <see cref="Ratios"/> are worked out at each call.</summary>
    public double[] Values =>
        values ?? Array.ConvertAll(Ratios!, ratio => Loss.IsNumber(ratio) ? 0 - Loss.Db(ratio) : double.NaN);

    /// <summary>Such as "dB", "dBm" or "dBµV". Null where the file does not say.</summary>
    public string? Unit { get; init; }

    /// <summary>The complex values, where the file has the phase.</summary>
    public Complex[]? Ratios { get; }

    /// <summary>The S-parameter that it holds, where that is known.</summary>
    public SParameter? Parameter { get; init; }

    /// <summary>Whether the file says that the analyser's error correction was off for it.</summary>
    public bool IsUncorrected { get; init; }

    /// <summary>A receiver's detector, in the file's words.</summary>
    public string? Detector { get; init; }

    /// <summary>Whether words call something a loss, which may then be written as a positive figure.</summary>
    public static bool NamesLoss(string words) => LossWord().IsMatch(words);

    [GeneratedRegex("loss|atten|(?<![a-z])[IR]L(?![a-z])|损耗|插损|衰减", RegexOptions.IgnoreCase)]
    private static partial Regex LossWord();
}
