using System.Text;

namespace Station.Rf.Files;

/// <summary>Makes text compare equal that looks equal, however it was typed or wherever it was pasted from.</summary>
public static class TypedText
{
    /// <summary>Joins each separately stored accent to its letter. For names and titles.</summary>
    public static string Composed(string text) => Normalised(text, NormalizationForm.FormC);

    /// <summary>Replaces full-width forms, µ and the minus sign by plain ones. For keywords and numbers.</summary>
    public static string Folded(string text) =>
        Normalised(text, NormalizationForm.FormKC).Replace('μ', 'u').Replace('−', '-');

    /// <summary>Whether two units or column names differ only in case, spaces and punctuation.</summary>
    public static bool IsSameName(string one, string other) => Bare(one) == Bare(other);

    /// <summary>
    /// A name without case, spaces or punctuation: "Level (dBµV)" and "level_dbuv" both give "leveldbuv".
    /// </summary>
    public static string Bare(string name) => string.Concat(
        Folded(name).ToLowerInvariant().Replace('μ', 'u')
            .Replace("%", "percent").Replace("°", "deg").Where(char.IsLetterOrDigit));

    private static string Normalised(string text, NormalizationForm form)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        // Normalising throws on half a surrogate pair and on U+FFFE.
        var whole = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
        return whole.Replace('\uFFFE', '?').Normalize(form);
    }
}
