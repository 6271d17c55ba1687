using Station.Fixtures.Links;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Profiles;

/// <summary>A kind of number that an instrument is set to.</summary>
/// <param name="Name">Its key in a profile's ranges.</param>
/// <param name="Tolerance">How near a read-back must be. No profile can change it.</param>
internal sealed record Quantity(string Name, string Unit, double Tolerance, Func<YamlValue, double> Read)
{
    public static readonly Quantity Frequency = new("frequency", "Hz", 1, Quantities.Hertz);
    public static readonly Quantity Span = new("span", "Hz", 1, Quantities.Hertz);
    public static readonly Quantity Bandwidth = new("bandwidth", "Hz", 0.5, Quantities.Hertz);
    public static readonly Quantity Level = new("level", "dBm", 0.05, Quantities.Dbm);
    public static readonly Quantity Reference = new("reference", "dBm", 0.5, Quantities.Dbm);
    public static readonly Quantity Attenuation = new("attenuation", "dB", 0.5, Quantities.Db);
    public static readonly Quantity Time = new("time", "s", 0.005, value => value.Duration().TotalSeconds);
    public static readonly Quantity Points = new("points", "", 0, value => value.WholeNumber(1, int.MaxValue));

    public bool IsFrequency => Unit == "Hz";

    /// <summary>Harmless values to try in place of this one, until the instrument takes one.</summary>
    public double[] Besides(double value) => Unit switch
    {
        "dB" => [value + 10, value - 10],
        "s" => [2 * value],
        "dBm" => [value - 10, value + 10],
        _ => [Math.Floor(0.99 * value), 3 * value, Math.Ceiling(value / 3)],
    };

    public string Written(double value) =>
        IsFrequency && value >= 1e6 ? $"{Scpi.Text(value / 1e6)} MHz" : $"{Scpi.Text(value)} {Unit}".TrimEnd();
}
