using Station.Fixtures.Benches;
using Station.Rf.Files;
using Station.Sequences.Plans;
using static System.IO.Path;

namespace Station.Host.Configuration;

/// <summary>A folder with station.yaml, plans, benches and kits. Each part is read only when it is asked for.</summary>
internal sealed class ConfigFolder
{
    /// <param name="path">Null takes the configuration that ships with the program.</param>
    public ConfigFolder(string? path)
    {
        Path = path ?? Combine(AppContext.BaseDirectory, "config");
        if (!Directory.Exists(Path))
        {
            throw new InputException($"{Path}: no such configuration folder");
        }
    }

    public string Path { get; }

    public IEnumerable<string> BenchNames => YamlFiles("benches").Select(file => GetFileNameWithoutExtension(file));

    public StationSettings ReadSettings() =>
        YamlFiles("").FirstOrDefault(file => Is(file, "station")) is { } file ? StationSettings.Read(file) : new StationSettings();

    public PlanCatalog ReadPlans() => YamlFiles("plans") is { Count: > 0 } files
        ? PlanCatalog.Read(files)
        : throw new InputException($"{Combine(Path, "plans")}: there are no plans here");

    /// <param name="name">A bench of this folder, or the path of a bench file.</param>
    public BenchDefinition ReadBench(string name) => BenchFile.Read(
        YamlFiles("benches").FirstOrDefault(file => Is(file, name))
        ?? (File.Exists(name) ? name : throw new InputException($"There is no bench \"{name}\"; the benches are {string.Join(", ", BenchNames)}")));

    public string? FindKit(string name) => YamlFiles("kits").FirstOrDefault(file => Is(file, name));

    private static bool Is(string file, string name) => GetFileNameWithoutExtension(file).Equals(name, StringComparison.OrdinalIgnoreCase);

    private List<string> YamlFiles(string folder) => Directory.Exists(Combine(Path, folder))
        ? [.. Directory.GetFiles(Combine(Path, folder)).Where(IsYaml).Order(StringComparer.Ordinal)]
        : [];

    /// <summary>Editors keep their own copies under names that begin with a dot.</summary>
    private static bool IsYaml(string file) => GetExtension(file).ToLowerInvariant() is ".yaml" or ".yml" && !GetFileName(file).StartsWith('.');
}
