using Station.Fixtures;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>A sensor's baseline at any frequency: from its calibration, or else from the bench file.</summary>
internal sealed class Baselines
{
    /// <summary>A plain spectrum analyser's noise peaks in 1 kHz, in front of its pad. It serves as a guess.</summary>
    private const double UsualNoiseDbm = -102;

    private const double SameTablesDb = 0.01;

    private readonly Sensor sensor;
    private readonly IReadOnlyList<SensorPoint> points;
    private readonly double[] learnedHertz;

    public Baselines(Sensor sensor, SocketCalibration? calibration)
    {
        this.sensor = sensor;
        var learned = calibration?.Sensors.FirstOrDefault(each => each.Key == sensor.Key)?.Points ?? [];

        // With other tables nobody can tell a corrected figure from a changed part.
        var fits = learned.All(each => Math.Abs(sensor.TablesDb(each.Hertz) - each.TablesDb) < SameTablesDb);
        points = fits ? learned : [];
        learnedHertz = [.. points.Select(point => point.Hertz)];
    }

    /// <exception cref="StationFaultException">Nothing is known there.</exception>
    public Baseline At(double hertz) =>
        Find(hertz) ?? throw new StationFaultException(ShieldingReasons.NotCalibrated(sensor.Name, Megahertz(hertz)));

    public Baseline? Find(double hertz)
    {
        if (points.Count > 0)
        {
            var (below, above, share) = Interpolation.Locate(learnedHertz, hertz);
            var (low, high) = (points[below], points[above]);
            var nearest = share < 0.5 ? low : high;
            var pilotDb = double.Lerp(low.PilotDb, high.PilotDb, share);
            if (Math.Abs(nearest.Hertz - hertz) <= Stimulus.FarthestShare * Math.Max(hertz, nearest.Hertz))
            {
                return new Baseline(PilotSource.Learned, pilotDb, nearest.NoiseDb, nearest.FixtureDb);
            }

            if (below != above)
            {
                return Between(low, high, hertz);
            }
        }

        // A network analyser's noise cannot be guessed, so a sweep needs its calibration.
        var noiseDb = sensor.GainDb(hertz) - sensor.Loss.At(hertz) - UsualNoiseDbm;
        return double.IsNaN(sensor.StatedPilotDb) || sensor.IsSwept
            ? null
            : new Baseline(PilotSource.Stated, sensor.StatedPilotDb, noiseDb, FixtureDb: null);
    }

    /// <summary>A loop's coupling goes by decades. The noise and the leak are the worse of the two.</summary>
    private static Baseline Between(SensorPoint low, SensorPoint high, double hertz) => new(
        PilotSource.Interpolated,
        double.Lerp(low.PilotDb, high.PilotDb, Math.Log(hertz / low.Hertz) / Math.Log(high.Hertz / low.Hertz)),
        Math.Min(low.NoiseDb, high.NoiseDb),
        low.FixtureDb is { } first && high.FixtureDb is { } second ? Math.Min(first, second) : null);
}
