using System.Globalization;

namespace Station.Host.Languages;

/// <summary>Puts the station's English into the reader's language.</summary>
/// <param name="plantsOwn">Entries for the plant's own plans and defect codes, if it has any.</param>
internal sealed class Translator(string? plantsOwn)
{
    public const string English = "en";
    public const string Chinese = "zh";

    private readonly Phrasebook chinese = new(new[] { BuiltIn, plantsOwn }.OfType<string>());

    public static string BuiltIn { get; } = Path.Combine(AppContext.BaseDirectory, "Languages", $"{Chinese}.yaml");

    /// <summary>That of the request or the page being served.</summary>
    public static string Current => CultureInfo.CurrentUICulture.Name == Chinese ? Chinese : English;

    public string this[string? english] => Say(english ?? "", Current);

    public string Say(string english, string language) => language == Chinese ? chinese.Translate(english) : english;
}
