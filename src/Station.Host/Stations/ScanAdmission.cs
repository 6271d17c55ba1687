using Station.Fixtures.Reasons;
using Station.Results.Http;
using Station.Sequences.Lines;
using Station.Sequences.Runs;

namespace Station.Host.Stations;

/// <summary>Something that has a say about a scan before the line gets it.</summary>
internal interface IScanCheck
{
    /// <returns>The scan, with whatever the check adds to it. A refusal is an exception.</returns>
    Task<Scan> CheckAsync(Scan scan, CancellationToken cancel);
}

/// <summary>Takes a scan through each check, in the order of their registration, and on to the line.</summary>
internal sealed partial class ScanAdmission(IEnumerable<IScanCheck> checks, TestLine line, ILogger<ScanAdmission> log)
{
    private const int RefusalsThatStop = 3;

    private int refusedInARow;

    /// <summary>The last reason, while scan after scan is refused, as when the MES is down. Otherwise null.</summary>
    public Reason? RepeatedRefusal { get; private set; }

    public async Task<UnitRun> AdmitAsync(Scan scan, CancellationToken cancel)
    {
        try
        {
            foreach (var check in checks)
            {
                scan = await check.CheckAsync(scan, cancel);
            }

            var run = await line.AdmitAsync(scan);
            (refusedInARow, RepeatedRefusal) = (0, null);
            return run;
        }
        catch (Exception e) when (Failure.Of(e) is (not FailureKind.Software, var reason))
        {
            Refused(scan.Code, reason.Code, reason.Text);

            // A line that is busy, or has a blocker, refuses scans for a reason that its view gives.
            refusedInARow = line.View is { Runs.Count: 0, Blockers.Count: 0, Procedure: null } ? refusedInARow + 1 : 0;
            RepeatedRefusal = refusedInARow >= RefusalsThatStop ? reason : null;
            throw;
        }
    }

    [LoggerMessage(LogLevel.Information, "Refused {Serial}, code {Code}: {Reason}")]
    private partial void Refused(string serial, string code, string reason);
}

/// <summary>Asks the stations of earlier stages what they have of the unit.</summary>
internal sealed class EarlierStationsCheck(EarlierStations stations) : IScanCheck
{
    public Task<Scan> CheckAsync(Scan scan, CancellationToken cancel) => stations.CheckAsync(scan, cancel);
}

/// <summary>Asks the MES whether the unit may be tested here.</summary>
internal sealed class MesScanCheck : IScanCheck
{
    private readonly RouteCheck routeCheck;
    private readonly TestLine line;
    private readonly LineSettings settings;

    public MesScanCheck(RouteCheck routeCheck, TestLine line, LineSettings settings, ILogger<RouteCheck> log)
    {
        (this.routeCheck, this.line, this.settings) = (routeCheck, line, settings);
        routeCheck.Open(log);
    }

    public Task<Scan> CheckAsync(Scan scan, CancellationToken cancel)
    {
        // Some MES lock a unit when asked about it, so they are not asked about one that cannot be taken.
        line.RequireRoomFor(scan.Code);
        return routeCheck.AskAsync(scan, settings.Station, settings.Stages, line.Plans, cancel);
    }
}
