using System.CommandLine;
using Station.Fixtures.Tables;
using Station.Host.Terminals;
using Station.Rf.Files;
using Station.Rf.Saved;

namespace Station.Host.Commands;

internal sealed class InspectCommand : StationCommand
{
    private readonly Argument<string[]> files;

    public InspectCommand()
        : base("inspect", "Describe saved sweeps and readings: what each file holds, and how it is read.") =>
        files = this.With(new Argument<string[]>("FILE")
        {
            Description = "Any files that \"station judge\" reads, and tables of a loss or a gain.",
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
                var description = FileSummary.Of(SavedFiles.Find(path) ?? Columns(path));
                terminal.Print(description, description.Text);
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

    /// <summary>Plain columns are an analyser's where they name an S-parameter or make no table of readings.</summary>
    private static SavedFile Columns(string path)
    {
        SavedFile sweep;
        try
        {
            sweep = SavedFiles.Read(path);
        }
        catch (InputException) when (TableFile.HasTableName(path))
        {
            return TableFile.Describe(path);
        }

        try
        {
            var isSweep = sweep.Traces.Any(trace => trace.Parameter is not null || trace.Ratios is not null);
            return isSweep ? sweep : TableFile.Describe(path);
        }
        catch (InputException)
        {
            return sweep;
        }
    }
}
