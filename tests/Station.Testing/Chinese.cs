using System.Text.RegularExpressions;
using Station.Host.Languages;

namespace Station.Testing;

internal static class Chinese
{
    private static readonly Translator Words = new(plantsOwn: null);

    /// <returns>A sentence's translation if it is none, or has English words in a row. Otherwise null.</returns>
    public static string? EnglishLeftIn(string english)
    {
        var chinese = Words.Say(english, Translator.Chinese);
        var isUntouched = chinese == english && Regex.IsMatch(english, "[a-z]{3}");
        return isUntouched || Regex.IsMatch(chinese, @"\b[A-Za-z][a-z]+ [a-z]{2,}\b") ? chinese : null;
    }
}
