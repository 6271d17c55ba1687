using System.Globalization;
using Station.Fixtures.Reasons;
using Station.Results.Storage;
using Station.Sequences.Lines;

namespace Station.Host.Languages;

/// <summary>
/// Puts reasons and the pages' words into the reader's language. A reason goes by its code, and other words by their
/// English.
/// </summary>
internal sealed class Translator
{
    public const string English = "en";
    public const string Chinese = "zh";

    private static readonly string[] Shipped =
        [Path.Combine(AppContext.BaseDirectory, "Languages", "zh-uncoded.yaml"), BuiltIn];

    private readonly Phrasebook shipped = new(Shipped);
    private readonly Phrasebook? plants;

    /// <param name="plantsOwn">The plant's entries, for its own plans and in place of ours, if it has any.</param>
    public Translator(string? plantsOwn) =>
        plants = plantsOwn is null ? null : new Phrasebook([.. Shipped, plantsOwn]);

    public static string BuiltIn => Path.Combine(AppContext.BaseDirectory, "Languages", $"{Chinese}.yaml");

    /// <summary>The reasons of all the projects.</summary>
    public static ReasonCatalog Reasons { get; } = ReasonCatalog.In(
        [typeof(Reason).Assembly, typeof(TestLine).Assembly, typeof(DataFolder).Assembly, typeof(Translator).Assembly]);

    /// <summary>That of the request or the page being served.</summary>
    public static string Current => CultureInfo.CurrentUICulture.Name == Chinese ? Chinese : English;

    public string this[string? english] => Say(english ?? "", Current);

    public string this[Reason? reason] => reason is null ? "" : Say(reason, Current);

    /// <summary>For what was stored: by its code, or by its English where it is older than the codes.</summary>
    public string this[Reason? reason, string? english] => reason is null ? this[english] : this[reason];

    public string Say(string english, string language) =>
        language == Chinese ? (plants ?? shipped).Translate(english) : english;

    public string Say(Reason reason, string language) => language == Chinese
        ? PlantsWording(reason.Text)
            ?? Reasons.Say(reason, CultureInfo.GetCultureInfo(Chinese), words => Say(words, Chinese))
        : reason.Text;

    /// <summary>What the operator should do about a reason. Empty where there is no reason or no advice.</summary>
    public string Advice(string? code)
    {
        if (code is null || Reasons.Advice(code, CultureInfo.InvariantCulture) is not { } english)
        {
            return "";
        }

        return Current == Chinese
            ? PlantsWording(english) ?? Reasons.Advice(code, CultureInfo.GetCultureInfo(Chinese))!
            : english;
    }

    /// <returns>Null unless the plant's own entries change how this sentence is translated.</returns>
    private string? PlantsWording(string english) =>
        plants?.Translate(english) is { } own && own != shipped.Translate(english) ? own : null;
}
