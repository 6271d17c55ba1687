using System.CommandLine;
using Station.Host.Terminals;
using Station.Rf.Files;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Records;

namespace Station.Host.Commands;

internal sealed class JudgeCommand : StationCommand
{
    private readonly Argument<string[]> files;
    private readonly Option<string> plan;
    private readonly Option<string[]> pairs;
    private readonly SweepFileOptions file;
    private readonly BenchOptions config;

    public JudgeCommand()
        : base("judge", "Judge saved Touchstone files against a plan, one unit a file. Nothing is stored or sent.")
    {
        files = this.With(new Argument<string[]>("FILE")
        {
            Description = "Touchstone files.",
            Arity = ArgumentArity.ZeroOrMore,
        });
        plan = this.Text("--plan", "ID", "The plan. \"station check\" lists them.", required: true);
        pairs = this.With(new Option<string[]>("--pair")
        {
            Description =
                "A two-port file of the unit's ports a and b. Repeat it to build one unit from several files.",
            HelpName = "a,b=FILE",
        });
        file = new SweepFileOptions(this);
        config = new BenchOptions(this, BenchOptions.Needs.Config);
    }

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var product = config.Config(given).ReadPlans().Named(given.GetRequiredValue(plan));
        var judge = new FileJudge(product, file.Reference(given));
        var paths = SweepFileOptions.Expand(given.GetValue(files) ?? []);
        var units = paths.ConvertAll<SavedSweep[]>(path => [file.Sweep(given, path)]);
        if (given.GetValue(pairs) is { Length: > 0 } twoPorts)
        {
            units.Add(Array.ConvertAll(twoPorts, Pair));
        }

        if (units.Count == 0)
        {
            throw new InputException("Name a Touchstone file, or two-port files with --pair");
        }

        var outcomes = new List<Outcome>();
        var progress = terminal.Progress("files", units.Count);
        var verdicts = units.Chunk(256)
            .SelectMany(some => some.AsParallel().AsOrdered().WithCancellation(ending).Select(judge.Judge));
        foreach (var verdict in verdicts)
        {
            outcomes.Add(verdict.Outcome);
            terminal.Print(verdict, () => units.Count == 1
                ? RecordText.Of(verdict)
                : RecordText.Headline(verdict.Outcome, verdict.File, verdict.Reason));
            progress(outcomes.Count);
        }

        if (units.Count > 1 && !terminal.IsJson)
        {
            var counts = outcomes.CountBy(each => each).Select(count => $"{count.Value} {RecordText.Word(count.Key)}");
            terminal.Print(new { }, $"\n{units.Count} files: {string.Join(", ", counts)}");
        }

        return Task.FromResult(outcomes.Max(ExitStatus.Of));
    }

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
