using Station.Sequences.Verifications;

namespace Station.Host.Operating;

internal static class Suspects
{
    /// <summary>The passes that a failed verification puts in doubt, or null.</summary>
    /// <param name="named">How many of their serials to give.</param>
    public static string? Of(Verification? verification, int named) => verification?.Suspects is [_, ..] serials
        ? $"{serials.Count} units have passed since the last good verification: "
            + string.Join(", ", serials.Take(named))
        : null;
}
