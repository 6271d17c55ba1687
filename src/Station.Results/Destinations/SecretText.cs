using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;
using Station.Rf.Files;

namespace Station.Results.Destinations;

/// <summary>
/// A setting that may hold ${NAME}, from the environment, or ${file:PATH}. A file is read at each use, so a token that
/// is renewed needs no restart.
/// </summary>
internal sealed partial class SecretText(YamlValue value)
{
    /// <summary>
    /// The shortest value that is hidden. A shorter one is a line's number or the like, and hiding it would garble
    /// messages.
    /// </summary>
    private const int ShortestSecret = 4;

    /// <summary>Enough to include a token that was renewed while a request with the old one was in flight.</summary>
    private const int SecretsRemembered = 32;

    private ImmutableList<string> revealed = [];

    /// <exception cref="InputException">The variable or the file is missing.</exception>
    public string Reveal() => Placeholder().Replace(value.Text(), Resolve);

    /// <summary>
    /// Reveals an address, and escapes the secrets in its login because a password may hold "/" or "@".
    /// </summary>
    public string RevealAsAddress()
    {
        var loginEnd = value.Text().LastIndexOf('@');
        return Placeholder().Replace(
            value.Text(), match => match.Index < loginEnd ? Uri.EscapeDataString(Resolve(match)) : Resolve(match));
    }

    /// <summary>Replaces with *** the secrets that this setting has revealed. It reads no file.</summary>
    public string HideIn(string message) => revealed
        .OrderByDescending(secret => secret.Length)
        .Aggregate(message, (text, secret) => text.Replace(secret, "***").Replace(Uri.EscapeDataString(secret), "***"));

    /// <summary>The text with a dummy value for each secret, so that its form can be checked without them.</summary>
    public string Masked() => Placeholder().Replace(value.Text(), "1");

    [GeneratedRegex(@"\$\{([^}]+)\}")]
    private static partial Regex Placeholder();

    private string Resolve(Match placeholder)
    {
        var secret = Read(placeholder.Groups[1].Value);
        if (secret.Length >= ShortestSecret)
        {
            ImmutableInterlocked.Update(
                ref revealed, known => [secret, .. known.Remove(secret).Take(SecretsRemembered - 1)]);
        }

        return secret;
    }

    private string Read(string name)
    {
        if (name.Split(':', 2) is not ["file", var path])
        {
            return Environment.GetEnvironmentVariable(name)
                ?? throw value.Error($"the environment variable {name} is not set");
        }

        try
        {
            return File.ReadAllText(path).Trim();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw value.Error($"the secret in {path} cannot be read: {e.Message}");
        }
    }
}
