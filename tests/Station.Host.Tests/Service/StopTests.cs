using System.Net;
using Microsoft.Data.Sqlite;
using Station.Simulator;

namespace Station.Host.Tests.Service;

[Collection(nameof(Served))]
public sealed class StopTests
{
    [Fact]
    public async Task Stop_reaches_the_tester_and_the_view_answers_while_a_scan_waits_for_a_locked_database()
    {
        using var scratch = new Scratch();
        await using var served = await Served.StartAsync(scratch.Setup("sim-gang"));
        var (station, api) = (served.Station, served.Api);
        using var inDwell = station.Hardware().HoldAt(Moment.InDwell(seconds: 5));
        var first = await api.ScanAsync("TV-1");
        await inDwell.Reached;

        using var otherProgram = new SqliteConnection($"Data Source={scratch.Data}/station.db;Pooling=false");
        otherProgram.Open();
        var locked = otherProgram.BeginTransaction();

        // Of two scans at once one is refused, and that shows that the other has reached the store.
        var scans = ((string[])["TV-2", "TV-3"]).Select(code => api.PostAsync("/api/v1/scans", new { code })).ToList();
        scans.Remove(await Task.WhenAny(scans));
        Assert.True(station.Inspect().OutputOn);

        await api.GetAsync("/api/v1/station");
        Assert.Equal(HttpStatusCode.Accepted, (await api.PostAsync("/api/v1/stop")).Status);
        await UntilAsync(() => !station.Inspect().OutputOn);

        Assert.False(scans[0].IsCompleted, "the stop waited for the scan");
        locked.Rollback();
        inDwell.Release();
        var waiting = (string)(await scans[0]).Body!["id"]!;
        Assert.Equal("stopped.operator", (string?)(await api.ResultAsync(first))["reasonCode"]);
        Assert.Equal("stopped.operator", (string?)(await api.ResultAsync(waiting))["reasonCode"]);
        station.AssertSafe();
    }
}
