namespace Station.Results.Formats;

internal static class SqlScripts
{
    /// <summary>A database's migration scripts, in order. A released script is never changed.</summary>
    public static IReadOnlyList<string> Of(string database) =>
    [
        .. typeof(SqlScripts).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith($"{database}/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(Read),
    ];

    private static string Read(string name)
    {
        using var script = new StreamReader(typeof(SqlScripts).Assembly.GetManifestResourceStream(name)!);
        return script.ReadToEnd();
    }
}
