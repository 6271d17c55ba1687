using System.Net;
using Station.Fixtures.Yaml;
using Station.Results.Destinations;

namespace Station.Results.Http;

/// <summary>Decides whether an HTTP answer accepts or refuses. Many an MES answers NG with status 200.</summary>
/// <param name="Field">Null goes by the HTTP status alone.</param>
/// <param name="Accepted">Matched exactly, because "not passed" contains "pass".</param>
/// <param name="Retry">Values that mean "ask again", such as an expired login, or a status as "HTTP 409".</param>
/// <param name="Message">The field that holds the MES's own words.</param>
internal sealed record AnswerRule(string? Field, string[] Accepted, string[] Retry, string? Message)
{
    public static AnswerRule ByStatus { get; } = new(null, [], [], null);

    /// <summary>
    /// Whether a refusal in the field counts under any HTTP status. The route check sets this, because there an unknown
    /// answer may admit the unit.
    /// </summary>
    public bool RefusesUnderAnyStatus { get; init; }

    public static AnswerRule Read(YamlValue value)
    {
        var map = value.Map("field", "accepted", "retry", "message");
        string[] Texts(YamlValue? list) => [.. list?.Items().Select(item => item.Text()) ?? []];
        var field = map.Find("accepted") is null ? map.Find("field") : map["field"];
        var accepted = field is null ? [] : Texts(map["accepted"]);
        return field is not null && accepted.Length == 0
            ? throw map.Error("name the values that mean accepted")
            : new AnswerRule(field?.Text(), accepted, Texts(map.Find("retry")), map.Find("message")?.Text());
    }

    /// <param name="hideSecrets">Applied to the MES's words before they are shortened, which may cut a secret.</param>
    public Reply Judge(HttpStatusCode status, string answer, Func<string, string>? hideSecrets = null)
    {
        var value = Field is null ? null : AnswerFields.Find(answer, Field);
        var words = (Message is null ? null : AnswerFields.Find(answer, Message)) is { Length: > 0 } message
            ? message
            : $"HTTP {(int)status} {answer}".Trim();
        words = hideSecrets?.Invoke(words) ?? words;
        return (int)status switch
        {
            _ when Retry.Contains(value) || Retry.Contains($"HTTP {(int)status}") => Reply.Unknown(words),
            _ when RefusesUnderAnyStatus && value is not null && !Accepted.Contains(value) => Reply.Refused(words),
            >= 200 and < 300 when Field is null || Accepted.Contains(value) => Reply.Accepted,

            // Without the field this is no answer of the MES's: a proxy's login page, say.
            >= 200 and < 300 => value is null ? Reply.Unknown($"no \"{Field}\" in {words}") : Reply.Refused(words),

            // These are about the login or the moment, and say nothing of the record.
            401 or 403 or 407 or 408 or 425 or 429 => Reply.Unknown(words),
            404 or 405 when value is null => Reply.Unknown(words),
            >= 400 and < 500 => Reply.Refused(words),
            _ => Reply.Unknown(words),
        };
    }
}
