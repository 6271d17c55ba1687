using System.CommandLine;
using Station.Host.Configuration;
using Station.Host.Hosting;
using Station.Host.Terminals;
using Station.Sequences.Lines;
using Station.Sequences.Verifications;

namespace Station.Host.Commands;

internal sealed class VerifyCommand : StationCommand
{
    private readonly Option<bool> learn;
    private readonly BenchOptions bench;

    public VerifyCommand()
        : base("verify", "Prove every socket with the golden unit, the known-bad unit and the tester's dummy load.")
    {
        learn = this.Flag(
            "--learn",
            "Store the golden unit's values from socket 1 first. For a new golden unit, on a bench you trust.");
        bench = new BenchOptions(this, BenchOptions.Needs.Station);
    }

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var setup = bench.Setup(given);
        await using var station = StationHost.Build(setup, new StationOptions(terminal.Say));
        await station.StartAsync(ending);
        var attendant = station.AttendFrom(terminal, setup.Speed);
        var work = station.Get<Upkeep>().VerifyAsync(given.GetValue(learn), EnvironmentSettings.User, ending);
        await attendant.AttendAsync(work, ending);
        var verification = await work;
        terminal.Print(verification, () => Text(verification));
        return verification.Passed ? ExitStatus.Success : ExitStatus.Fail;
    }

    public static string Text(Verification verification) => verification.Passed
        ? $"Verification passed at {verification.At:u}."
        : string.Join(
            Environment.NewLine,
            [
                $"Verification FAILED at {verification.At:u}.",
                .. verification.Findings.Select(finding => $"  {finding}"),
                $"{verification.Suspects.Count} units have passed since the last good verification:",
                .. verification.Suspects.Select(serial => $"  {serial}"),
            ]);
}
