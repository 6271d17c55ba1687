using System.Text.Json.Nodes;
using Station.Host.Commands;

namespace Station.Testing;

/// <summary>What one call of the command line gave.</summary>
internal sealed record Cli(int Status, string Output, string Errors)
{
    public JsonNode[] Json =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];

    /// <summary>Runs the program's command line inside the test's process.</summary>
    public static Task<Cli> RunAsync(params string[] args) => TypeAsync("", args);

    /// <summary>The same, with something on standard input.</summary>
    public static async Task<Cli> TypeAsync(string typed, params string[] args)
    {
        var (output, errors) = (new StringWriter(), new StringWriter());
        var status = await CommandLine.RunAsync(
            args, new StringReader(typed), output, TextWriter.Synchronized(errors), Now.Cancel);
        return new Cli(status, output.ToString(), errors.ToString());
    }
}
