using Station.Fixtures;
using Station.Host.Simulation;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Sequences.Studies;

namespace Station.Host.Stations;

/// <summary>
/// Long work that is begun on a page and outlives it. Each refuses at once, or returns while its work goes on.
/// </summary>
internal sealed class BackgroundProcedures(RunningStation station)
{
    private const int DemoUnits = 200;
    private const double DemoSpeed = 300;

    private readonly Lock gate = new();

    /// <summary>How the last one ended, or null while it runs.</summary>
    public (bool Succeeded, string Text)? Ending { get; private set; }

    /// <summary>The simulated production that is running, or null.</summary>
    public Production? Demo { get; private set; }

    private Upkeep Upkeep => station.Line.Upkeep;

    /// <param name="socket">Null calibrates all.</param>
    public void Calibrate(int? socket, string? by) => Follow(
        Upkeep.CalibrateAsync(socket is { } one ? [one] : null, by, CancellationToken.None),
        _ => (true, "The calibration is stored"));

    public void Verify(bool learn, string? by) => Follow(
        Upkeep.VerifyAsync(learn, by, CancellationToken.None),
        verification => (verification.Passed, verification.Passed ? "Verification passed" : "Verification failed"));

    public void Study(StudyDesign design, string? by) => Follow(
        Upkeep.StudyAsync(design, by, CancellationToken.None),
        study =>
        {
            station.Data.Studies.Save(study);
            return (true, "The gauge study is stored");
        });

    /// <summary>Fills the dashboards quickly, with defects, station faults and retests among the units.</summary>
    public void SimulateProduction()
    {
        var clock = station.Simulation?.Bench.Clock ?? throw new RefusalException("This bench is not simulated");
        var batch = new Batch(SampleSerials.PlansOf(station)[0], DemoUnits)
        {
            DefectRate = 0.12,
            FaultRate = 0.04 / Math.Sqrt(station.Bench.Sockets.Count),
            RetestRate = 0.7,
        };
        lock (gate)
        {
            if (Demo is null)
            {
                Demo = new Production(station, batch, say: _ => { });
                Follow(ProduceAsync(Demo, clock), _ => (true, "The simulated production has ended"));
            }
        }
    }

    /// <summary>Once production goes on, how the last one ended is old news.</summary>
    public void Forget() => Ending = null;

    /// <summary>Stops every test and procedure, and scans no more simulated units.</summary>
    public void StopAll()
    {
        Demo?.Halt();
        station.Line.StopAll("Stopped by the operator");
    }

    private async Task<ProductionReport> ProduceAsync(Production production, Simulator.BenchClock clock)
    {
        var speed = clock.Speed;
        clock.Speed = Math.Max(speed, DemoSpeed);
        try
        {
            return await production.RunAsync(progress: _ => { }, station.Closing);
        }
        finally
        {
            (clock.Speed, Demo) = (speed, null);
        }
    }

    private void Follow<T>(Task<T> work, Func<T, (bool, string)> ending) => _ = FollowAsync(work, ending);

    private async Task FollowAsync<T>(Task<T> work, Func<T, (bool, string)> ending)
    {
        Ending = null;
        try
        {
            Ending = ending(await work.ConfigureAwait(false));
        }
        catch (OperationCanceledException)
        {
            Ending = (false, "The procedure was stopped");
        }
        catch (Exception e) when (e is InputException or RefusalException or StationFaultException or StoreException)
        {
            Ending = (false, char.ToUpperInvariant(e.Message[0]) + e.Message[1..]);
        }
    }
}
