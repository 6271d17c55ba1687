using System.Text.RegularExpressions;
using Station.Fixtures.Reasons;
using Station.Host.Languages;

namespace Station.Testing;

internal static class Chinese
{
    private static readonly Translator Words = new(plantsOwn: null);

    /// <returns>A sentence's translation if it is none, or has English words in a row. Otherwise null.</returns>
    public static string? EnglishLeftIn(string english) => EnglishLeft(english, Words.Say(english, Translator.Chinese));

    public static string? EnglishLeftIn(Reason reason) =>
        EnglishLeft(reason.Text, Words.Say(reason, Translator.Chinese));

    private static string? EnglishLeft(string english, string chinese)
    {
        var isUntouched = chinese == english && Regex.IsMatch(english, "[a-z]{3}");
        return isUntouched || Regex.IsMatch(chinese, @"\b[A-Za-z][a-z]+ [a-z]{2,}\b") ? chinese : null;
    }
}
