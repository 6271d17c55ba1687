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
        var tester = Driver(gpt);
        await tester.PingAsync(Cancel);
        var idle = new WithstandRun(RunEnd.Stopped, 0, 0, TimeSpan.Zero, "VIEW");
        var watch = new CycleWatch(tester, Brief, idle, Patience, _ => Task.CompletedTask);

        var error = await Record.ExceptionAsync(() => watch.RunAsync(isSample: false, null, Cancel));

        Assert.Equal(code, error is null ? null : Assert.IsType<StationFaultException>(error).Reason.Code);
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
