using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;
using Station.Results.Destinations;

namespace Station.Results.Http;

/// <summary>One kind of request to an MES, and how to read its answer.</summary>
internal sealed partial record HttpCall(Func<string> Url, HttpMethod Method)
{
    public static readonly string[] Keys = ["url", "method", "headers", "template", "answer"];

    private const int MaxAnswerBytes = 1 << 20;

    static HttpCall() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public BodyTemplate? Template { get; private init; }

    /// <summary>Turns the JSON to be sent into the values for the address and the template.</summary>
    public Func<string, JsonObject> ParseValues { get; init; } = json => JsonNode.Parse(json)!.AsObject();

    private AnswerRule Rule { get; init; } = AnswerRule.ByStatus;

    /// <summary>The secrets in the address. Null for an address from the command line, which has none.</summary>
    private SecretText? UrlSecrets { get; init; }

    private (string Name, SecretText Value)[] Headers { get; init; } = [];

    public static bool IsWebAddress(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";

    /// <param name="sample">Values like those that the address and the template will be given.</param>
    public static HttpCall Read(YamlMap map, string folder, JsonObject sample, AnswerRule rule)
    {
        var url = new SecretText(map["url"]);
        if (!IsWebAddress(Field().Replace(url.Masked(), "1")))
        {
            throw map["url"].Error($"\"{map["url"].Text()}\" is not an http or https address");
        }

        var unknown = Field().Matches(url.Masked()).FirstOrDefault(field => !sample.ContainsKey(field.Groups[1].Value));
        if (unknown is not null)
        {
            var known = string.Join(", ", sample.Select(field => field.Key));
            throw map["url"].Error($"{unknown.Value} is not one of {known}");
        }

        var method = map.Find("method")?.OneOf("method", ["GET", "POST", "PUT"]) ?? "POST";
        return new HttpCall(url.Reveal, new HttpMethod(method))
        {
            UrlSecrets = url,
            Headers = [.. map.Find("headers")?.Entries().Select(ReadHeader) ?? []],
            Template = map.Find("template") is { } name ? new BodyTemplate(name, folder, sample) : null,
            Rule = rule,
        };
    }

    /// <summary>Checks that every secret can be read, and creates a client.</summary>
    public HttpClient Open()
    {
        _ = Url();
        Array.ForEach(Headers, header => header.Value.Reveal());

        // A redirect would turn the POST into a GET, and the login page's 200 into an acceptance.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        return new HttpClient(handler)
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = MaxAnswerBytes,
        };
    }

    /// <param name="json">The values for the address and the template, and the body where there is no template.</param>
    public async Task<(Reply Reply, string Answer)> SendAsync(
        HttpClient client, string json, Guid? key, CancellationToken cancel)
    {
        var values = new Lazy<JsonObject>(() => ParseValues(json));
        string ValueOf(Match field) => values.Value[field.Groups[1].Value]?.ToString() ?? "";
        var url = Field().Replace(Url(), field => Uri.EscapeDataString(ValueOf(field)));
        using var request = new HttpRequestMessage(Method, url);
        if (Method != HttpMethod.Get)
        {
            var type = Template?.IsXml == true ? "text/xml" : "application/json";
            request.Content = new StringContent(Template?.Render(values.Value) ?? json, Encoding.UTF8, type);
        }

        if (key is not null)
        {
            request.Headers.Add("Idempotency-Key", key.ToString());
        }

        Array.ForEach(Headers, header => Set(request, header.Name, header.Value.Reveal()));
        using var response = await client.SendAsync(request, cancel);
        var answer = await ReadAnswerAsync(response.Content, cancel);
        var wait = response.Headers.RetryAfter is { } asked ? asked.Delta ?? asked.Date - DateTimeOffset.UtcNow : null;

        // An error page may quote the request, and its words are stored, shown and logged.
        var reply = Rule.Judge(response.StatusCode, answer, HideSecrets);
        var mustWait = reply.Kind == ReplyKind.Unknown && wait > TimeSpan.Zero;
        return (mustWait ? reply with { RetryAfter = wait } : reply, answer);
    }

    public string HideSecrets(string text) =>
        Headers.Aggregate(UrlSecrets?.HideIn(text) ?? text, (hidden, header) => header.Value.HideIn(hidden));

    private static async Task<string> ReadAnswerAsync(HttpContent content, CancellationToken cancel)
    {
        try
        {
            return await content.ReadAsStringAsync(cancel);
        }
        catch (InvalidOperationException)
        {
            // A misspelt charset, such as "utf8", must not turn an acceptance into endless retries.
            return Encoding.UTF8.GetString(await content.ReadAsByteArrayAsync(cancel));
        }
    }

    private static (string, SecretText) ReadHeader(YamlEntry entry) => HeaderName().IsMatch(entry.Key.Text())
        ? (entry.Key.Text(), new SecretText(entry.Value))
        : throw entry.Key.Error($"\"{entry.Key.Text()}\" is not the name of a header");

    private static void Set(HttpRequestMessage request, string name, string value)
    {
        if (name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase))
        {
            request.Content?.Headers.ContentType = MediaTypeHeaderValue.Parse(value);
        }
        else
        {
            request.Headers.TryAddWithoutValidation(name, value.ReplaceLineEndings(" "));
        }
    }

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Field();

    [GeneratedRegex("^[A-Za-z0-9_-]+$")]
    private static partial Regex HeaderName();
}
