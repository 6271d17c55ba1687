using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Station.Testing;

/// <summary>An HTTP server on loopback that notes every request, and answers as a test tells it to.</summary>
internal sealed class TestMes : IAsyncDisposable
{
    private readonly WebApplication app;

    private TestMes()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        app = builder.Build();
        app.Run(async http =>
        {
            using var reader = new StreamReader(http.Request.Body);
            var headers = http.Request.Headers.ToDictionary(each => each.Key, each => each.Value.ToString());
            var request = new Request(http.Request.QueryString.Value ?? "", headers, await reader.ReadToEndAsync());
            Heard.Enqueue(request);
            await Answer(request, http);
        });
    }

    public string Url => app.Urls.First();

    public ConcurrentQueue<Request> Heard { get; } = [];

    public Func<Request, HttpContext, Task> Answer { get; set; } = (_, _) => Task.CompletedTask;

    public static async Task<TestMes> StartAsync()
    {
        var mes = new TestMes();
        await mes.app.StartAsync();
        return mes;
    }

    public void Says(Func<Request, (int Status, string Body)> answer) => Answer = (request, http) =>
    {
        (http.Response.StatusCode, var body) = answer(request);
        return http.Response.WriteAsync(body);
    };

    /// <summary>
    /// From now on half of all requests are dropped, left hanging, answered with 500, or booked and never
    /// acknowledged. Serials with "NG" in them are refused inside a 200.
    /// </summary>
    /// <returns>What it has booked, in order.</returns>
    public ConcurrentQueue<Request> Misbehave(int seed)
    {
        var (random, booked) = (new Random(seed), new ConcurrentQueue<Request>());
        Answer = async (request, http) =>
        {
            int mood;
            lock (random)
            {
                mood = random.Next(8);
            }

            var isRefused = request.Serial.Contains("NG");
            if (mood >= 3 && !isRefused)
            {
                booked.Enqueue(request);
            }

            switch (mood)
            {
                case 0 or 3:
                    http.Abort();
                    break;
                case 1:
                    await Task.Delay(Timeout.Infinite, http.RequestAborted)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    break;
                case 2:
                    http.Response.StatusCode = 500;
                    break;
                default:
                    await http.Response.WriteAsync($$"""{"result": "{{(isRefused ? "NG" : "OK")}}"}""");
                    break;
            }
        };
        return booked;
    }

    /// <summary>A destination's file for this server, which reads the verdict in its answers.</summary>
    public string Destination(string more = "") =>
        $"http: {{ url: \"{Url}\", answer: {{ field: result, accepted: OK }} }}\nallowSimulated: true\n{more}";

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    internal sealed record Request(string Query, Dictionary<string, string> Headers, string Body)
    {
        public DateTime At { get; } = DateTime.UtcNow;

        public string Key => Headers["Idempotency-Key"];

        public JsonNode Json => JsonNode.Parse(Body)!;

        public string Serial => (string)Json["serial"]!;
    }
}
