using Station.Host.Configuration;
using Station.Host.Stations;
using Station.Results.Analyses;

namespace Station.Host.Dashboards;

/// <summary>
/// Reads the shift's progress for every wall screen. One reading runs at a time, so that screens which ask while the
/// index is being made again do not pile up and take the threads that scans need.
/// </summary>
internal sealed class ShiftWatch(Analysis analysis, ShiftCalendar shifts, PlantClock clock)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly Lock starting = new();
    private Task<ShiftProgress>? reading;
    private ShiftProgress? latest;

    /// <returns>The last reading if a new one takes too long, and null if there has been none.</returns>
    public async Task<ShiftProgress?> ReadAsync()
    {
        Task<ShiftProgress> current;
        lock (starting)
        {
            current = reading = reading is { IsCompleted: false }
                ? reading
                : Task.Run(() => latest = ShiftProgress.Read(analysis, shifts, clock.Now));
        }

        try
        {
            return await current.WaitAsync(Patience);
        }
        catch (TimeoutException)
        {
            return latest;
        }
    }
}
