using System.Diagnostics;

namespace Station.Testing;

/// <summary>
/// What some tests need from outside the project. Without it they skip, unless STATION_NO_SKIPS is set.
/// </summary>
internal static class Outside
{
    /// <summary>Debian's own Python, which sees the python3-* packages.</summary>
    private const string DebianPython = "/usr/bin/python3";

    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>A folder of public measurement data, which is kept beside the repository and never in it.</summary>
    public static string Data(string name)
    {
        var folder = Path.GetFullPath(Path.Combine(Repository, "..", "shared", "data", name));
        Require(Directory.Exists(folder), $"the public data in {folder}");
        return folder;
    }

    public static string Program(string name, params string[] alsoIn)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(alsoIn);
        var found = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(found is not null, $"the program {name}");
        return found!;
    }

    public static string PythonWith(string module)
    {
        Require(File.Exists(DebianPython), DebianPython);
        var start = new ProcessStartInfo(DebianPython, ["-c", $"import {module}"]) { RedirectStandardError = true };
        using var probe = Process.Start(start)!;
        probe.WaitForExit();
        Require(probe.ExitCode == 0, $"the Python module {module}");
        return DebianPython;
    }

    public static void Require(bool isThere, string what)
    {
        Assert.True(isThere || Environment.GetEnvironmentVariable("STATION_NO_SKIPS") is null, $"missing: {what}");
        Assert.SkipUnless(isThere, $"needs {what}");
    }

    private static string FindRepository(string folder) => File.Exists(Path.Combine(folder, "StationTest.sln"))
        ? folder
        : FindRepository(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(folder))!);
}
