using System.CommandLine;
using Station.Fixtures.Yaml;
using Station.Host.Configuration;
using Station.Host.Stations;
using Station.Results.Delivery;
using Station.Sequences.Records;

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
    private readonly Option<string[]>? stages;

    public BenchOptions(Command command, Needs needs)
    {
        config = command.Text(
            "--config", "DIR", "The configuration folder. Default: STATION_CONFIG, or the shipped one.");
        if (needs.HasFlag(Needs.Bench))
        {
            bench = command.Text("--bench", "NAME", "A bench's name or file. Default: the one in station.yaml.");
        }

        if (needs.HasFlag(Needs.Stage))
        {
            stages = command.With(new Option<string[]>("--stage")
            {
                Description = "Run only this stage of each plan. Repeat it for several. Default: as in station.yaml.",
                HelpName = "NAME",
            });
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
        Stage = 32,
        Station = Bench | Stage | Data | Simulator | WireLog,
        Production = Station | Mes,
    }

    public ConfigFolder Config(ParseResult given) => new(given.GetValue(config) ?? EnvironmentSettings.Config);

    public StationPlace Place(ParseResult given) =>
        StationPlace.Read(Config(given), given.GetValue(bench!), given.GetValue(data!));

    /// <returns>Null where the command line names no stage, and none for "all".</returns>
    public List<YamlValue>? StagesNamed(ParseResult given)
    {
        var names = (stages is null ? null : given.GetValue(stages))?.SelectMany(each => each.Split(',')).ToList();
        return names switch
        {
            null or [] => null,
            [StageResult.All] => [],
            _ => names.ConvertAll(name => YamlValue.Given("--stage", name)),
        };
    }

    /// <summary>For a command that stores real records without a bench.</summary>
    public string ProductionData(ParseResult given) => given.GetValue(data!) ?? StationPlace.ProductionDataPath;

    public MesSetup WithNamedMes(ParseResult given, MesSetup setup) =>
        mes is not null && given.GetValue(mes) is { } url ? setup.With(DestinationDefinition.PostingTo(url)) : setup;

    public bool NamesBench(ParseResult given) => given.GetValue(bench!) is not null;

    /// <summary>Whether an option was given that is of use only where records are stored.</summary>
    public bool NamesStore(ParseResult given) => (given.GetValue(data!) ?? given.GetValue(mes!)) is not null;

    public StationSetup Setup(ParseResult given)
    {
        T? Value<T>(Option<T>? option) => option is null ? default : given.GetValue(option);
        var setup = StationSetup.Read(
            Config(given), Value(bench), Value(data), Value(speed), Value(seed), StagesNamed(given));
        return setup with
        {
            WireLogPath = Value(wireLog),
            Mes = WithNamedMes(given, setup.Mes),
        };
    }
}
