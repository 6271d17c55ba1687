using Station.Sequences.Calibrations;

namespace Station.Sequences.Methods.Shielding;

/// <summary>The measurements that calibrate one sensor for one step. The sensor is routed already.</summary>
internal interface ILearning
{
    /// <summary>With the socket cut off: the noise, and the pilot loop.</summary>
    Task<List<SensorPoint>> LearnPilotsAsync();

    /// <summary>With the screened reference connected: the same points, with the fixture's leak.</summary>
    Task<List<SensorPoint>> LearnFixtureAsync(List<SensorPoint> points);
}
