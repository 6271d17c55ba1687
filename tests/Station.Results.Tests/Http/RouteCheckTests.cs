using System.Globalization;
using Station.Fixtures.Reasons;
using Station.Host.Stations;
using Station.Results.Http;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Records;

namespace Station.Results.Tests.Http;

public sealed class RouteCheckTests : IAsyncLifetime
{
    private const string File = "route-checks/example-json.yaml";

    private readonly Scratch scratch = new();
    private TestMes mes = null!;

    public async ValueTask InitializeAsync()
    {
        mes = await TestMes.StartAsync();
        scratch.Edit("station.yaml", "# routeCheck:", "routeCheck:").Edit(File, "https://mes.example.com", mes.Url);
        scratch.Edit(File, "${MES_TOKEN}", "token").Edit(File, "timeout: 3 s", "timeout: 60 s\nallowSimulated: true");
    }

    public async ValueTask DisposeAsync()
    {
        await mes.DisposeAsync();
        scratch.Dispose();
    }

    [Fact]
    public async Task MES_names_the_product_and_work_order_of_a_serial_that_no_pattern_knows()
    {
        scratch.Edit("plans/gdj094-tv.yaml", "serial: TV-[A-Z0-9-]+", "");
        mes.Says(_ => (200, """{"result": "OK", "data": {"partNumber": "730-0012", "workOrder": "WO-7"}}"""));
        await using var station = await scratch.Setup().StartAsync();

        var record = await (await station.AdmitAsync(new Scan("AB/1&2"), Cancel)).RecordAsync();

        Assert.Equal(("gdj094-tv", "730-0012", "WO-7"), (record.Plan.Id, record.Product, record.WorkOrder));
        Assert.Equal(Clearance.Accepted, record.RouteCheck);
        Assert.Equal("?sn=AB%2F1%262&station=line1-rf1", mes.Heard.Single().Query);
    }

    [Fact]
    public async Task Refusal_is_shown_in_the_MES_s_own_words_and_a_product_that_does_not_fit_is_refused()
    {
        await using var station = await scratch.Setup().StartAsync();
        (int, string, string, string)[] cases =
        [
            (200, """{"result": "NG", "errorReason": "上一工序未完成"}""",
                "The MES refuses TV-1: 上一工序未完成", "mes.refused"),
            (200, """{"result": "OK", "data": {"partNumber": "730-0031"}}""",
                "no serial of plan gdj094-tv-dp", "mes.wrong-serial"),
            (200, """{"result": "OK", "data": {"partNumber": "999"}}""", "no plan is set", "mes.unknown-product"),
            (200, "{}", "cannot be asked", "mes.unreachable"),
            (503, "", "cannot be asked", "mes.unreachable"),
        ];

        foreach (var (status, body, words, code) in cases)
        {
            mes.Says(_ => (status, body));
            var refusal = await Assert.ThrowsAsync<RefusalException>(() => station.AdmitAsync(new("TV-1"), Cancel));
            Assert.Contains(words, refusal.Message);
            Assert.Equal(code, refusal.Reason.Code);
        }

        Assert.Empty(station.Line.View.Runs);
    }

    [Theory]
    [InlineData(403)]
    [InlineData(500)]
    public async Task No_under_any_status_refuses_the_unit_even_where_an_unreachable_MES_would_admit_it(int status)
    {
        scratch.Edit(File, "unreachable: stop", "unreachable: admit");
        mes.Says(_ => (status, """{"result": "NG", "errorReason": "scrapped"}"""));
        await using var station = await scratch.Setup().StartAsync();

        Assert.Equal("The MES refuses TV-1: scrapped", await RefusalAsync(station, "TV-1"));
    }

    [Fact]
    public async Task Plan_chosen_by_hand_must_be_that_of_the_product()
    {
        mes.Says(_ => (200, """{"result": "OK", "data": {"partNumber": "730-0031"}}"""));
        await using var station = await scratch.Setup().StartAsync();

        var refusal = await Assert.ThrowsAsync<RefusalException>(
            () => station.AdmitAsync(new Scan("TVDP-1") { Plan = "gdj094-tv" }, Cancel));

        Assert.Contains("whose plan is gdj094-tv-dp", refusal.Message);
        Assert.Equal("mes.wrong-plan", refusal.Reason.Code);
        Assert.Equal(
            "MES 显示 TVDP-1 为 730-0031，其测试方案为 gdj094-tv-dp，而不是 gdj094-tv",
            ReasonCatalog.Beside(typeof(RouteCheck)).Say(refusal.Reason, new CultureInfo("zh"), words => words));
    }

    [Fact]
    public async Task Unknown_answer_and_refusal_are_logged_with_the_serial_and_without_the_secret()
    {
        scratch.Edit(File, "Bearer token", $"Bearer ${{file:{scratch.Write("token", "s3cr3t")}}}");
        mes.Says(request => (503, $"busy: {request.Headers["Authorization"]}"));
        var (plans, log) = (scratch.Setup().Plans, new RecordingLog());
        var check = RouteCheck.Read(scratch[$"config/{File}"], plans);
        check.Open(log);

        await Assert.ThrowsAsync<RefusalException>(() => check.AskAsync(new Scan("TV-1"), "rf1", plans, Cancel));

        Assert.Equal(["TV-1", "TV-1"], log.Entries.Select(entry => entry.Fields["Serial"]));
        Assert.All(log.Entries, entry => Assert.Contains("busy: Bearer ***", entry.Text));
    }

    [Fact]
    public void File_must_say_how_to_read_the_answer()
    {
        scratch.Cut(File, "answer:", "# Fields of the answer");

        Assert.Contains("answer", Assert.Throws<InputException>(() => scratch.Setup()).Message);
    }

    [Fact]
    public async Task Configuration_may_let_a_unit_through_unchecked_when_the_MES_hangs()
    {
        scratch.Edit(File, "unreachable: stop", "unreachable: admit").Edit(File, "timeout: 60 s", "timeout: 0.2 s");
        mes.Answer = (_, http) => Task.Delay(Timeout.Infinite, http.RequestAborted);
        await using var station = await scratch.Setup().StartAsync();

        var run = await station.AdmitAsync(new Scan("TV-1"), Cancel);

        Assert.Contains("could not check", run.View.Warning);
        Assert.Equal(Clearance.Unchecked, (await run.RecordAsync()).RouteCheck);
    }

    [Fact]
    public async Task MES_is_not_asked_about_a_unit_that_the_station_cannot_take()
    {
        await using var station = await (scratch.Setup() with { Commissions = false }).StartAsync();

        Assert.Contains("calibration", await RefusalAsync(station, "TV-1"));
        Assert.Empty(mes.Heard);
    }

    private static async Task<string> RefusalAsync(TestStation station, string code) =>
        (await Assert.ThrowsAsync<RefusalException>(() => station.AdmitAsync(new Scan(code), Cancel))).Message;
}
