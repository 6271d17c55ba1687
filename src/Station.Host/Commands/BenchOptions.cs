using System.CommandLine;
using Station.Host.Configuration;
using Station.Host.Stations;
using Station.Results.Delivery;

namespace Station.Host.Commands;

/// <summary>The options that say which configuration, bench and data a command works with.</summary>
internal sealed class BenchOptions
{
    private readonly Option<string> config;
    private readonly Option<string>? bench;
    private readonly Option<string>? data;
    private readonly Option<double?>? speed;
    private readonly Option<int?>? seed;
    private readonly Option<string>? wireLog;
    private readonly Option<string>? mes;

    public BenchOptions(Command command, Needs needs)
    {
        config = command.Text(
            "--config", "DIR", "The configuration folder. Default: STATION_CONFIG, or the shipped one.");
        if (needs.HasFlag(Needs.Bench))
        {
            bench = command.Text("--bench", "NAME", "A bench's name or file. Default: the one in station.yaml.");
        }

        if (needs.HasFlag(Needs.Data))
        {
            data = command.Text(
                "--data",
                "DIR",
                "The data folder. Default: simulated or production, in STATION_DATA_ROOT or station-data.");
        }

        if (needs.HasFlag(Needs.Simulator))
        {
            speed = command.Number(
                "--speed", 1, 1000, "How much faster than life a simulated bench runs. Default: 20.");
            seed = command.WholeNumber("--seed", 0, 1_000_000_000, "Makes the simulated units and faults repeat.");
        }

        if (needs.HasFlag(Needs.WireLog))
        {
            wireLog = command.Text("--wire-log", "FILE", "Log all that is said to and by the instruments.");
        }

        if (needs.HasFlag(Needs.Mes))
        {
            mes = command.Text("--mes", "URL", "POST each record as JSON to this address, simulated ones too.");
        }
    }

    [Flags]
    public enum Needs
    {
        Config = 0,
        Bench = 1,
        Data = 2,
        Simulator = 4,
        WireLog = 8,
        Mes = 16,
        Station = Bench | Data | Simulator | WireLog,
        Production = Station | Mes,
    }

    public ConfigFolder Config(ParseResult given) => new(given.GetValue(config) ?? EnvironmentSettings.Config);

    public StationPlace Place(ParseResult given) =>
        StationPlace.Read(Config(given), given.GetValue(bench!), given.GetValue(data!));

    public StationSetup Setup(ParseResult given)
    {
        T? Value<T>(Option<T>? option) => option is null ? default : given.GetValue(option);
        var setup = StationSetup.Read(Config(given), Value(bench), Value(data), Value(speed), Value(seed));
        return setup with
        {
            WireLogPath = Value(wireLog),
            Mes = Value(mes) is { } url ? setup.Mes.With(DestinationDefinition.PostingTo(url)) : setup.Mes,
        };
    }
}
