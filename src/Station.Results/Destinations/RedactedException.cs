namespace Station.Results.Destinations;

/// <summary>Stands in the log for an exception that quotes a secret, with its type, causes and stack as text.</summary>
internal sealed class RedactedException(string message, string whole) : Exception(message)
{
    /// <summary>The exception itself if it quotes no secret, and otherwise a copy with the secrets hidden.</summary>
    public static Exception Of(Exception original, Func<string, string> hideSecrets)
    {
        var whole = original.ToString();
        var hidden = hideSecrets(whole);
        return hidden == whole ? original : new RedactedException(hideSecrets(original.Message), hidden);
    }

    public override string ToString() => whole;
}
