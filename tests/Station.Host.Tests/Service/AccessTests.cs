using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Station.Host.Access;
using static System.Net.HttpStatusCode;

namespace Station.Host.Tests.Service;

[Collection(nameof(Served))]
public sealed class AccessTests : IDisposable
{
    private const string Password = "a long password";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(true, false, "http://127.0.0.1:5080", "http://[::1]:5080", "http://localhost:5080")]
    [InlineData(true, true, "http://127.0.0.1:5080", "http://0.0.0.0:5081")]
    [InlineData(true, true, "http://[::]:5080")]
    [InlineData(false, true, "http://127.0.0.1:5080")]
    public void Only_a_simulated_bench_on_loopback_needs_no_login(bool simulated, bool needed, params string[] urls) =>
        Assert.Equal(needed, AccessControl.NeedsLogin(simulated, urls));

    [Fact]
    public async Task Without_a_login_no_route_answers_but_the_login_the_health_status_and_stop()
    {
        await using var served = await Served.StartAsync(scratch.Setup(speed: 5), insistOnLogin: true);
        var routes = ((IEndpointRouteBuilder)served.App).DataSources.SelectMany(source => source.Endpoints)
            .OfType<RouteEndpoint>()
            .Select(route => (
                Method: route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET",
                Path: Regex.Replace($"/{route.RoutePattern.RawText!.Trim('/')}", @"\{.*\}", $"{Guid.Empty}")))
            .Where(route => !Regex.IsMatch(route.Path, @"\.(js|css|gz|br|map)$|^/language/"))
            .Distinct()
            .ToList();
        var answering = new List<string>();
        foreach (var (method, path) in routes)
        {
            using var response = await served.Api.SendAsync(method, path);
            if (response.StatusCode != Unauthorized && response.RequestMessage!.RequestUri!.AbsolutePath != "/login")
            {
                answering.Add(path);
            }
        }

        Assert.True(routes.Count > 25);
        Assert.Equal([$"/api/v1/runs/{Guid.Empty}/stop", "/api/v1/stop", "/healthz", "/session"], answering.Order());
        Assert.Equal("""{"status":"healthy"}""", (await served.Api.GetAsync("/healthz")).ToJsonString());
        Assert.Contains("station account --add", await served.Api.Http.GetStringAsync("/", Cancel));

        var run = served.Station.Begin("TV-1");
        Assert.Equal(Accepted, (await served.Api.PostAsync("/api/v1/stop")).Status);
        Assert.Equal("Stopped by the operator", (await run.RecordAsync()).Reason);
    }

    [Fact]
    public async Task Key_only_reads_operator_tests_and_engineer_sees_the_dashboards()
    {
        await AccountAsync(Password, "--add", "op", "--role", "operator");
        await AccountAsync(Password, "--add", "eng", "--role", "engineer");
        var key = (await AccountAsync("", "--key", "mes")).Output.Trim();
        await using var served = await Served.StartAsync(scratch.Setup(), insistOnLogin: true);
        using Testing.Api mes = new(served.Url), op = new(served.Url), engineer = new(served.Url);
        mes.Http.DefaultRequestHeaders.Authorization = new("Bearer", key);
        Assert.Equal(Unauthorized, await op.LogInAsync("op", "another password"));
        Assert.Equal(Unauthorized, await op.LogInAsync("mes", key));
        Assert.Equal(NoContent, await op.LogInAsync("OP", Password));
        Assert.Equal(NoContent, await engineer.LogInAsync("eng", Password));

        var record = await op.TestAsync("]C0ｔｖ－１\r\n");

        Assert.Equal(("TV-1", "op"), ((string?)record["serial"], (string?)record["operator"]));
        Assert.Single((await mes.GetAsync("/api/v1/results"))["results"]!.AsArray());
        Assert.Contains("station_units_total", await mes.Http.GetStringAsync("/metrics", Cancel));
        Assert.Equal(Forbidden, (await mes.PostAsync("/api/v1/scans", new { code = "TV-2" })).Status);
        Assert.Equal(Forbidden, (await mes.SendAsync("GET", "/yield")).StatusCode);
        Assert.Contains("needs an engineer", await op.Http.GetStringAsync("/yield", Cancel));
        Assert.Contains("First-pass yield", await engineer.Http.GetStringAsync("/yield", Cancel));
        Assert.All(served.Station.Data.Accounts.All(), each => Assert.DoesNotContain(key, each.Secret + Password));

        await AccountAsync("", "--remove", "mes");
        await AccountAsync("a new password", "--add", "op", "--role", "operator");
        Assert.Equal(Unauthorized, (await mes.SendAsync("GET", "/api/v1/results")).StatusCode);
        Assert.Equal(Unauthorized, (await op.SendAsync("GET", "/api/v1/results")).StatusCode);
        await engineer.SendAsync("POST", "/session/end");
        Assert.Equal(Unauthorized, (await engineer.SendAsync("GET", "/api/v1/results")).StatusCode);
    }

    [Fact]
    public async Task Eleventh_login_in_a_minute_is_refused_even_with_the_right_password()
    {
        Assert.Contains("at least 8", (await AccountAsync("short", "--add", "op", "--role", "operator")).Errors);
        await AccountAsync(Password, "--add", "op", "--role", "operator");
        await using var served = await Served.StartAsync(scratch.Setup(), insistOnLogin: true);
        for (var attempt = 0; attempt < 10; attempt++)
        {
            Assert.Equal(Unauthorized, await served.Api.LogInAsync("op", "guess"));
        }

        Assert.Equal(TooManyRequests, await served.Api.LogInAsync("op", Password));
    }

    [Fact]
    public async Task Another_site_can_neither_start_a_test_nor_read_results()
    {
        scratch.Edit("station.yaml", "# hosts:", "hosts:");
        await using var served = await Served.StartAsync(scratch.Setup());
        async Task<HttpStatusCode> StatusAsync(string method, string path, params (string, string)[] headers) =>
            (await served.Api.SendAsync(method, path, headers)).StatusCode;

        Assert.Equal(Forbidden, await StatusAsync("POST", "/api/v1/scans", ("Origin", "http://other.example")));
        Assert.Equal(Forbidden, await StatusAsync("POST", "/api/v1/scans", ("Origin", "null")));
        Assert.Equal(Forbidden, await StatusAsync("POST", "/_blazor/negotiate", ("Origin", "http://127.0.0.1:1")));
        Assert.Equal(Forbidden, await StatusAsync("GET", "/api/v1/results", ("Sec-Fetch-Site", "cross-site")));
        Assert.Equal(BadRequest, await StatusAsync("GET", "/api/v1/results", ("Host", "rebound.example")));
        Assert.Equal(OK, await StatusAsync("GET", "/api/v1/results", ("Host", "rf1.plant.example")));
        Assert.Equal(OK, await StatusAsync("GET", "/api/v1/results", ("Origin", served.Url)));
        (string, string)[] link = [("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "document")];
        Assert.Equal(OK, await StatusAsync("GET", "/yield", link));
        var page = await served.Api.SendAsync("GET", "/language/en?returnUrl=//127.0.0.1:1/");
        Assert.Equal($"{served.Url}/", page.RequestMessage!.RequestUri!.ToString());
        Assert.Contains("frame-ancestors 'none'", string.Concat(page.Headers.GetValues("Content-Security-Policy")));
        var huge = await served.Api.PostAsync("/api/v1/scans", new { code = new string('x', 70_000) });
        Assert.Equal(RequestEntityTooLarge, huge.Status);
    }

    private Task<Cli> AccountAsync(string typed, params string[] args) =>
        Cli.TypeAsync(typed, ["account", "--config", scratch.Config, "--data", scratch.Data, .. args]);
}
