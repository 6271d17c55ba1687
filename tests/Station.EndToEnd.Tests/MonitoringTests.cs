using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Station.EndToEnd.Tests;

[Trait("Needs", "Servers")]
public sealed class MonitoringTests : IDisposable
{
    private readonly Scratch scratch = new();

    public MonitoringTests()
    {
        // Without a dwell to miss, a busy computer cannot turn a verdict into an error.
        scratch.Cut("plans/gdj094-tv.yaml", "- withstand:", "- insertion-loss:")
            .Cut("plans/gdj094-tv.yaml", "- shielding:", "the end")
            .Write("config/monitoring/line1-rf1.key", "not-needed-on-a-simulated-bench");
    }

    private string PrometheusFile => scratch["config/monitoring/prometheus.yml"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Promtool_accepts_the_scrape_example_and_its_rules() =>
        Assert.Contains("7 rules found", await PromtoolAsync("check", "config", "--lint-fatal", PrometheusFile));

    [Fact]
    public async Task Alerts_fire_when_they_should_and_only_then()
    {
        var tests = Path.Combine(Outside.Repository, "tests/Station.EndToEnd.Tests/alert-tests.yml");

        Assert.Contains("SUCCESS", await PromtoolAsync("test", "rules", tests));
    }

    [Fact]
    public async Task Promtool_accepts_the_metrics_of_a_working_station()
    {
        var promtool = Outside.Program("promtool");
        await using var mes = await TestMes.StartAsync();
        using var service = await ServeAsync(mes);
        await TwoGoodUnitsAndOneBadTestedTwiceAsync(service, "A");

        var metrics = await service.Api.Http.GetStringAsync("/metrics", Cancel);

        var file = scratch.Write("metrics.txt", metrics);
        using var check = new Child("sh", ["-c", "exec \"$0\" check metrics < \"$1\"", promtool, file]);
        Assert.Equal(new Cli(0, "", ""), await check.EndsAsync());
        Assert.Contains("station_cycle_duration_seconds_bucket", metrics);
    }

    [Fact]
    public async Task First_verdicts_start_at_zero_and_leave_out_errors_stops_and_retests_across_a_restart()
    {
        using (var killed = await Service.StartAsync(scratch, "--speed", "100"))
        {
            // Nobody judges appearance here, so a run stays open until the test ends it.
            var rejected = await ScanUntilAskedAsync(killed, "TV-RETESTED");
            await killed.Api.PostAsync($"/api/v1/runs/{rejected}/answer", new { answer = "ng", defect = "crack" });
            await killed.Api.ResultAsync(rejected);
            var stopped = await ScanUntilAskedAsync(killed, "TV-LATE");
            await killed.Api.PostAsync($"/api/v1/runs/{stopped}/stop");
            await killed.Api.ResultAsync(stopped);
            Assert.Equal(["fail 1", "pass 0"], await FirstVerdictsAsync(killed));
            await ScanUntilAskedAsync(killed, "TV-LATE");
        }

        using var service = await Service.StartAsync(scratch, "--auto-operator", "--speed", "100");
        await service.Api.TestAsync("TV-RETESTED");
        Assert.Equal(["fail 0", "pass 0"], await FirstVerdictsAsync(service));

        await service.Api.TestAsync("TV-LATE");

        Assert.Equal(["fail 0", "pass 1"], await FirstVerdictsAsync(service));
        var records = (await service.Api.GetAsync("/api/v1/results"))["results"]!.AsArray();
        Assert.Equal(["fail", "aborted", "error", "pass", "pass"], records.Select(each => (string?)each!["outcome"]));
    }

    [Fact]
    public async Task Prometheus_has_a_number_for_every_query_of_the_dashboard_and_every_metric_of_the_alerts()
    {
        Outside.Program("prometheus");
        await using var mes = await TestMes.StartAsync();
        using var service = await ServeAsync(mes);
        scratch.Edit("monitoring/prometheus.yml", "127.0.0.1:5080", new Uri(service.Url).Authority)
            .Edit("monitoring/prometheus.yml", "_interval: 15s", "_interval: 1s");
        await TwoGoodUnitsAndOneBadTestedTwiceAsync(service, "A");
        using var prometheus = await Prometheus.StartAsync(PrometheusFile, scratch["prometheus"]);
        await prometheus.NextScrapeAsync();
        await TwoGoodUnitsAndOneBadTestedTwiceAsync(service, "B");

        // Everything is asked as of one good scrape, so a later one that times out changes nothing.
        var time = await prometheus.NextScrapeAsync();

        var dashboard = JsonNode.Parse(File.ReadAllText(scratch["config/monitoring/grafana-dashboard.json"]))!;
        var instance = Assert.Single(await ChoicesAsync(prometheus, dashboard, "instance"));
        var panels = dashboard["panels"]!.AsArray().ToDictionary(
            panel => (string)panel!["title"]!,
            panel => panel!["targets"]!.AsArray().Select(each => $"{each!["expr"]}".Replace("$instance", instance)));

        // ALERTS is Prometheus's own, and empty while all is well.
        var selectors = (await SelectorsOfAlertsAsync(prometheus))
            .FindAll(selector => !selector.StartsWith("ALERTS", StringComparison.Ordinal));
        Assert.Contains("station_blocked{cause=\"verification\"}", selectors);
        await Assert.AllAsync(
            panels.Values.SelectMany(queries => queries).Concat(selectors),
            async query => Assert.Contains(await prometheus.QueryAsync(query, time), double.IsFinite));
        var yields = await prometheus.QueryAsync(panels["First-pass yield"].Single(), time);
        Assert.Equal(2.0 / 3, yields.Single(double.IsFinite), precision: 6);
    }

    private static async Task<string> PromtoolAsync(params string[] args)
    {
        using var promtool = new Child(Outside.Program("promtool"), args);
        var (status, output, errors) = await promtool.EndsAsync();
        Assert.True(status == 0, $"{output}\n{errors}");
        return output;
    }

    private static async Task TwoGoodUnitsAndOneBadTestedTwiceAsync(Service service, string batch)
    {
        foreach (var unit in new[] { "1", "2-RETURN-LOSS", "2-RETURN-LOSS", "3" })
        {
            await service.Api.TestAsync($"TV-{batch}{unit}");
        }
    }

    private static async Task<string> ScanUntilAskedAsync(Service service, string serial)
    {
        var id = await service.Api.ScanAsync(serial);
        await UntilAsync(async () => (string?)(await service.Api.RunAsync(id))!["prompt"]?["kind"] == "appearance");
        return id;
    }

    private static async Task<IEnumerable<string>> FirstVerdictsAsync(Service service) => Regex
        .Matches(
            await service.Api.Http.GetStringAsync("/metrics", Cancel),
            """station_first_verdicts_total\{.*outcome="(\w+)",plan="gdj094-tv"\} (\d+)""")
        .Select(series => $"{series.Groups[1]} {series.Groups[2]}")
        .Order();

    /// <summary>label_values is Grafana's own function, and stands for this request.</summary>
    private static async Task<IEnumerable<string>> ChoicesAsync(Prometheus prometheus, JsonNode dashboard, string name)
    {
        var variable = dashboard["templating"]!["list"]!.AsArray().Single(each => (string?)each!["name"] == name)!;
        var call = Regex.Match((string)variable["query"]!, @"^label_values\((.+), (\w+)\)$").Groups;
        var answer = await prometheus.Api.GetAsync(
            $"/api/v1/label/{call[2]}/values?match[]={Uri.EscapeDataString(call[1].Value)}");
        return answer["data"]!.AsArray().Select(value => (string)value!);
    }

    /// <summary>Each metric that the loaded rules name, with the labels that they select it by.</summary>
    private static async Task<List<string>> SelectorsOfAlertsAsync(Prometheus prometheus)
    {
        var groups = (await prometheus.Api.GetAsync("/api/v1/rules"))["data"]!["groups"]!.AsArray();
        return
        [
            .. from rule in groups.SelectMany(each => each!["rules"]!.AsArray())
               from selector in Regex.Matches((string)rule!["query"]!, @"\w+\{[^}]*\}|\w+_\w+\b(?!\()")
               select selector.Value,
        ];
    }

    private Task<Service> ServeAsync(TestMes mes)
    {
        mes.Says(_ => (200, """{"result": "OK"}"""));
        return Service.StartAsync(scratch.DeliverTo("mes", mes.Destination()), "--auto-operator", "--speed", "100");
    }
}
