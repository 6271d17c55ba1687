namespace Station.Results.Delivery;

internal enum ReplyKind
{
    /// <summary>Nobody can say whether it arrived, so it is sent again.</summary>
    Unknown,
    Accepted,

    /// <summary>It arrived and was turned down. Sending the same again would not help.</summary>
    Refused,
}

/// <summary>What became of one request to an MES.</summary>
/// <param name="Text">The other side's own words, or what went wrong.</param>
internal sealed record Reply(ReplyKind Kind, string Text)
{
    private const int MaxTextLength = 1000;

    public static Reply Accepted { get; } = new(ReplyKind.Accepted, "");

    public string Text { get; } = Text.Length > MaxTextLength ? Text[..MaxTextLength] + "…" : Text;

    /// <summary>How long the other side has asked to be left alone.</summary>
    public TimeSpan? RetryAfter { get; init; }

    public static Reply Refused(string words) => new(ReplyKind.Refused, words);

    public static Reply Unknown(string cause) => new(ReplyKind.Unknown, cause);
}
