using System.Globalization;
using System.Text.Json.Nodes;

namespace Station.EndToEnd.Tests;

/// <summary>A real Prometheus on loopback.</summary>
internal sealed class Prometheus(Child process, Api api) : IDisposable
{
    public Api Api => api;

    public static async Task<Prometheus> StartAsync(string configFile, string dataFolder)
    {
        var address = $"127.0.0.1:{Child.FreePort()}";
        var process = new Child(
            Outside.Program("prometheus"),
            [$"--config.file={configFile}", $"--storage.tsdb.path={dataFolder}", $"--web.listen-address={address}"]);
        try
        {
            await process.SaysAsync("Server is ready to receive web requests");
            return new Prometheus(process, new Api($"http://{address}"));
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    /// <param name="query">PromQL that gives an instant vector.</param>
    /// <param name="unixSeconds">When to evaluate it. Null is now.</param>
    /// <returns>One value for each series, with NaN for an infinity.</returns>
    public async Task<double[]> QueryAsync(string query, double? unixSeconds = null)
    {
        var time = unixSeconds?.ToString(CultureInfo.InvariantCulture);
        using var response = await api.Http.GetAsync(
            $"/api/v1/query?query={Uri.EscapeDataString(query)}&time={time}", Cancel);
        var body = await response.Content.ReadAsStringAsync(Cancel);
        Assert.True(response.IsSuccessStatusCode, $"{query}: {body}");
        return [.. JsonNode.Parse(body)!["data"]!["result"]!.AsArray().Select(ValueOf)];
    }

    /// <returns>The time of a successful scrape that began after this call.</returns>
    public async Task<double> NextScrapeAsync()
    {
        var now = (await QueryAsync("vector(time())")).Single();
        double[] times = [];
        await UntilAsync(async () =>
        {
            await Task.Delay(50, Cancel);
            times = await QueryAsync("timestamp(up) and up == 1");
            return times.Any(time => time > now);
        });
        return times.Single();
    }

    public void Dispose()
    {
        api.Dispose();
        process.Dispose();
    }

    private static double ValueOf(JsonNode? series) =>
        double.TryParse((string?)series!["value"]![1], CultureInfo.InvariantCulture, out var value)
            ? value
            : double.NaN;
}
