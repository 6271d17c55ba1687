using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Station.Testing;

/// <summary>The station's HTTP API as a client sees it.</summary>
internal sealed class Api(string url) : IDisposable
{
    public HttpClient Http { get; } = new() { BaseAddress = new Uri(url) };

    public async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await Http.GetStringAsync(path, Now.Cancel))!;

    public async Task<(HttpStatusCode Status, JsonNode? Body)> PostAsync(string path, object? body = null)
    {
        using var response = await Http.PostAsJsonAsync(path, body ?? new { }, Now.Cancel);
        var text = await response.Content.ReadAsStringAsync(Now.Cancel);
        return (response.StatusCode, text.Length > 0 ? JsonNode.Parse(text) : null);
    }

    public Task<HttpResponseMessage> SendAsync(string method, string path, params (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(new HttpMethod(method), path);
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return Http.SendAsync(request, Now.Cancel);
    }

    /// <summary>The cookie is kept for the requests that follow.</summary>
    public async Task<HttpStatusCode> LogInAsync(string name, string password)
    {
        using var form = new FormUrlEncodedContent([new("name", name), new("password", password)]);
        return (await Http.PostAsync("/session", form, Now.Cancel)).StatusCode;
    }

    /// <returns>The run's id.</returns>
    public async Task<string> ScanAsync(string code)
    {
        var (status, body) = await PostAsync("/api/v1/scans", new { code });
        Assert.True(status == HttpStatusCode.Accepted, body?.ToString());
        return (string)body!["id"]!;
    }

    /// <summary>Waits until the run is over, and returns its record.</summary>
    public async Task<JsonNode> ResultAsync(string id)
    {
        await Now.UntilAsync(async () => (await RunAsync(id)) is null);
        return await GetAsync($"/api/v1/results/{id}");
    }

    public async Task<JsonNode?> RunAsync(string id) =>
        (await GetAsync("/api/v1/station"))["runs"]!.AsArray().FirstOrDefault(run => (string?)run!["id"] == id);

    public async Task<JsonNode> TestAsync(string code) => await ResultAsync(await ScanAsync(code));

    /// <summary>A program that cannot find its files serves them empty, with 200.</summary>
    public async Task AssertPageIsWholeAsync()
    {
        var page = await Http.GetStringAsync("/", Now.Cancel);
        var assets = Regex.Matches(page, @"=""([^""]+\.(?:js|css))""").Select(match => match.Groups[1].Value).ToList();

        Assert.Contains("id=\"scan\"", page);
        Assert.Equal(8, assets.Count);
        await Assert.AllAsync(assets, async asset => Assert.NotEmpty(await Http.GetStringAsync(asset, Now.Cancel)));
    }

    public void Dispose() => Http.Dispose();
}
