using System.CommandLine;
using Station.Host.Terminals;
using Station.Rf.Files;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Records;

namespace Station.Host.Commands;

internal sealed class JudgeCommand : StationCommand
{
    private const string Typed = "-";

    private readonly Argument<string[]> files;
    private readonly Option<string> plan;
    private readonly Option<string[]> pairs;
    private readonly Option<string[]> settings;
    private readonly SweepFileOptions file;
    private readonly BenchOptions config;

    public JudgeCommand()
        : base("judge", "Judge saved sweeps or readings against a plan, one unit a file. Nothing is stored or sent.")
    {
        files = this.With(new Argument<string[]>("FILE")
        {
            Description = $"Touchstone files, or readings as CSV or XLSX. With {Typed} the readings are typed in.",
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
        config = new BenchOptions(this, BenchOptions.Needs.Config);
    }

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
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
            units.Add(Array.ConvertAll(twoPorts, Pair));
        }

        if (units.Count == 0)
        {
            throw new InputException(judge.Columns.Count > 0
                ? $"Name a CSV or XLSX file with the columns {ColumnsOf(judge)}, or {Typed} to type them in"
                : "Name a Touchstone file, or two-port files with --pair");
        }

        FileVerdict Judge(SavedSweep[] unit) =>
            unit is [{ Path: Typed }] ? JudgeTyped(judge, terminal) : judge.Judge(unit);

        var outcomes = new List<Outcome>();
        var progress = terminal.Progress("files", units.Count);
        var verdicts = units.Chunk(256)
            .SelectMany(some => some.AsParallel().AsOrdered().WithCancellation(ending).Select(Judge));
        foreach (var verdict in verdicts)
        {
            if (verdict.Warning is { } warning)
            {
                terminal.Say(warning);
            }

            outcomes.Add(verdict.Outcome);
            terminal.Print(verdict, () => units.Count == 1
                ? RecordText.Of(verdict)
                : RecordText.Brief(verdict));
            progress(outcomes.Count);
        }

        if (units.Count > 1 && !terminal.IsJson)
        {
            var counts = outcomes.CountBy(each => each).Select(count => $"{count.Value} {RecordText.Word(count.Key)}");
            terminal.Print(new { }, $"\n{units.Count} files: {string.Join(", ", counts)}");
        }

        return Task.FromResult(outcomes.Max(ExitStatus.Of));
    }

    private static string ColumnsOf(FileJudge judge) => string.Join(",", judge.Columns.Select(column => column.Name));

    private static FileVerdict JudgeTyped(FileJudge judge, Terminal terminal)
    {
        if (judge.Columns.Count > 0 && !Console.IsInputRedirected)
        {
            terminal.Say($"Type {ColumnsOf(judge)}, one row a line. End with Ctrl+D, or on Windows Ctrl+Z and Enter.");
        }

        return judge.JudgeTyped(Typed, terminal.Input);
    }

    private static (string Name, string Value) Setting(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
            ? (name, value)
            : throw new InputException($"--set takes a name and a value, as in range=5-2400MHz, not \"{text}\"");

    private static SavedSweep Pair(string text)
    {
        var parts = text.Split('=', 2);
        var ports = SweepFileOptions.Names(parts[0]);
        if (parts.Length != 2 || ports.Length != 2)
        {
            throw new InputException($"--pair takes two ports and a file, as in in,tv=through.s2p, not \"{text}\"");
        }

        return new SavedSweep(parts[1], ports);
    }
}
