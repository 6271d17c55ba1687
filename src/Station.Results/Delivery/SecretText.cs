using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;

namespace Station.Results.Delivery;

/// <summary>
/// A setting that may hold ${NAME}, from the environment, or ${file:PATH}. A file is read at each use, so a token that
/// is renewed needs no restart.
/// </summary>
internal sealed partial class SecretText(YamlValue value)
{
    /// <exception cref="Rf.Files.InputException">The variable or the file is missing.</exception>
    public string Reveal() => Placeholder().Replace(value.Text(), match => Look(match.Groups[1].Value));

    /// <summary>The text with a stand-in for each secret, to check its form by.</summary>
    public string Masked() => Placeholder().Replace(value.Text(), "1");

    [GeneratedRegex(@"\$\{([^}]+)\}")]
    private static partial Regex Placeholder();

    private string Look(string name)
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
