using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;

namespace Station.Host.Tests.Service;

[Collection(nameof(Served))]
public sealed class PlanReloadTests
{
    private const string File = "plans/gdj094-tv.yaml";

    [Fact]
    public async Task Edit_applies_from_the_next_scan_a_broken_one_is_reported_and_each_version_is_kept()
    {
        using var scratch = new Scratch().Cut(File, "- withstand:", "- insertion-loss:");
        var original = System.IO.File.ReadAllText(scratch[$"config/{File}"]);
        await using var served = await Served.StartAsync(scratch.Setup());
        var station = served.Station;
        station.Simulation!.Operator.Options = new SimulatedOperatorOptions { Answers = false };
        var begun = station.Line.Admit(new Scan("TV-1"));
        await station.Line.UntilAsync(() => begun.View.Prompt?.Kind == PromptKind.Appearance);

        scratch.Edit(File, "revision: 1", "revision: 2").Edit(File, "max: 1.0 dB", "max: 0.01 dB");
        await UntilAsync(() => station.Line.Plans.Named("gdj094-tv").Reference.Revision == "2");
        begun.Answer(new Answer(Answer.Ok));
        var first = await begun.RecordAsync();
        scratch.Edit(File, "max: 0.01 dB", "max: 1.0");
        await UntilAsync(() => station.Notices.Any(notice => notice.Contains("gdj094-tv.yaml:")));
        var second = await station.TestAsync("TV-2");

        Assert.Equal(("1", Outcome.Pass), (first.Plan.Revision, first.Outcome));
        Assert.Equal(("2", Outcome.Fail), (second.Plan.Revision, second.Outcome));
        Assert.Equal(original, await served.Api.Http.GetStringAsync($"/api/v1/plans/{first.Plan.Sha256}", Cancel));
        Assert.Contains("0.01 dB", await served.Api.Http.GetStringAsync($"/api/v1/plans/{second.Plan.Sha256}", Cancel));
        Assert.Equal(0, (await Cli.RunAsync("backup", "--config", scratch.Config, "--data", scratch.Data)).Status);

        scratch.Edit(File, "max: 1.0", "max: 1.0 dB").Cut(File, "- shielding:", "the end");
        await UntilAsync(() => station.Notices.Any(notice => notice.Contains("has lost limits")));
        Assert.Equal(second.Plan, station.Line.Plans.Named("gdj094-tv").Reference);

        scratch.Write($"config/{File}", original.Replace("300", "300.5"));
        await UntilAsync(() => station.Notices.Any(notice => notice.Contains("new band edge")));
        Assert.DoesNotContain(station.Notices, notice => notice.Contains("not reloaded"));
        Assert.Equal(Outcome.Pass, (await station.TestAsync("TV-3")).Outcome);
    }
}
