using System.Diagnostics.CodeAnalysis;
using Station.Host.Configuration;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Sequences.Lines;
using Station.Sequences.Runs;

namespace Station.Host.Demo;

/// <summary>
/// Scans units in the demo while the operator page is open, so that there is something to watch. It leaves sockets
/// free, and gives way for good to the first scan or stop of anyone else.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore without a wait handle holds nothing.")]
internal sealed class DemoFeeder : IScanCheck
{
    public const string Operator = "demo";

    /// <summary>Longer than a second, because a unit's serial is the second in which it came.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromSeconds(1.1);

    private const int UnitsAtOnce = 2;

    /// <summary>About an hour's worth and 100 MB, so that a forgotten page does not fill the disk.</summary>
    private const int MostUnits = 1000;

    /// <summary>How long a verdict stays on its tile before the next unit takes the socket.</summary>
    private const int VerdictMs = 1500;

    private static readonly TimeSpan FirstLook = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LookAway = TimeSpan.FromSeconds(5);

    private readonly TestLine line;
    private readonly DemoProduction production;
    private readonly ShiftCalendar shifts;
    private readonly PlantClock clock;
    private readonly SemaphoreSlim loading = new(1);
    private long watchedUntilMs;
    private long verdictAtMs;
    private int fed;
    private volatile bool hasGivenWay;

    public DemoFeeder(
        TestLine line, DemoProduction production, ShiftCalendar shifts, PlantClock clock, StopButton stop)
    {
        (this.line, this.production, this.shifts, this.clock) = (line, production, shifts, clock);
        stop.Pressed += () => hasGivenWay = true;
        line.Recorded += _ => Volatile.Write(ref verdictAtMs, fed > 0 ? Environment.TickCount64 : 0);
    }

    public bool IsOn => !hasGivenWay && fed < MostUnits;

    /// <summary>Says that the operator page is open.</summary>
    public void Watch() => WatchFor(LookAway);

    /// <summary>Scans a unit if one is wanted, and returns when it is in its socket.</summary>
    public async Task FeedAsync(CancellationToken cancel)
    {
        if (fed == 0)
        {
            WatchFor(FirstLook);
        }

        await loading.WaitAsync(cancel);
        try
        {
            if (IsOn && Environment.TickCount64 < Volatile.Read(ref watchedUntilMs) && HasRoom(line.View))
            {
                await LoadAsync(cancel);
            }
        }
        catch (RefusalException)
        {
            // The page shows what is in the way.
        }
        finally
        {
            loading.Release();
        }
    }

    /// <summary>The line takes no scan while another unit is on its way to a socket, so this waits for that.</summary>
    public async Task<Scan> CheckAsync(Scan scan, CancellationToken cancel)
    {
        hasGivenWay = true;
        await loading.WaitAsync(cancel);
        loading.Release();
        return scan;
    }

    private void WatchFor(TimeSpan time) => Volatile.Write(
        ref watchedUntilMs,
        Math.Max(Volatile.Read(ref watchedUntilMs), Environment.TickCount64 + (long)time.TotalMilliseconds));

    private bool HasRoom(LineView view) =>
        production.Running is null
        && Environment.TickCount64 - Volatile.Read(ref verdictAtMs) >= VerdictMs
        && view is { Blockers: [], Procedure: null, Runs.Count: < UnitsAtOnce };

    private async Task LoadAsync(CancellationToken cancel)
    {
        var now = clock.Now;
        var serial = DemoWeek.SerialAt(line.Plans.Named(DemoSetup.Plan).SerialPrefix, now);
        var run = await line.AdmitAsync(new Scan(serial, Operator, DemoWeek.LotAt(shifts, now), DemoSetup.Plan));
        fed++;
        for (var change = line.NextChange; run.View.State == UnitState.Admitted; change = line.NextChange)
        {
            await change.WaitAsync(cancel);
        }
    }
}
