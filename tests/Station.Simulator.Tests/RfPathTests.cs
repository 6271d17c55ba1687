using System.Globalization;
using System.Numerics;
using Station.Rf.Networks;
using Station.Simulator.Units;

namespace Station.Simulator.Tests;

/// <summary>The matrix is as bad as a real one, so that only a calibrated station can pass a unit.</summary>
public sealed class RfPathTests : SimulatorTest
{
    [Fact]
    public void Uncorrected_a_good_unit_misses_its_insertion_loss_and_return_loss()
    {
        Connect("io").Coil(9, true);

        Assert.True(Trace("S21", "1101,2101,2204,1203,2302").Min(Loss.Db) > 5 + 2);
        Assert.True(Trace("S11", "1101,2101,2204,1203,2302").Min(Loss.Db) < 17);
    }

    [Fact]
    public void Each_path_has_its_own_loss_of_2_dB_or_more_each_way()
    {
        Connect("io").Coil(9, true);
        Bench.Hardware.Hands.Place(1, Standards.Thru(0, 1));
        var first = Trace("S21", "1101,2101,1202,2202,2304");
        Bench.Hardware.Hands.Place(1, Standards.Thru(1, 2));
        var second = Trace("S21", "2104,1102,2201,1203,2302");

        Assert.InRange(first.Average(Loss.Db), 4, 7);
        Assert.InRange(second.Average(Loss.Db), 4, 7);
        Assert.True(first.Zip(second, (a, b) => (a - b).Magnitude).Max() > 0.1);
    }

    [Theory]
    [InlineData(10, 93.5, 96.5)]
    [InlineData(100_000, 76, 78)]
    public void Cut_off_path_shows_crosstalk_at_a_narrow_bandwidth_and_noise_at_a_wide_one(
        int hertz, double least, double most)
    {
        var floor = Trace("S21", "1101,2101,1202,2202,2304", hertz);

        Assert.InRange(Loss.DbOfPower(floor.Average(Loss.Power)), least, most);
    }

    private Complex[] Trace(string parameter, string channels, int bandwidth = 1000)
    {
        Connect("matrix").Ask($"ROUT:CLOS (@{channels})", "SYST:ERR?");
        Pass(0.1);
        var vna = Connect("vna");
        vna.Send("SENS1:FREQ:STAR 5e6", "SENS1:FREQ:STOP 1e9", "SOUR1:POW 0", $"SENS1:BWID {bandwidth}");
        var words = vna.Ask($"CALC1:PAR1:DEF {parameter}", "CALC1:DATA:SDAT?").Split(',');
        var numbers = words.Select(word => double.Parse(word, CultureInfo.InvariantCulture));
        return [.. numbers.Chunk(2).Select(pair => new Complex(pair[0], pair[1]))];
    }
}
