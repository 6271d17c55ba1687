using System.Globalization;

namespace Station.Simulator.Tests;

public sealed class HighVoltageTests : SimulatorTest
{
    private const byte Lock = 0;
    private const byte Withstand = 8;
    private const byte Rf = 9;

    private IReadOnlyList<string> Violations => Bench.Hardware.Inspect().Violations;

    [Fact]
    public void One_nanofarad_draws_about_0_63_mA_at_2_kV_and_the_timer_ends_the_cycle_unattended()
    {
        var (_, tester) = Start();

        Pass(63);

        // 2π · 50 Hz · 2 kV · (1 nF ± 10% + 75 pF of fixture)
        var amperes = double.Parse(tester.Ask("SAFE:RES:LAST:MMET?"), CultureInfo.InvariantCulture);
        Assert.InRange(amperes, 0.612e-3, 0.739e-3);
        Assert.Equal("116", tester.Ask("SAFE:STOP", "SAFE:RES:LAST:JUDG?"));
        Assert.Equal(TimeSpan.FromSeconds(60), Bench.Hardware.Hands.UnitIn(1)!.LongestDwell.Time);
        Assert.Empty(Violations);
    }

    [Fact]
    public void Start_with_the_guard_open_is_refused_by_the_interlock_and_counted()
    {
        var (_, tester) = Start(before: _ => Bench.Hardware.Hands.Place(1, null));

        Assert.Equal("114", tester.Ask("SAFE:RES:LAST:JUDG?"));
        Assert.Equal(["a start was sent with the guard open"], Violations);
    }

    [Fact]
    public void Start_with_the_analyser_routed_to_the_socket_is_counted()
    {
        Start(before: _ => Connect("matrix").Ask("ROUT:CLOS (@1101,2101)", "SYST:ERR?"));

        Assert.Equal(["a start was sent with an RF path connected"], Violations);
    }

    [Theory]
    [InlineData(Withstand, false, false, "a relay was switched under voltage")]
    [InlineData(Withstand, false, true, "a relay returned to RF before discharge")]
    [InlineData(Rf, true, true, "an RF path was connected before discharge")]
    [InlineData(Lock, false, false, "a guard was unlocked before discharge")]
    public void Moving_a_relay_too_soon_is_counted(byte coil, bool on, bool stopsFirst, string violation)
    {
        var (io, tester) = Start();
        Pass(5);
        tester.Ask(stopsFirst ? "SAFE:STOP" : "*CLS", "*OPC?");

        io.Coil(coil, on);

        Assert.Equal([violation], Violations);
    }

    [Fact]
    public async Task Action_in_a_dwell_comes_at_its_exact_bench_time_however_slow_the_computer_is()
    {
        var unit = Bench.Hardware.Hands.UnitIn(1)!;
        var lost = Bench.Hardware.At(seconds: 10, () =>
        {
            // Fifty bench seconds, were the clock running.
            Thread.Sleep(50);
            unit.LoseContact();
        });
        var (_, tester) = Start();

        Pass(63);

        await lost;
        Assert.Equal("18", tester.Ask("SAFE:RES:LAST:JUDG?"));
        Assert.Equal(TimeSpan.FromSeconds(10), unit.LongestDwell.Time);
    }

    [Fact]
    public async Task Moment_counts_the_tester_s_starts_and_a_cycle_without_a_low_limit_is_no_dwell()
    {
        var (clock, startedAt, seen) = (Bench.Clock, 0.0, new List<double>());
        _ = Bench.Hardware.At(Moment.AfterTesterStart(seconds: 1, nth: 2), () => seen.Add(clock.Now - startedAt));
        var last = Bench.Hardware.At(Moment.InDwell(seconds: 3), () => seen.Add(clock.Now - startedAt));
        var (_, tester) = Start(lowAmperes: "0");
        Pass(20);

        startedAt = clock.Now;
        tester.Ask("SAFE:STOP", "SAFE:STEP1:AC:LIM:LOW 0.0002", "SAFE:STAR", "*OPC?");
        Pass(20);

        await last;
        Assert.Equal([1, 2 + 3], seen.Select(seconds => Math.Round(seconds, 5)));
    }

    private (Wire Io, Wire Tester) Start(Action<Wire>? before = null, string lowAmperes = "0.0002")
    {
        var (io, tester) = (Connect("io"), Connect("hipot"));
        Connect("matrix").Ask("ROUT:CLOS (@2104,2204,2304)", "SYST:ERR?");
        before?.Invoke(io);
        io.Coil(Lock, true);
        io.Coil(Withstand, true);
        Pass(0.1);
        tester.Send("SAFE:STEP2:DEL", "SAFE:STEP1:AC:LEV 2000", "SAFE:STEP1:AC:LIM:HIGH 0.005", "SAFE:PRES:AC:FREQ 50");
        tester.Send($"SAFE:STEP1:AC:LIM:LOW {lowAmperes}");
        tester.Ask("SAFE:STEP1:AC:TIME:RAMP 2", "SAFE:STEP1:AC:TIME:TEST 60", "SAFE:STAR", "*OPC?");
        return (io, tester);
    }
}
