namespace Station.Sequences.Calibrations;

/// <summary>What calibration has learned of one probe, clamp or antenna at one socket.</summary>
/// <param name="Key">Names the sensor, its relays, and the instrument and connector that feed the unit.</param>
/// <param name="Points">By rising frequency.</param>
public sealed record SensorCalibration(string Key, IReadOnlyList<SensorPoint> Points);

/// <summary>A sensor at one frequency. A level is given as the attenuation of a unit that would show it.</summary>
/// <param name="TablesDb">The loss of its whole path by the bench file. The levels hold only with these tables.</param>
/// <param name="PilotDb">The pilot loop.</param>
/// <param name="NoiseDb">The noise in 1 kHz, for a unit that is fed 0 dBm.</param>
/// <param name="FixtureDb">The socket with the screened reference in it, or null where that was not measured.</param>
public sealed record SensorPoint(double Hertz, double TablesDb, double PilotDb, double NoiseDb, double? FixtureDb)
{
    /// <summary>The <see cref="FixtureDb"/> of a socket whose leak lies under the noise.</summary>
    public const double Tight = 200;
}
