using MathNet.Numerics.Distributions;
using Station.Fixtures.Benches;
using Station.Host.Dashboards;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Host.Tests.Dashboards;

public sealed class FixtureDriftTests
{
    private static readonly VerificationSetup Setup = new(null!, "GOLDEN-1", "KNOWN-BAD-1", ToleranceDb: 0.3);
    private static readonly Dictionary<string, double> Stored = new() { ["loss"] = 4, ["match"] = 20 };

    /// <summary>The scatter is a sixth of the tolerance, and each calibration keeps an error as large.</summary>
    [Theory]
    [InlineData(1, 6)]
    [InlineData(1, 60)]
    [InlineData(12, 8)]
    [InlineData(12, 45)]
    public void Steady_bench_is_not_said_to_drift(int sockets, int verifications)
    {
        var alarms = Enumerable.Range(0, 200).Count(seed =>
        {
            var noise = new Normal(0, 0.05, new Random(seed));
            var kept = noise.Samples().Take(13 * 3).ToArray();
            var drift = DriftOf(
                sockets, verifications, (socket, turn) => noise.Sample() + kept[socket + (turn / 21 * 13)]);
            return drift.Series.Any(series => (series.Move ?? series.EarlierMove) is not null);
        });

        Assert.InRange(alarms, 0, 2);
    }

    [Theory]
    [InlineData("creeps", true)]
    [InlineData("steps", true)]
    [InlineData("creeps a little", false)]
    [InlineData("has one bad mating", false)]
    [InlineData("was mended", false)]
    [InlineData("comes closer to its stored value", false)]
    public void Socket_is_flagged_only_while_it_has_moved_far(string story, bool isFlagged)
    {
        var noise = new Normal(0, 0.005, new Random(1));
        double Offset(int turn) => story switch
        {
            "creeps" => -0.006 * turn,
            "steps" => turn > 27 ? 0.15 : 0,
            "creeps a little" => 0.002 * turn,
            "has one bad mating" => turn == 29 ? 0.25 : 0,
            "was mended" => turn < 29 ? 0.008 * turn : 0,
            _ => 0.2 - (0.006 * turn),
        };

        var drift = DriftOf(4, 30, (socket, turn) => noise.Sample() + (socket == 2 ? Offset(turn) : 0));

        Assert.Equal(isFlagged ? [(2, "loss")] : [], drift.Flagged.Select(series => (series.Socket, series.Name)));
        Assert.Equal(story == "was mended" ? [2] : [], drift.Recovered.Select(series => series.Socket));
        Assert.DoesNotContain(drift.Flagged, drift.IsCommon);
    }

    [Fact]
    public void Sockets_that_move_together_point_at_what_they_share()
    {
        var drift = DriftOf(4, 12, (_, turn) => 0.02 * turn);

        Assert.Equal(4, drift.Flagged.Count(drift.IsCommon));
    }

    [Fact]
    public void Value_out_of_tolerance_is_flagged_however_short_the_history()
    {
        var drift = DriftOf(2, 2, (socket, turn) => socket == 2 && turn == 1 ? 0.31 : 0);

        Assert.Equal(2, Assert.Single(drift.Flagged).Socket);
        Assert.Equal([1, 2], drift.TooShort);
    }

    [Fact]
    public void Each_run_is_compared_with_the_values_that_were_stored_at_its_time()
    {
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        foreach (var (lossDb, learns) in new[] { (3.9, false), (4, true), (4.1, false), (4.2, true), (4.3, false) })
        {
            data.Verify("b", learns, Planted.Golden(1, Records.Morning, lossDb));
        }

        IEnumerable<double?> Expected(int verifications) => data.Verifications
            .GoldenRuns("b", "gdj094-tv-dp", "GOLDEN-1", verifications).Select(run => run.Expected?["loss"]);

        Assert.Equal([null, 4, 4, 4.2, 4.2], Expected(9));
        Assert.Equal([4, 4.2, 4.2], Expected(3));
        Assert.Equal([4.2], Expected(1));
    }

    /// <summary>Each socket is calibrated before every 21st verification.</summary>
    private static FixtureDrift DriftOf(int sockets, int verifications, Func<int, int, double> offsetDb) => new(
        [
            .. from turn in Enumerable.Range(0, verifications)
               from socket in Enumerable.Range(1, sockets)
               let run = Planted.Golden(socket, Records.Morning.AddHours(8 * turn), 4 + offsetDb(socket, turn))
               let calibration = new CalibrationReference(new Guid($"{turn / 21:x32}"), Records.Morning)
               select new GoldenRun(run with { Calibration = calibration }, Stored),
        ],
        Setup);
}
