namespace Station.Results.Statistics;

/// <summary>
/// Keeps a page from finding what is not there. Of a hundred comparisons of one process with itself, five would pass a
/// test at 5%, so the risk is set for the page as a whole.
/// </summary>
internal static class Chance
{
    /// <summary>The most often that a page may report anything when nothing differs.</summary>
    public const double OfFalseAlarm = 0.01;

    /// <summary>
    /// The candidates that matter and differ by more than chance, by Holm's method, the surest first.
    /// </summary>
    /// <param name="candidates">Every comparison that was made, and not only the promising ones.</param>
    /// <param name="risk">Less than the whole where a page has several lists, which then share it.</param>
    public static List<T> Beyond<T>(IEnumerable<T> candidates, Func<T, Difference> test, double risk = OfFalseAlarm)
    {
        var tested = candidates.Select(each => (Item: each, Test: test(each))).OrderBy(each => each.Test.P).ToList();
        return
        [
            .. tested.TakeWhile((each, rank) => each.Test.P <= risk / (tested.Count - rank))
                .Where(each => each.Test.Matters)
                .Select(each => each.Item),
        ];
    }
}
