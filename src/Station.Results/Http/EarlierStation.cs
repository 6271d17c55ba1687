using System.Text.Json;
using Station.Fixtures.Yaml;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Records;

namespace Station.Results.Http;

/// <summary>What one station has of a serial.</summary>
/// <param name="Hold">Why the serial is held there, or null.</param>
/// <param name="Results">Its records there, oldest first.</param>
internal sealed record StationHistory(string Serial, string? Hold, IReadOnlyList<UnitRecord> Results);

/// <summary>What one station has of a work order.</summary>
/// <param name="Serials">Those with a test under it, ended or not.</param>
/// <param name="Suspects">The serials of any work order that a failed sample or verification has put in doubt.</param>
public sealed record StationLot(
    string WorkOrder, IReadOnlyList<string> Serials, IReadOnlyList<string> UnderTest, IReadOnlyList<string> Suspects)
{
    /// <summary>
    /// The serials of any work order that passed before a failed verification, and were not tested again. Null from a
    /// station that does not say.
    /// </summary>
    public IReadOnlyList<string>? BeforeFailedVerification { get; init; }
}

/// <summary>A station that runs an earlier stage, and is asked through its API what it has of a unit.</summary>
public sealed class EarlierStation
{
    private const int MostBytes = 16 << 20;

    private readonly Lazy<HttpClient> client;
    private readonly SecretText? key;
    private readonly TimeSpan timeout;

    private EarlierStation(YamlValue url, YamlMap? map)
    {
        Url = Address.IsWebAddress(url.Text()) && new Uri(url.Text()) is { UserInfo: "", Query: "", Fragment: "" }
            ? url.Text().TrimEnd('/')
            : throw url.Error("this is not a station's address, such as http://line1-hv1:5080");
        key = map?.Find("key") is { } secret ? new SecretText(secret) : null;
        timeout = map?.Find("timeout") is { } time ? MesTimeout.Read(time) : TimeSpan.FromSeconds(3);
        var network = new Network(map);
        client = new Lazy<HttpClient>(() => network.Open(MostBytes), LazyThreadSafetyMode.PublicationOnly);
    }

    public string Url { get; }

    /// <param name="entry">An address, or a map with "url", "key", "timeout", "proxy" and "trust".</param>
    public static EarlierStation Read(YamlValue entry) =>
        entry.IsMap && entry.Map(["url", "key", "timeout", .. Network.Keys]) is var map
            ? new EarlierStation(map["url"], map)
            : new EarlierStation(entry, map: null);

    internal void Open() => key?.Reveal();

    internal Task<StationHistory> HistoryAsync(string serial, CancellationToken cancel) => AskAsync<StationHistory>(
        $"units?serial={Uri.EscapeDataString(serial)}&own=true",
        serial,
        told => told.Serial == serial && told.Results?.All(record => record?.Plan is not null) == true,
        cancel);

    internal Task<StationLot> LotAsync(string workOrder, CancellationToken cancel) => AskAsync<StationLot>(
        $"lots?workOrder={Uri.EscapeDataString(workOrder)}",
        workOrder,
        told => told.WorkOrder == workOrder && told is { Serials: not null, UnderTest: not null, Suspects: not null },
        cancel);

    /// <summary>Asks once, because someone is waiting. Only a whole answer about the subject counts.</summary>
    /// <exception cref="RefusalException">There was no such answer.</exception>
    private async Task<T> AskAsync<T>(string route, string subject, Func<T, bool> isWhole, CancellationToken cancel)
        where T : class
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(timeout);
        string problem;
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, $"{Url}/api/v1/{route}");
            request.Headers.Authorization = key is null ? null : new("Bearer", key.Reveal());
            using var response = await client.Value.SendAsync(request, patience.Token);
            var body = await response.Content.ReadAsStringAsync(patience.Token);
            if (response.IsSuccessStatusCode && AnswerIn<T>(body) is { } told && isWhole(told))
            {
                return told;
            }

            problem = response.IsSuccessStatusCode ? "not a station's answer" : $"HTTP {(int)response.StatusCode}";
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            problem = "no answer in time";
        }
        catch (Exception e) when (
            e is HttpRequestException or IOException or InputException or FormatException or InvalidOperationException)
        {
            problem = RedactedException.Explain(e, text => key?.HideIn(text) ?? text);
        }

        throw new RefusalException(MesReasons.StationUnreachable(Url, subject, problem));
    }

    private static T? AnswerIn<T>(string body)
        where T : class
    {
        try
        {
            return StationJson.Read<T?>(body);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
