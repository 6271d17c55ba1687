namespace Station.Host.Configuration;

/// <summary>What an installation says through the environment, so that its commands need no options.</summary>
internal static class EnvironmentSettings
{
    public static string? Config => Variable("STATION_CONFIG");

    /// <summary>Holds a data folder for simulated benches, and one for production.</summary>
    public static string DataRoot => Variable("STATION_DATA_ROOT") ?? "station-data";

    /// <summary>Whom a command is logged under, also where it runs as the service's user.</summary>
    public static string User => Variable("STATION_USER") ?? Environment.UserName;

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
