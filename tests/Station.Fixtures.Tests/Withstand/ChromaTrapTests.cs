using Station.Fixtures.Benches;
using Station.Fixtures.Links;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Tests.Withstand;

public sealed class ChromaTrapTests
{
    [Theory]
    [InlineData("112", RunEnd.Stopped)]
    [InlineData("113", RunEnd.Stopped)]
    [InlineData("114", RunEnd.Stopped)]
    [InlineData("115", RunEnd.Stopped)]
    [InlineData("121", RunEnd.GroundFault)]
    [InlineData("33", RunEnd.Unexplained)]
    public async Task Code_that_says_nothing_about_the_unit_is_neither_pass_nor_fail(string code, RunEnd end)
    {
        using var chroma = Chroma(line => line == "SAFE:RES:LAST:JUDG?" ? code : null);

        Assert.Equal(end, (await Driver(chroma).ResultAsync(Cancel)).End);
    }

    [Theory]
    [InlineData("22")]
    [InlineData("23")]
    [InlineData("26")]
    public async Task Over_range_and_real_current_are_trips(string code)
    {
        using var chroma = Chroma(line => line switch
        {
            "SAFE:RES:LAST:JUDG?" => code,
            _ => line.Contains("RES:LAST") ? "+9.910000E+37" : null,
        });

        Assert.Equal(RunEnd.HighCurrent, (await Driver(chroma).ResultAsync(Cancel)).End);
    }

    [Fact]
    public async Task Flipped_bit_in_a_result_is_outvoted()
    {
        var amperes = new Queue<string>(["+6.800000E-00", "+6.800000E-04", "+6.800000E-04"]);
        using var chroma = Chroma(line => line switch
        {
            "SAFE:RES:LAST:JUDG?" => "116",
            "SAFE:RES:LAST:OMET?" => "+2.000000E+03",
            "SAFE:RES:LAST:MMET?" => amperes.Dequeue(),
            _ => null,
        });

        Assert.Equal(0.00068, (await Driver(chroma).ResultAsync(Cancel)).Amperes);
    }

    [Fact]
    public async Task Firmware_without_offset_and_interrupter_commands_is_programmed_without_them()
    {
        using var chroma = Chroma(line => line switch
        {
            "SAFE:SNUM?" => "+1",
            "SAFE:STEP1:SET?" => "1,AC,2.0E+03,5.0E-03,2.0E-04,1.0E-02,6.0E+01,2.0E+00,0,0,(@(0)),(@(0))",
            "SAFE:PRES:AC:FREQ?" => "+5.000000E+01",
            _ => null,
        });

        await Driver(chroma).ProgramAsync(Rig.Profile, new Detectors(0.01, InterruptsGroundFaults: true), Cancel);

        var optional = chroma.Heard.Where(line => line.Contains("OFFS") || line.Contains("GFI"));
        Assert.Equal(["SAFE:STAR:OFFS?", "SAFE:PRES:GFI?"], optional);
    }

    [Fact]
    public async Task Family_with_other_failure_codes_is_refused()
    {
        using var chroma = Chroma(line => line == "*IDN?" ? "Chroma,19056,1,1.0" : null);

        var error = await Assert.ThrowsAsync<StationFaultException>(() => Driver(chroma, seconds: 1).PingAsync(Cancel));

        Assert.Contains("wrong model", error.Message);
    }

    [Fact]
    public async Task Pass_with_a_meter_at_9_91e37_is_no_pass_but_a_trip_with_one_is_still_a_trip()
    {
        var code = "116";
        using var chroma = Chroma(line => line switch
        {
            _ when line.EndsWith("JUDG?", StringComparison.Ordinal) => code,
            _ when line.Contains("RES:LAST") || line.Contains("RES:ALL") => "+9.910000E+37",
            _ => null,
        });
        var tester = Driver(chroma);

        await Assert.ThrowsAnyAsync<StationFaultException>(() => tester.ResultAsync(Cancel));
        code = "17";
        Assert.Equal(RunEnd.HighCurrent, (await tester.ResultAsync(Cancel)).End);
    }

    [Fact]
    public async Task Stop_goes_ahead_of_a_query_that_is_never_answered()
    {
        using var chroma = Chroma(_ => null);
        var tester = Driver(chroma, seconds: 600);
        var hanging = tester.ResultAsync(Cancel);
        await UntilAsync(() => chroma.Heard.Contains("SAFE:RES:LAST:JUDG?"));

        await tester.StopAsync().WaitAsync(Patience, Cancel);

        Assert.Equal("SAFE:STOP", chroma.Heard.SkipWhile(line => line != "SAFE:RES:LAST:JUDG?").ElementAt(1));
        await Assert.ThrowsAsync<StationFaultException>(() => hanging);
    }

    [Fact]
    public async Task Tester_that_runs_on_after_a_stop_is_a_fault()
    {
        using var chroma = Chroma(line => line == "SAFE:STAT?" ? "RUNNING" : null);

        var error = await Assert.ThrowsAsync<StationFaultException>(Driver(chroma).StopAsync);

        Assert.Contains("goes on running", error.Message);
    }

    [Fact]
    public async Task Start_is_never_sent_over_a_new_connection()
    {
        using var chroma = Chroma(_ => null);
        var tester = Driver(chroma);
        await tester.PingAsync(Cancel);
        tester.Link.Dispose();

        await Assert.ThrowsAnyAsync<StationFaultException>(() => tester.StartAsync(Cancel));

        Assert.DoesNotContain("SAFE:STAR", chroma.Heard);
    }

    [Fact]
    public async Task Unasked_reports_and_old_replies_are_passed_over_on_connecting()
    {
        using var chroma = Chroma(line => line == "*IDN?" ? "PASS\n+2.000000E+03\nChroma,19052,1,5.14" : null);
        var tester = Driver(chroma);

        await tester.PingAsync(Cancel);

        Assert.Equal("Chroma,19052,1,5.14", tester.Identity);
    }

    private static ScriptedInstrument Chroma(Func<string, string?> special) => new(line => special(line) ?? line switch
    {
        "*IDN?" => "Chroma,19052,1,5.14",
        "SYST:ERR?" => "+0,\"No error\"",
        "SAFE:STAT?" => "STOPPED",
        _ => null,
    });

    private static ChromaTester Driver(ScriptedInstrument chroma, int seconds = 30)
    {
        var definition = new InstrumentDefinition("hipot", InstrumentRole.Hipot, "chroma-1905x", chroma.Address)
        {
            Timeout = TimeSpan.FromSeconds(seconds),
        };
        return new ChromaTester(new Link(definition.Endpoint, TimeProvider.System));
    }
}
