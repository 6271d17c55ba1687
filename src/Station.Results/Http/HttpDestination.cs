using System.Text.Json.Nodes;
using Station.Fixtures.Yaml;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Results.Http;

/// <summary>Sends each record in one request, with its id as the Idempotency-Key.</summary>
internal sealed class HttpDestination(HttpCall call) : IDestination
{
    /// <summary>
    /// The record that each template is tried with when it is read. Its serial exposes missing quotes.
    /// </summary>
    private static readonly UnitRecord Sample = new()
    {
        Id = Guid.Empty,
        Serial = "A\"<&\\ 1",
        Attempt = 1,
        Plan = new PlanReference("plan", "1", "0"),
        Station = "station",
        Bench = "bench",
        Simulated = false,
        StartedAt = DateTime.UnixEpoch,
        Software = "station",
        Measurements =
        [
            new() { Name = "a", Quantity = "leakage", Ports = ["in"], Unit = "mA", Value = 0.6, Max = 5 },
            new() { Name = "b", Quantity = "isolation", Ports = ["in", "tv"], Unit = "dB", Min = 26 },
        ],
    };

    private readonly HttpClient client = call.Open();

    public static Func<IDestination> Read(YamlValue value, string folder)
    {
        var map = value.Map(HttpCall.Keys);
        var sample = JsonNode.Parse(StationJson.Write(Sample))!.AsObject();
        var rule = map.Find("answer") is { } answer ? AnswerRule.Read(answer) : AnswerRule.ByStatus;
        var call = HttpCall.Read(map, folder, sample, rule);
        return () => new HttpDestination(call);
    }

    public static HttpDestination PostingTo(string url) => new(new HttpCall(() => url, HttpMethod.Post));

    public async Task<Reply> SendAsync(OutboxEntry entry, CancellationToken cancel)
    {
        try
        {
            return (await call.SendAsync(client, entry.Json, entry.Record.Id, cancel)).Reply;
        }
        catch (InvalidDataException e)
        {
            return Reply.Refused($"not sent: {e.Message}");
        }
    }

    public ValueTask DisposeAsync()
    {
        client.Dispose();
        return ValueTask.CompletedTask;
    }
}
