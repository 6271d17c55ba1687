using System.Diagnostics;
using Station.Fixtures.Benches;
using Station.Fixtures.Links;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Tests.Withstand;

public sealed class GptTrapTests
{
    private static readonly WithstandProfile Brief = Rig.Profile with
    {
        Ramp = TimeSpan.FromSeconds(0.1),
        Dwell = TimeSpan.FromSeconds(0.5),
    };

    [Theory]
    [InlineData("T=000.5S", null)]
    [InlineData("T=000.4S", "station.hipot-stops-early")]
    public async Task Whole_dwell_by_the_computer_s_clock_is_not_enough_when_the_tester_s_timer_disagrees(
        string timer, string? code)
    {
        var polls = 0;
        using var gpt = Gpt(line => line == "MEAS?"
            ? ++polls < 20 ? $"ACW,TEST ,2.000kV,00.63 mA ,T={polls:000}.0S" : $"ACW,PASS ,2.000kV,00.63 mA ,{timer}"
            : null);

        Assert.Equal(code, await FaultOfCycleAsync(gpt, Brief, Patience));
    }

    [Fact]
    public async Task Gap_that_begins_as_the_ramp_ends_is_a_gap_in_the_dwell()
    {
        var profile = Brief with { Ramp = TimeSpan.FromSeconds(2), Dwell = TimeSpan.FromSeconds(1.5) };
        var (cycle, isOver) = (new Stopwatch(), false);
        string Measure()
        {
            cycle.Start();
            if (cycle.Elapsed < profile.Ramp)
            {
                return $"ACW,TEST ,1.900kV,00.60 mA ,R={cycle.Elapsed.Milliseconds:000}.0S";
            }

            Thread.Sleep(isOver ? TimeSpan.Zero : profile.Dwell);
            (var state, isOver) = (isOver ? "PASS" : "TEST", true);
            return $"ACW,{state} ,2.000kV,00.63 mA ,T=001.5S";
        }

        using var gpt = Gpt(line => line == "MEAS?" ? Measure() : null);

        Assert.Equal("station.dwell-unwatched", await FaultOfCycleAsync(gpt, profile, TimeSpan.FromSeconds(1)));
    }

    [Fact]
    public void Timer_that_stands_still_in_the_ramp_is_not_frozen()
    {
        var (meters, later) = (new MeterLog(Rig.Profile), TimeSpan.FromSeconds(1.5));
        meters.Take(new Output(0, 0, "T=000.0S"), TimeSpan.Zero, TimeSpan.Zero, mayBeOver: false);

        Assert.Null(meters.Take(new Output(1500, 0.0005, "T=000.0S"), later, later, mayBeOver: false));
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, "station.hipot-voltage")]
    public async Task Short_reading_waits_longer_for_a_slow_meter_than_a_dwell_does(bool isSample, string? code)
    {
        var profile = Brief with { Dwell = TimeSpan.FromSeconds(60) };
        using var gpt = Ramping(seconds: isSample ? 2 : 60);

        Assert.Equal(code, await FaultOfCycleAsync(gpt, profile, Patience, isSample));
    }

    [Theory]
    [InlineData("ARC ON_STOP", true)]
    [InlineData("ON_STOP", true)]
    [InlineData("ARC MODE: ON STOP", true)]
    [InlineData("ARC ON_CONT", false)]
    public async Task Reply_may_carry_a_label(string arcMode, bool isAccepted)
    {
        using var gpt = Gpt(line => line switch
        {
            "MAIN:FUNC?" => "MANU MODE",
            "MANU:EDIT:MODE?" => "ACW",
            "MANU:UTIL:ARCM?" => arcMode,
            "MANU:UTIL:FAIL?" => "FAIL STOP",
            "MANU:UTIL:MAXH?" => "MAX HOLD OFF",
            "MANU:ACW:VOLT?" => "2.000kV",
            "MANU:ACW:FREQ?" => "50 Hz",
            "MANU:ACW:REF?" => "REF 00.00mA",
            "MANU:ACW:CHIS?" => "05.00mA",
            "MANU:ACW:CLOS?" => "00.20mA",
            "MANU:ACW:ARCC?" => "ARC=10.00mA",
            "MANU:RTIM?" => "000.1 S",
            "MANU:ACW:TTIM?" => "000.5 S",
            _ => null,
        });

        var error = await Record.ExceptionAsync(
            () => Driver(gpt).ProgramAsync(Brief, new Detectors(0.01, true), Cancel));

        Assert.Equal(isAccepted, error is null);
    }

    private static async Task<string?> FaultOfCycleAsync(
        ScriptedInstrument gpt, WithstandProfile profile, TimeSpan longestUnwatched, bool isSample = false)
    {
        var tester = Driver(gpt);
        await tester.PingAsync(Cancel);
        var idle = new WithstandRun(RunEnd.Stopped, 0, 0, TimeSpan.Zero, "VIEW");
        var watch = new CycleWatch(
            tester, profile, new MeterLog(profile), idle, longestUnwatched, _ => Task.CompletedTask);
        var error = await Record.ExceptionAsync(() => watch.RunAsync(isSample, null, Cancel));
        return error is null ? null : Assert.IsType<StationFaultException>(error).Reason.Code;
    }

    /// <summary>A tester whose meters take this long to show 2 kV, with its timer at zero meanwhile.</summary>
    private static ScriptedInstrument Ramping(double seconds)
    {
        var cycle = new Stopwatch();
        string Measure()
        {
            cycle.Start();
            Thread.Sleep(20);
            return cycle.Elapsed.TotalSeconds < seconds
                ? "ACW,TEST ,1.900kV,00.60 mA ,T=000.0S"
                : $"ACW,TEST ,2.000kV,00.63 mA ,T={cycle.ElapsedMilliseconds}S";
        }

        return Gpt(line => line == "MEAS?" ? Measure() : null);
    }

    private static ScriptedInstrument Gpt(Func<string, string?> special) => new(line => special(line) ?? line switch
    {
        "*IDN?" => "GPT-9803, 1, V1.00",
        "SYST:ERR?" => "0,No Error",
        "FUNC:TEST?" => "TEST OFF",
        _ => null,
    });

    private static GwInstekTester Driver(ScriptedInstrument gpt)
    {
        var definition = new InstrumentDefinition("hipot", InstrumentRole.Hipot, "gwinstek-gpt9000", gpt.Address)
        {
            Timeout = Patience,
        };
        return new GwInstekTester(new Link(definition.Endpoint, TimeProvider.System));
    }
}
