using System.Globalization;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;
using static System.FormattableString;
using static Station.Sequences.Tests.Safety.TappedStation;

namespace Station.Sequences.Tests.Safety;

/// <summary>The RF proofs of docs/safety.md, each against a fault that no other proof would see.</summary>
public sealed class RfProofTests(TappedRfStation tapped) : IClassFixture<TappedRfStation>, IAsyncDisposable
{
    private const int RfCoil = 9;
    private const string Peak = "CALC:MARK1:Y?";

    public enum Reading
    {
        Floor,
        Pilot,
        Leak,
        Through,
    }

    private TestStation Station => tapped.Station;

    public ValueTask DisposeAsync() => tapped.ResetAsync();

    /// <param name="leaksBefore">How many of the unit's leaks have been read by then. A clamp reads three.</param>
    [Theory]
    [InlineData("PROBE", Reading.Pilot, 0, -3.5, "station.probe-dead")]
    [InlineData("PROBE", Reading.Pilot, 1, -3.5, "station.probe-dead")]
    [InlineData("PROBE", Reading.Pilot, 1, +3.5, "station.probe-dead")]
    [InlineData("PROBE", Reading.Pilot, 1, -2, null)]
    [InlineData("PROBE", Reading.Through, 1, -9.5, "station.no-signal")]
    [InlineData("PROBE", Reading.Through, 1, -4, null)]
    [InlineData("SWEPT", Reading.Through, 1, -4, "station.no-signal")]
    [InlineData("CLAMP", Reading.Pilot, 0, -3.5, "station.pickup-dead")]
    [InlineData("CLAMP", Reading.Pilot, 3, -3.5, "station.pickup-dead")]
    [InlineData("CLAMP", Reading.Through, 0, -7, "station.no-signal")]
    [InlineData("CLAMP", Reading.Through, 3, -7, "station.no-signal")]
    public async Task Level_that_is_known_beforehand_must_be_read_within_its_tolerance(
        string plan, Reading kind, int leaksBefore, double offsetDb, string? code)
    {
        Change(kind, leaksBefore, dbm => dbm + offsetDb);

        Assert.Equal(code, (await Station.TestAsync(Serial(plan))).ReasonCode);
    }

    /// <summary>
    /// By the bench's tables, a reading of -77.6 dBm at 200 MHz is the limit of 90 dB. The pilot's drift and the
    /// fixture's own leak move that by up to 1 dB. The floor is as high at the frequencies beside it.
    /// </summary>
    [Theory]
    [InlineData(5, "station.noise-floor-high")]
    [InlineData(7, null)]
    public async Task Probe_s_noise_floor_must_clear_the_limit_by_6_dB(double marginDb, string? code)
    {
        Change(Reading.Floor, leaksBefore: null, _ => -77.6 - marginDb);

        Assert.Equal(code, (await Station.TestAsync(Serial("PROBE"))).ReasonCode);
    }

    /// <summary>The simulated site is itself up to 2.5 dB off its table.</summary>
    [Fact]
    public async Task Transmitting_antenna_must_be_received_within_6_dB_of_the_site_s_loss()
    {
        void Weaken(Prompt prompt) => tapped.Spectrum.Change = (request, reply) =>
            prompt.Kind == PromptKind.PlaceAntenna && request.Contains(Peak) ? Invariant($"{Dbm(reply) - 9}\n") : null;

        var record = await TestWatchingPromptsAsync("ANTENNA", Weaken);

        Assert.Equal("station.transmitter-dead", record.ReasonCode);
    }

    [Fact]
    public async Task Generator_is_off_whenever_the_operator_handles_the_transmitting_antenna()
    {
        var wasOn = new List<bool>();
        void Look(Prompt prompt) => wasOn.AddRange(
            prompt.Kind is PromptKind.PlaceAntenna or PromptKind.RemoveAntenna ? [Station.Inspect().GeneratorOn] : []);

        await TestWatchingPromptsAsync("ANTENNA", Look);

        Assert.Equal([false, false, false, false], wasOn);
    }

    [Fact]
    public async Task Two_sweeps_that_disagree_about_one_port_are_an_error()
    {
        var other = Outlets.Make(["in", "tv", "dp"], Defect.ReturnLoss, new Random(1));
        _ = Station.Hardware().At(Moment.AfterRfConnects(nth: 2), () => Station.Hardware().Hands.Place(1, other));

        var record = await Station.TestAsync(Serial("LOSS"));

        Assert.Equal(Outcome.Error, record.Outcome);
        Assert.StartsWith("Two sweeps disagree", record.Reason);
    }

    private static double Dbm(string reply) => double.Parse(reply, CultureInfo.InvariantCulture);

    private async Task<UnitRecord> TestWatchingPromptsAsync(string plan, Action<Prompt> watch)
    {
        Station.Simulation!.Operator.Reading += watch;
        var record = await Station.TestAsync(Serial(plan));
        Station.Simulation.Operator.Reading -= watch;
        return record;
    }

    /// <summary>The four kinds of reading are told apart by the generator, the socket's relay and the level.</summary>
    private void Change(Reading kind, int? leaksBefore, Func<double, double> change)
    {
        var (isConnected, leaks) = (false, 0);
        tapped.Io.Hear = request => isConnected = Modbus.WritesCoil(request, RfCoil) ?? isConnected;
        tapped.Spectrum.Change = (request, reply) =>
        {
            if (!request.Contains(Peak))
            {
                return null;
            }

            var dbm = Dbm(reply);
            var now = (isConnected, dbm) switch
            {
                _ when !Station.Inspect().GeneratorOn => Reading.Floor,
                (true, > -15) => Reading.Through,
                (true, _) => Reading.Leak,
                (false, > -65) => Reading.Pilot,
                _ => Reading.Floor,
            };
            var isMeant = now == kind && leaks == (leaksBefore ?? leaks);
            leaks += now == Reading.Leak ? 1 : 0;
            return isMeant ? Invariant($"{change(dbm)}\n") : null;
        };
    }
}
