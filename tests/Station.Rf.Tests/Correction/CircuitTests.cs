using System.Numerics;
using Station.Rf.Correction;
using Station.Rf.Networks;
using static Station.Rf.Tests.Correction.Ladder;

namespace Station.Rf.Tests.Correction;

/// <summary>The unknown thru and the drift correction, on circuits that share nothing with the simulator.</summary>
public sealed class CircuitTests
{
    [Theory]
    [InlineData(15, 1.4, 1, 0)]
    [InlineData(15, 5, 1, 0)]
    [InlineData(15, 0.2, 10, 0)]
    [InlineData(15, 1.4, 2.5, 5.7)]
    [InlineData(4, 1.4, 1, 0)]
    public void Unknown_jumper_is_found_with_its_mismatch(double cableNs, double jumperNs, double stepMhz, double padDb)
    {
        var hertz = Hertz(stepMhz);
        Ladder First(double f) => Path(f, cableNs, padDb) * Socket(f);
        Ladder Second(double f) => Path(f, 1.1 * cableNs, padDb) * Socket(f);
        Ladder Jumper(double f) => Stray(f, 0.15e-12) * Line(f, jumperNs * 1e-9, 0.4, ohms: 72);
        var read = Sweep(hertz, f => First(f) * Jumper(f) * Second(f).Reversed, idleReflection: 0.1);

        var solved = SolvedThru.Of(Calibrate(hertz, First), Calibrate(hertz, Second), read, new Network(hertz, 2, 75));

        var truth = Sweep(hertz, Jumper, idleReflection: 0);
        Assert.InRange(Difference(solved.Network[1, 0], truth[1, 0]), 0, 0.001);
        Assert.InRange(Difference(solved.Network[0, 0], truth[0, 0]), 0, 0.003);
        Assert.InRange(Difference(solved.Network[1, 1], truth[1, 1]), 0, 0.003);
        Assert.False(solved.IsInverted);
    }

    [Fact]
    public void Matched_thru_is_found_exactly_through_paths_too_short_to_show_a_mismatch()
    {
        var hertz = Hertz(5);
        Ladder Short(double f) => Path(f, cableNs: 0.5, padDb: 0) * Socket(f);
        var read = Sweep(hertz, f => Short(f) * Line(f, 1e-9, 0.4) * Short(f).Reversed, idleReflection: 0.1);

        var solved = SolvedThru.Of(Calibrate(hertz, Short), Calibrate(hertz, Short), read, new Network(hertz, 2, 75));

        Assert.False(solved.ShowsMismatch);
        Assert.InRange(Difference(solved.Network[1, 0], Array.ConvertAll(hertz, f => Line(f, 1e-9, 0.4).S21)), 0, 1e-9);
    }

    /// <summary>Only the cable warms, by 12 K. The analyser and the socket stay as they were.</summary>
    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(10, 1, 0)]
    [InlineData(0.25, -1, 0)]
    [InlineData(2.5, 1, 5.7)]
    public void Warm_cable_is_tracked_from_the_cut_off(double stepMhz, double cutOff, double padDb)
    {
        var hertz = Hertz(stepMhz);
        Ladder Warm(double f, double kelvin) => Path(f, 15 * (1 + (50e-6 * kelvin)), padDb, 1 + (0.004 * kelvin));
        Ladder Unit(double f) => Coil(f, 2e-9) * Line(f, 0.3e-9, 0.5, ohms: 68);
        Complex[] CutOff(double kelvin) => Array.ConvertAll(hertz, f => Warm(f, kelvin).Ending(cutOff));
        Network Read(Func<double, Ladder> unit, double kelvin) => Sweep(
            hertz, f => Warm(f, kelvin) * Socket(f) * unit(f) * (Warm(f, kelvin) * Socket(f)).Reversed, 0.1);
        var port = Calibrate(hertz, f => Warm(f, 0) * Socket(f));
        Ladder Flush(double f) => Line(f, 0, 0);
        DirectionTerms Direction(int from) =>
            DirectionTerms.Solve(port, Sweep(hertz, Flush, 0), Read(Flush, 0), from, new Complex[hertz.Length]);
        var terms = new TwelveTerms(Direction(0), Direction(1));

        var drift = new DriftTracker(hertz, CutOff(0), port).Measure(CutOff(12));
        var tracked = Drift.Apply(terms, drift, drift).Correct(Read(Unit, 12));

        var truth = Sweep(hertz, Unit, 0);
        double Error(Network read, int to) =>
            read[to, 0].Zip(truth[to, 0], (a, b) => Math.Abs(a.Magnitude - b.Magnitude)).Max();
        Assert.InRange(Error(terms.Correct(Read(Unit, 12)), 0), 0.02, 1);
        Assert.InRange(Error(tracked, 0), 0, 0.004);
        Assert.InRange(Error(tracked, 1), 0, 0.0015);
        Assert.InRange(drift.Stretch!.Value, 480e-6, 620e-6);
        Assert.InRange(drift.Unexplained, 0, 0.005);
    }

    [Fact]
    public void Drift_behind_an_analyser_s_own_correction_cannot_be_taken_out_and_is_known_to_be_left()
    {
        var hertz = Hertz(5);
        var port = Calibrate(hertz, f => Path(f, 15, 0) * Socket(f));
        Complex[] Read(double ns, Func<double, Complex> end) =>
            port.Correct(Array.ConvertAll(hertz, f => Path(f, ns, 0).Ending(end(f))));
        var tracker = new DriftTracker(hertz, Read(15, _ => 1), TwelveTerms.None(hertz.Length).Forward.Source);

        var drift = tracker.Measure(Read(15.009, _ => 1));

        var error = Read(15.009, f => Socket(f).Ending(0)).Max(s => s.Magnitude);
        Assert.InRange(Math.Sqrt(drift.LeftPower().Max()) / error, 0.5, 2);
    }

    private static double[] Hertz(double stepMhz) =>
        [.. Enumerable.Range(0, (int)(995 / stepMhz) + 1).Select(point => (5 + (point * stepMhz)) * 1e6)];

    /// <summary>The analyser's own port, a cable that is a little off 75 ohms, and a matrix.</summary>
    private static Ladder Path(double f, double cableNs, double padDb, double cableDb = 1) =>
        Line(f, 0.4e-9, 0) * Stray(f, 0.2e-12) * Line(1e9, 0, padDb) * Line(f, cableNs * 1e-9, cableDb, ohms: 76)
        * Stray(f, 0.4e-12) * Line(f, 0.5e-9, 0.8, ohms: 73);

    private static Ladder Socket(double f) => Coil(f, 5e-9) * Line(f, 0.3e-9, 0.05);

    private static double Difference(Complex[] a, Complex[] b) => a.Zip(b, (x, y) => (x - y).Magnitude).Max();
}
