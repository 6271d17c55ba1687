namespace Station.Sequences.Methods.Withstand;

internal static class Packing
{
    /// <summary>The share of the leakage limit that a group is predicted to draw at most.</summary>
    public const double ShareOfLimit = 0.9;

    /// <summary>First fit, largest first. An item that fits nowhere, not even alone, gets a group to itself.</summary>
    public static List<List<T>> Pack<T>(IEnumerable<T> items, Func<IEnumerable<T>, double> amperes, double limitAmperes)
    {
        var groups = new List<List<T>>();
        foreach (var item in items.OrderByDescending(item => amperes([item])))
        {
            if (groups.Find(group => amperes([.. group, item]) < ShareOfLimit * limitAmperes) is { } roomy)
            {
                roomy.Add(item);
            }
            else
            {
                groups.Add([item]);
            }
        }

        return groups;
    }
}
