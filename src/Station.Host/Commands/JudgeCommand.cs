using System.CommandLine;
using Station.Host.Configuration;
using Station.Host.Terminals;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Host.Commands;

internal sealed class JudgeCommand : StationCommand
{
    private const string Typed = "-";

    private readonly Argument<string[]> files;
    private readonly Option<string> plan;
    private readonly Option<string[]> pairs;
    private readonly Option<string[]> settings;
    private readonly Option<bool> store;
    private readonly Option<string> serial;
    private readonly SweepFileOptions file;
    private readonly BenchOptions config;

    public JudgeCommand()
        : base("judge", "Judge saved sweeps or readings against a plan, one unit a file.")
    {
        files = this.With(new Argument<string[]>("FILE")
        {
            Description = $"Sweeps or readings as an instrument saved them, or tables. With {Typed} they are typed in.",
            Arity = ArgumentArity.ZeroOrMore,
        });
        plan = this.Text("--plan", "ID", "The plan. \"station check\" lists them.", required: true);
        pairs = this.With(new Option<string[]>("--pair")
        {
            Description =
                "A two-port file of the unit's ports a and b. Repeat it to build one unit from several files.",
            HelpName = "a,b=FILE",
        });
        settings = this.With(new Option<string[]>("--set")
        {
            Description = "A value for one of the plan's parameters, such as range=5-2400MHz. It may be repeated.",
            HelpName = "NAME=VALUE",
        });
        file = new SweepFileOptions(this);
        store = this.With(new Option<bool>("--store")
        {
            Description = "Keep each verdict as a record, and deliver it. Without this nothing is stored or sent.",
        });
        serial = this.Text("--serial", "S", "With --store, the serial of the one unit. Default: the file's name.");
        config = new BenchOptions(this, BenchOptions.Needs.Data | BenchOptions.Needs.Mes);
    }

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var product = config.Config(given)
            .ReadPlan(given.GetRequiredValue(plan))
            .With(Array.ConvertAll(given.GetValue(settings) ?? [], Setting));
        if (product.WhyUnfinished is { } why)
        {
            throw new InputException($"The {why}");
        }

        var judge = new FileJudge(product, file.Reference(given));
        var paths = SweepFileOptions.Expand(given.GetValue(files) ?? []);
        var units = paths.ConvertAll<SavedSweep[]>(path => [file.Sweep(given, path)]);
        if (given.GetValue(pairs) is { Length: > 0 } twoPorts)
        {
            units.Add(Array.ConvertAll(twoPorts, pair => file.Pair(given, pair)));
        }

        if (units.Count == 0)
        {
            throw new InputException(judge.Columns.Count > 0
                ? $"Name a CSV or XLSX file with the columns {ColumnsOf(judge)}, or {Typed} to type them in"
                : "Name a Touchstone file or another saved sweep, or two-port files with --pair");
        }

        if (given.GetValue(store))
        {
            return await StoreAsync(given, product, units, terminal, ending);
        }

        if (given.GetValue(serial) is not null || config.NamesStore(given))
        {
            throw new InputException("--serial, --data and --mes go with --store");
        }

        FileVerdict Judge(SavedSweep[] unit) =>
            unit is [{ Path: Typed }] ? JudgeTyped(judge, terminal) : judge.Judge(unit);

        return Report(InParallel(units, Judge, ending), units.Count, terminal);
    }

    private static IEnumerable<TResult> InParallel<T, TResult>(
        IEnumerable<T> units, Func<T, TResult> judge, CancellationToken ending) =>
        units.Chunk(256).SelectMany(some => some.AsParallel().AsOrdered().WithCancellation(ending).Select(judge));

    /// <returns>The exit status. A verdict that should have been stored and was not is an error.</returns>
    private static int Report(IEnumerable<FileVerdict> verdicts, int count, Terminal terminal)
    {
        var (outcomes, unstored) = (new List<Outcome>(), 0);
        var progress = terminal.Progress("files", count);
        foreach (var verdict in verdicts)
        {
            if (verdict.Warning is { } warning)
            {
                terminal.Say(warning);
            }

            outcomes.Add(verdict.Outcome);
            unstored += verdict.Record?.Problem is null ? 0 : 1;
            terminal.Print(verdict, () => count == 1 ? RecordText.Of(verdict) : RecordText.Brief(verdict));
            progress(outcomes.Count);
        }

        if (count > 1 && !terminal.IsJson)
        {
            var counts = outcomes.CountBy(each => each).Select(each => $"{each.Value} {RecordText.Word(each.Key)}");
            var lost = unstored > 0 ? $"; {unstored} NOT STORED" : "";
            terminal.Print(new { }, $"\n{count} files: {string.Join(", ", counts)}{lost}");
        }

        return unstored > 0 ? ExitStatus.Error : outcomes.Max(ExitStatus.Of);
    }

    /// <summary>Every serial and destination is checked first, so that a mistake stores nothing.</summary>
    private async Task<int> StoreAsync(
        ParseResult given, Plan product, List<SavedSweep[]> units, Terminal terminal, CancellationToken ending)
    {
        var folder = config.Config(given);
        var station = folder.ReadSettings();
        var recorder = new FileRecorder(product, file.Reference(given))
        {
            Identity = (station.Line.Station, station.Line.Software),
        };
        var named = given.GetValue(serial);
        if (named is not null && units.Count > 1)
        {
            throw new InputException($"--serial is that of one unit, and there are {units.Count}");
        }

        var serials = units.ConvertAll(unit => SerialOf(unit, named, recorder, product));
        var mes = config.WithNamedMes(given, new MesSetup(RouteCheck: null, folder.ReadDestinations(station)));
        using var keeper = new VerdictStore(config.ProductionData(given), product, station, mes, terminal);
        var judged = InParallel(units.Zip(serials), unit => recorder.Judge(unit.Second, unit.First), ending);
        var status = Report(judged.Select(keeper.Keep), units.Count, terminal);
        await keeper.FinishAsync(ending);
        return status;
    }

    private static string SerialOf(SavedSweep[] unit, string? named, FileRecorder recorder, Plan product)
    {
        if (unit is [{ Path: Typed }])
        {
            throw new InputException("A record names its file, so typed readings cannot be stored; save them as CSV");
        }

        var inNames = unit.Select(sweep => recorder.SerialIn(sweep.Path)).Distinct().ToList();
        var found = named ?? (inNames is [var only] ? only : null) ?? throw new InputException(inNames.Count > 1
            ? "The names of the --pair files do not give one serial; give --serial"
            : $"{unit[0].Path}: its name is no serial of plan {product.Id} ({product.SerialPattern}), so nothing was "
                + "stored; rename the file, or give --serial");
        return recorder.InPlanCase(new Scan(found).Code);
    }

    private static string ColumnsOf(FileJudge judge) => string.Join(",", judge.Columns.Select(column => column.Name));

    private static FileVerdict JudgeTyped(FileJudge judge, Terminal terminal)
    {
        if (judge.Columns.Count > 0 && !Console.IsInputRedirected)
        {
            terminal.Say($"Type {ColumnsOf(judge)}, one row a line. End with Ctrl+D, or on Windows Ctrl+Z and Enter.");
        }

        // The console would decode a pipe in its own code page, and lose the letters of any other.
        using var piped = terminal.Input == Console.In && Console.IsInputRedirected
            ? new StreamReader(Console.OpenStandardInput())
            : null;
        return judge.JudgeTyped(Typed, piped ?? terminal.Input);
    }

    private static (string Name, string Value) Setting(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
            ? (name, value)
            : throw new InputException($"--set takes a name and a value, as in range=5-2400MHz, not \"{text}\"");
}
