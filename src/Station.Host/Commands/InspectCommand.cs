using System.CommandLine;
using Station.Host.Terminals;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Rf.Touchstone;
using static System.FormattableString;

namespace Station.Host.Commands;

internal sealed class InspectCommand : StationCommand
{
    private readonly Argument<string[]> files;

    public InspectCommand()
        : base("inspect", "Describe Touchstone files: ports, sweep, reference impedance and the range of each loss.") =>
        files = this.With(new Argument<string[]>("FILE")
        {
            Description = "Touchstone files, version 1 or 2.",
            Arity = ArgumentArity.OneOrMore,
        });

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var status = ExitStatus.Success;
        var paths = SweepFileOptions.Expand(given.GetRequiredValue(files));
        var progress = terminal.Progress("files", paths.Count);
        foreach (var (index, path) in paths.Index())
        {
            ending.ThrowIfCancellationRequested();
            try
            {
                var description = Describe(path, TouchstoneFile.Read(path));
                terminal.Print(description, () => Text(description));
            }
            catch (InputException e)
            {
                terminal.Say(e.Message);
                status = ExitStatus.Error;
            }

            progress(index + 1);
        }

        return Task.FromResult(status);
    }

    private static Summary Describe(string path, Network network)
    {
        var separator = network.Ports > 9 ? "_" : "";
        var loss = new Dictionary<string, Range?>();
        for (var trace = 0; trace < network.Ports * network.Ports; trace++)
        {
            var (to, from) = Math.DivRem(trace, network.Ports);
            var values = Array.FindAll(network[to, from], Loss.IsNumber);
            var isMeasured = !Array.TrueForAll(values, s => s == 0);
            var name = $"S{to + 1}{separator}{from + 1}";
            loss[name] = isMeasured ? new Range(values.Min(Loss.Db), values.Max(Loss.Db)) : null;
        }

        var fromMHz = network.Hertz[0] / 1e6;
        var toMHz = network.Hertz[^1] / 1e6;
        return new Summary(path, network.Ports, network.Points, fromMHz, toMHz, network.ReferenceOhms, loss);
    }

    private static string Text(Summary file)
    {
        var references = file.ReferenceOhms.Distinct().Count() == 1 ? file.ReferenceOhms.Take(1) : file.ReferenceOhms;
        var ohms = string.Join(", ", references.Select(each => Invariant($"{each}")));
        var span = Invariant($"{file.FromMHz:0.######}-{file.ToMHz:0.######} MHz");
        var table = Table.Of(["Loss", ">Least dB", ">Greatest dB"], file.Loss.Select(Row));
        return Invariant($"{file.File}: {file.Ports} ports, {file.Points} points, {span}, {ohms} ohms\n{table}\n");
    }

    private static string[] Row(KeyValuePair<string, Range?> loss) => loss.Value is { } range
        ? [loss.Key, Invariant($"{range.Min:0.00}"), Invariant($"{range.Max:0.00}")]
        : [loss.Key, "not measured", ""];

    private sealed record Range(double Min, double Max);

    private sealed record Summary(
        string File,
        int Ports,
        int Points,
        double FromMHz,
        double ToMHz,
        IReadOnlyList<double> ReferenceOhms,
        Dictionary<string, Range?> Loss);
}
