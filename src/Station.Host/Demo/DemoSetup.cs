using Station.Host.Configuration;
using Station.Host.Stations;

namespace Station.Host.Demo;

/// <summary>Decides whether the program, given no command, shows the demo or just serves the station.</summary>
internal static class DemoSetup
{
    public const string Bench = "sim-demo";
    public const string Plan = "gdj094-tv-dp";

    private const string ShippedBench = "sim-single";

    /// <summary>About what a shift of the demo's past makes.</summary>
    private const int ShiftTarget = 210;

    /// <summary>The file that marks a data folder as the demo's own.</summary>
    private const string Mark = "demo.txt";

    /// <summary>
    /// The demo takes the place of a station that is still as shipped, and never writes into another's data folder.
    /// </summary>
    /// <returns>Null where the station has been set up for something else.</returns>
    public static StationSetup? InPlaceOf(StationSetup setup)
    {
        var data = setup.NamedDataPath ?? Path.Combine(EnvironmentSettings.DataRoot, "demo");
        var isAsShipped = setup.Bench is { Name: ShippedBench, Simulated: true }
            && setup.Settings.Line.Stages.Count == 0
            && setup.Config.BenchNames.Contains(Bench)
            && setup.Plans.Find(Plan)?.Text == new ConfigFolder(path: null).ReadPlan(Plan).Text;
        var isOwnFolder = setup.NamedDataPath is null
            || File.Exists(Path.Combine(data, Mark))
            || !File.Exists(Path.Combine(data, "station.db"));
        if (!isAsShipped || !isOwnFolder)
        {
            return null;
        }

        var shifts = setup.Settings.Shifts;
        var targeted = shifts.Shifts.Select(shift => shift with { Target = shift.Target ?? ShiftTarget });
        return StationSetup.Read(setup.Config, Bench, data, setup.Speed, setup.Seed) with
        {
            Mes = setup.Mes,
            WireLogPath = setup.WireLogPath,
            Settings = setup.Settings with { Shifts = shifts with { Shifts = [.. targeted] } },
        };
    }

    public static void MarkFolder(string data) => File.WriteAllText(
        Path.Combine(data, Mark), "This folder is the demo's. Its records are simulated, and it may be deleted.\n");
}
