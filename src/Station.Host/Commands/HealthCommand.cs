using System.CommandLine;
using System.Text.Json;
using Station.Host.Service;
using Station.Host.Terminals;
using Station.Rf.Files;

namespace Station.Host.Commands;

/// <summary>For a container's health check: the image has no other HTTP client.</summary>
internal sealed class HealthCommand : StationCommand
{
    private readonly Option<string> url;

    public HealthCommand()
        : base("health", "Ask a running station how it is. The status is 1 if it is unhealthy or does not answer.") =>
        url = this.Text("--url", "URL", $"Default: {WebService.DefaultUrl}.");

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var address = given.GetValue(url) ?? WebService.DefaultUrl;
        if (!Uri.TryCreate(address, UriKind.Absolute, out var station) || station.Scheme is not ("http" or "https"))
        {
            throw new InputException($"--url takes an address such as {WebService.DefaultUrl}, not \"{address}\"");
        }

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.Timeout = TimeSpan.FromSeconds(10);
        try
        {
            using var answer = await client.GetAsync(new Uri(station, "/healthz"), ending);
            var health = await answer.Content.ReadFromJsonAsync<Health>(ending);
            terminal.Print(health, health?.Status ?? $"HTTP {(int)answer.StatusCode}");
            return answer.IsSuccessStatusCode ? ExitStatus.Success : ExitStatus.Fail;
        }
        catch (Exception e) when (e is HttpRequestException or JsonException or TaskCanceledException)
        {
            terminal.Say($"No station answers at {address}: {e.Message}");
            return ExitStatus.Fail;
        }
    }

    private sealed record Health(string? Status);
}
