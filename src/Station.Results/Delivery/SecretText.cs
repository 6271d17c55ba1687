using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;

namespace Station.Results.Delivery;

/// <summary>
/// A setting that may hold ${NAME}, from the environment, or ${file:PATH}. A file is read at each use, so a token that
/// is renewed needs no restart.
/// </summary>
internal sealed partial class SecretText(YamlValue value)
{
    /// <summary>Anything shorter is a line's number or the like, and hiding it would garble a message.</summary>
    private const int ShortestSecret = 4;

    /// <exception cref="Rf.Files.InputException">The variable or the file is missing.</exception>
    public string Reveal() => Placeholder().Replace(value.Text(), Look);

    /// <summary>For an address with a login, whose password may hold a "/" or an "@".</summary>
    public string RevealAsAddress()
    {
        var loginEnd = value.Text().LastIndexOf('@');
        return Placeholder().Replace(
            value.Text(), match => match.Index < loginEnd ? Uri.EscapeDataString(Look(match)) : Look(match));
    }

    /// <summary>Blots this setting's secrets out of a message.</summary>
    public string HideIn(string message) => Placeholder().Matches(value.Text())
        .Select(Look)
        .Where(secret => secret.Length >= ShortestSecret)
        .Aggregate(message, (text, secret) => text.Replace(secret, "***").Replace(Uri.EscapeDataString(secret), "***"));

    /// <summary>The text with a stand-in for each secret, to check its form by.</summary>
    public string Masked() => Placeholder().Replace(value.Text(), "1");

    [GeneratedRegex(@"\$\{([^}]+)\}")]
    private static partial Regex Placeholder();

    private string Look(Match placeholder)
    {
        var name = placeholder.Groups[1].Value;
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
