using Station.Fixtures.Yaml;

namespace Station.Results.Destinations;

internal static class MesTimeout
{
    public static TimeSpan Read(YamlValue value) => value.Duration() is { TotalSeconds: >= 0.1 and <= 600 } time
        ? time
        : throw value.Error("a time-out is from 0.1 s to 10 min");
}
