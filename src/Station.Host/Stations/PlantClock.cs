namespace Station.Host.Stations;

/// <summary>The clock that shifts, reports and pages go by.</summary>
internal sealed class PlantClock(TimeProvider time)
{
    public DateTime Now => time.GetUtcNow().UtcDateTime;
}
