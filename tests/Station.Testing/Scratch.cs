using Station.Host.Configuration;
using Station.Host.Stations;

namespace Station.Testing;

/// <summary>A folder for one test, with its own copy of the shipped configuration to edit.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("station-test-");

    public Scratch()
    {
        var shipped = Path.Combine(Outside.Repository, "config");
        foreach (var file in Directory.GetFiles(shipped, "*", SearchOption.AllDirectories))
        {
            Write($"config/{Path.GetRelativePath(shipped, file)}", File.ReadAllText(file));
        }

        // One shift, begun twelve hours ago, so that no test meets a change of shift unless it wants to.
        Edit("station.yaml", "# timeZone: Asia/Shanghai", "timeZone: UTC");
        Edit("station.yaml", Shifts, $"shifts: {{ only: \"{DateTime.UtcNow.AddHours(12).Hour}:00\" }}");
    }

    public static string Shifts => """shifts: { early: "06:00", late: "14:00", night: "22:00" }""";

    public string Config => this["config"];

    public string Data => this["data"];

    public string this[string name] => Path.Combine(root.FullName, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Replaces text in a file of the configuration. The text must be there.</summary>
    public Scratch Edit(string file, string old, string replacement)
    {
        var text = File.ReadAllText(this[$"config/{file}"]);
        Assert.Contains(old, text);
        Write($"config/{file}", text.Replace(old, replacement));
        return this;
    }

    /// <summary>
    /// Removes the lines of a configuration file from one that holds some text up to one that holds another.
    /// </summary>
    public Scratch Cut(string file, string from, string upTo)
    {
        var lines = File.ReadAllLines(this[$"config/{file}"]).ToList();
        var first = lines.FindIndex(line => line.Contains(from));
        var end = lines.FindIndex(first + 1, line => line.Contains(upTo));
        lines.RemoveRange(first, (end < 0 ? lines.Count : end) - first);
        Write($"config/{file}", string.Join('\n', lines));
        return this;
    }

    /// <summary>Writes a destination's file, and adds it to those in use.</summary>
    public Scratch DeliverTo(string name, string yaml)
    {
        Write($"config/destinations/{name}.yaml", yaml);
        var settings = File.ReadAllText(this["config/station.yaml"]);
        var heading = settings.Contains("\ndestinations:") ? "" : "\ndestinations:";
        Write("config/station.yaml", $"{settings}{heading}\n  - {name}");
        return this;
    }

    public StationSetup Setup(string bench = "sim-single", double speed = 100, int seed = 1) =>
        StationSetup.Read(new ConfigFolder(Config), bench, Data, speed, seed);

    public void Dispose() => root.Delete(recursive: true);
}
