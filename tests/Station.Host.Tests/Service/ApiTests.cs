using System.Net;
using System.Text;
using Station.Host.Simulation;
using Station.Rf.Networks;
using Station.Rf.Touchstone;

namespace Station.Host.Tests.Service;

/// <summary>Meters and schedulers are shared by a whole process, so its web services take turns.</summary>
[Collection(nameof(Served))]
public sealed class ApiTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Scan_comes_back_from_results_metrics_and_yield_and_is_still_there_after_a_restart()
    {
        string id;
        await using (var first = await Served.StartAsync(scratch.Setup()))
        {
            id = (string)(await first.Api.TestAsync("TVDP-1"))["id"]!;
            await first.Api.TestAsync("TVDP-2-ISOLATION");
            var metrics = await first.Api.Http.GetStringAsync("/metrics", Cancel);
            Assert.Matches("""station_cycle_duration_seconds_count\{.*plan="gdj094-tv-dp"\} 2""", metrics);
            Assert.Matches("""station_step_duration_seconds_count\{.*step="withstand"\} 2""", metrics);
            Assert.Matches("""station_instrument_busy_seconds_total\{.*instrument="hipot"\} 1\d\d""", metrics);
            Assert.Matches("""station_wait_seconds_total\{.*for="operator"\} [1-9]""", metrics);
            Assert.DoesNotContain("TVDP-1", metrics);
        }

        await using var served = await Served.StartAsync(scratch.Setup());

        var page = await served.Api.GetAsync("/api/v1/results?after=0&limit=1");
        Assert.Equal((id, 1), ((string?)page["results"]![0]!["id"], (int)page["next"]!));
        var pastTheEnd = await served.Api.GetAsync("/api/v1/results?after=2");
        Assert.Equal("""{"results":[],"next":2}""", pastTheEnd.ToJsonString());
        Assert.Equal(0.5, (double)(await served.Api.GetAsync("/api/v1/yield?from=&to=&plan="))["firstPassYield"]!);
        var totals = await served.Api.Http.GetStringAsync("/metrics", Cancel);
        Assert.Matches("""station_units_total\{.*outcome="pass",plan="gdj094-tv-dp"\} 1""", totals);
        var touchstone = await served.Api.Http.GetStringAsync($"/api/v1/results/{id}/touchstone", Cancel);
        var traces = TouchstoneFile.Read(scratch.Write("unit.s3p", touchstone));
        Assert.InRange(traces[2, 0].Max(Loss.Db), 4, 5);
    }

    [Fact]
    public async Task Prompt_is_answered_and_run_is_stopped_through_the_API()
    {
        await using var served = await Served.StartAsync(scratch.Setup(speed: 20));
        var api = served.Api;
        served.Station.Simulation!.Operator.Options = new SimulatedOperatorOptions { Answers = false };
        var id = await api.ScanAsync("TV-1");
        await UntilAsync(async () => (string?)(await api.RunAsync(id))!["prompt"]?["kind"] == "appearance");

        Assert.Equal(HttpStatusCode.NotFound, (await api.Http.GetAsync($"/api/v1/results/{id}", Cancel)).StatusCode);
        Assert.Equal(HttpStatusCode.Conflict, (await api.PostAsync("/api/v1/scans", new { code = "TV-2" })).Status);
        var answerRoute = $"/api/v1/runs/{id}/answer";
        var unclear = await api.PostAsync(answerRoute, new { answer = "maybe" });
        Assert.Equal(HttpStatusCode.UnprocessableEntity, unclear.Status);
        Assert.Equal(HttpStatusCode.NoContent, (await api.PostAsync(answerRoute, new { answer = "ok" })).Status);
        Assert.Equal(HttpStatusCode.Accepted, (await api.PostAsync($"/api/v1/runs/{id}/stop")).Status);
        Assert.Equal("aborted", (string?)(await api.ResultAsync(id))["outcome"]);
        Assert.Equal(HttpStatusCode.Conflict, (await api.PostAsync($"/api/v1/runs/{id}/stop")).Status);
    }

    [Fact]
    public async Task Refusals_are_problem_details()
    {
        await using var served = await Served.StartAsync(scratch.Setup());
        (string Path, string? Body, int Status)[] requests =
        [
            ("/api/v1/scans", """{"code": "WHAT-1"}""", 422),
            ("/api/v1/scans", "{}", 422),
            ("/api/v1/scans", """{"code": 7}""", 400),
            ("/api/v1/scans", "{", 400),
            ($"/api/v1/runs/{Guid.NewGuid()}/stop", "", 404),
            ("/api/v1/results?after=soon", null, 400),
            ("/api/v1/results?limit=0", null, 400),
            ("/api/v1/results/not-an-id", null, 404),
            ("/api/v1/yield?from=yesterday", null, 400),
        ];

        foreach (var (path, body, status) in requests)
        {
            using var response = await (body is null
                ? served.Api.Http.GetAsync(path, Cancel)
                : served.Api.Http.PostAsync(path, new StringContent(body, Encoding.UTF8, "application/json"), Cancel));

            var mediaType = response.Content.Headers.ContentType?.MediaType;
            Assert.Equal((path, status, "application/problem+json"), (path, (int)response.StatusCode, mediaType));
        }
    }

    [Fact]
    public async Task Instrument_missing_at_start_up_leaves_the_service_running_until_it_is_back()
    {
        var setup = scratch.Setup();
        using var bench = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        await (await setup.StartAsync(bench)).DisposeAsync();
        bench.Hardware.PowerOff("vna");
        await using var served = await Served.StartAsync(setup, bench);

        using var health = await served.Api.Http.GetAsync("/healthz", Cancel);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, health.StatusCode);
        Assert.Contains("vna (keysight-ena", await health.Content.ReadAsStringAsync(Cancel));
        Assert.Contains("vna (keysight-ena", await served.Api.Http.GetStringAsync("/", Cancel));
        var scan = await served.Api.PostAsync("/api/v1/scans", new { code = "TV-1" });
        Assert.Equal(HttpStatusCode.Conflict, scan.Status);

        bench.Hardware.PowerOn("vna");
        await UntilAsync(async () => (await served.Api.Http.GetAsync("/healthz", Cancel)).IsSuccessStatusCode);
        Assert.Equal("pass", (string?)(await served.Api.TestAsync("TV-1"))["outcome"]);
    }
}
