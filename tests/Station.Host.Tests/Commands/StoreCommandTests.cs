using System.Security.Cryptography;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Host.Tests.Commands;

/// <summary>"judge --store", with sweeps of a TV outlet whose loss must be 0.5 dB or less.</summary>
public sealed class StoreCommandTests : IDisposable
{
    private const double Good = 0.3;
    private const double Bad = 2;
    private const string Password = "a long password";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Verdicts_become_records_that_name_their_file_and_what_it_cannot_show()
    {
        await using var mes = await TestMes.StartAsync();
        var good = Sweep("TV-1_0815.s2p", Good);

        var call = await StoreAsync(good, Sweep("tv-2.s2p", Bad), "--mes", mes.Url);

        Assert.Equal(1, call.Status);
        Assert.Equal(["TV-1", "TV-2"], mes.Heard.Select(request => request.Serial).Order());
        var sent = mes.Heard.Single(request => request.Serial == "TV-1").Json;
        Assert.Equal(("pass", false), ((string?)sent["outcome"], (bool?)sent["simulated"]));
        Assert.Equal((string?)call.Json[0]["record"]!["id"], (string?)sent["id"]);
        Assert.Equal("""["appearance","withstand","shielding"]""", sent["notMeasured"]!.ToJsonString());
        var digest = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(good)));
        Assert.Equal($$"""[{"name":"TV-1_0815.s2p","sha256":"{{digest}}"}]""", sent["files"]!.ToJsonString());
        Assert.Equal("limit.insertion-loss", HistoryOf("TV-2").Single().ReasonCode);
    }

    [Theory]
    [InlineData("amplifier 7")]
    [InlineData("input-7_left")]
    public async Task Readings_of_any_name_are_stored_though_their_plan_has_a_pattern_for_scans(string name)
    {
        var file = scratch.Write($"{name}.csv", "frequency_mhz,level_dbuv\n600,40\n");

        var call = await Cli.RunAsync(
            "judge", "--store", "--plan", "gb13836-input-voltage", "--config", scratch.Config, "--data", scratch.Data,
            file);

        Assert.Equal(0, call.Status);
        Assert.Equal(Outcome.Pass, HistoryOf(name).Single().Outcome);
    }

    [Fact]
    public async Task Same_file_is_stored_once_and_a_new_sweep_is_the_next_attempt()
    {
        await StoreAsync(Sweep("TV-1.s2p", Bad));

        var again = await StoreAsync(Sweep("TV-1.s2p", Bad));
        var retest = await StoreAsync(Sweep("TV-1.s2p", Good));
        var copy = await StoreAsync(Sweep("TV-2.s2p", Good));

        Assert.Equal((1, false), (again.Status, (bool)again.Json[0]["record"]!["isNew"]!));
        Assert.Equal(0, retest.Status);
        var attempts = HistoryOf("TV-1").Select(record => (record.Attempt, record.Outcome));
        Assert.Equal([(1, Outcome.Fail), (2, Outcome.Pass)], attempts);
        Assert.Contains("byte for byte the file of TV-1", copy.Errors);
        Assert.Equal("TV-1", HistoryOf("TV-2").Single().Files!.Single().SameAs);
    }

    [Theory]
    [InlineData("held", "is held")]
    [InlineData("shielding", "has failed shielding.in")]
    [InlineData("attempts", "attempts")]
    public async Task Pass_is_no_way_round_the_serial_s_past_but_a_fail_is_always_kept(string past, string cause)
    {
        var failed = Records.Reading("TV-1", 80, min: 90, max: null);
        failed = failed with { Measurements = [failed.Measurements[0] with { Name = "shielding.in" }] };
        using (var data = DataFolder.Own(scratch.Data, simulated: false))
        {
            _ = past switch
            {
                "held" => [data.Add(Records.Of("TV-1", Outcome.Error) with { Hold = "a flashover" })],
                "shielding" => [data.Add(failed)],
                _ => Enumerable.Range(0, 3).Select(_ => data.Add(Records.Of("TV-1"))).ToList(),
            };
        }

        var before = HistoryOf("TV-1").Count;

        var fail = await StoreAsync(Sweep("TV-1.s2p", Bad));
        var pass = await StoreAsync(Sweep("TV-1.s2p", Good));

        Assert.Equal((1, 2), (fail.Status, pass.Status));
        Assert.Contains(cause, (string?)pass.Json[0]["record"]!["problem"]);
        Assert.Equal([Outcome.Fail], HistoryOf("TV-1").Skip(before).Select(record => record.Outcome));
    }

    [Fact]
    public async Task Pass_of_a_file_stands_for_no_stage_of_a_line()
    {
        await StoreAsync(Sweep("TV-1.s2p", Good));
        var filed = HistoryOf("TV-1").Single();
        var staged = Records.Of("TV-1", Outcome.Aborted) with
        {
            Stage = "rf",
            Stages = [new StageResult("safety"), new StageResult("rf"), new StageResult("shielding")],
        };

        var standing = UnitStanding.Of([staged, filed]);

        Assert.Equal((UnitVerdict.Incomplete, "safety"), (standing.Verdict, standing.NextStage));
    }

    [Fact]
    public async Task Old_sweep_under_a_revised_plan_does_not_undo_a_later_fail()
    {
        await StoreAsync(Sweep("TV-1.s2p", Good));
        await StoreAsync(Sweep("TV-1_again.s2p", Bad));
        scratch.Edit("plans/gdj094-tv.yaml", "revision: 1", "revision: 2");

        var call = await StoreAsync(scratch["TV-1.s2p"]);

        Assert.Contains("has failed since", (string?)call.Json[0]["record"]!["problem"]);
        Assert.Equal(2, HistoryOf("TV-1").Count);
    }

    [Theory]
    [InlineData("is no serial of plan", "trace.s2p")]
    [InlineData("--serial is that of one unit", "TV-2.s2p", "--serial", "TV-3")]
    [InlineData("typed readings cannot be stored", "-")]
    public async Task Mistake_in_the_command_stores_nothing(string message, string second, params string[] more)
    {
        var call = await StoreAsync([Sweep("TV-1.s2p", Good), second == "-" ? second : Sweep(second, Good), .. more]);

        Assert.Equal(2, call.Status);
        Assert.Contains(message, call.Errors);
        Assert.False(Directory.Exists(scratch.Data));
    }

    [Fact]
    public async Task File_that_cannot_be_read_gets_no_record_and_the_others_do()
    {
        var call = await StoreAsync(scratch.Write("TV-1.s2p", "half a"), Sweep("TV-2.s2p", Good), scratch["TV-3.s2p"]);

        Assert.Equal(2, call.Status);
        Assert.Equal([false, true, false], call.Json.Select(verdict => (bool)verdict["record"]!["isNew"]!));
    }

    [Fact]
    public async Task Plan_that_requires_a_proof_is_refused()
    {
        scratch.Edit("plans/gdj094-tv.yaml", "steps:", "requires: [presence]\nsteps:");

        Assert.Contains("requires the proof", (await StoreAsync(Sweep("TV-1.s2p", Good))).Errors);
    }

    [Fact]
    public async Task Service_with_no_instruments_shows_and_delivers_what_is_stored_beside_it()
    {
        await using var mes = await TestMes.StartAsync();
        var setup = scratch.Setup("files", speed: 1);
        var destination = Results.Delivery.DestinationDefinition.PostingTo(mes.Url);
        await Cli.TypeAsync(Password, "account", "--add", "eng", "--role", "engineer", "--data", scratch.Data);
        await using var served = await Served.StartAsync(setup with { Mes = setup.Mes.With(destination) });
        await served.Api.LogInAsync("eng", Password);

        var call = await StoreAsync(Sweep("sweep.s2p", Good), "--serial", "tv-1");

        await UntilAsync(() => !mes.Heard.IsEmpty);
        var id = (string?)call.Json[0]["record"]!["id"];
        Assert.Equal((id, "TV-1"), (mes.Heard.Single().Key, mes.Heard.Single().Serial));
        Assert.Equal(1, (int)(await served.Api.GetAsync("/api/v1/yield"))["units"]!);
        var page = await served.Api.Http.GetStringAsync($"/units/{id}", Cancel);
        Assert.All(["Judged from a saved file", "sweep.s2p", "data-figure"], text => Assert.Contains(text, page));
        Assert.Empty(served.Station.Line.View.Blockers);
    }

    private string Sweep(string name, double lossDb) => scratch.Write(name, "# MHz S DB R 75\n" + string.Concat(
        Enumerable.Range(1, 200).Select(i => FormattableString.Invariant(
            $"{5 * i} -25 0 {-lossDb} 0 {-lossDb} 0 -25 0\n"))));

    private IReadOnlyList<UnitRecord> HistoryOf(string serial)
    {
        using var data = DataFolder.Visit(scratch.Data);
        return data.Store.History(serial);
    }

    private Task<Cli> StoreAsync(params string[] args) => Cli.RunAsync(
    [
        "judge", "--store", "--json", "--plan", "gdj094-tv", "--config", scratch.Config, "--data", scratch.Data,
        .. args,
    ]);
}
