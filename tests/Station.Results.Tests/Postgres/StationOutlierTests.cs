using MathNet.Numerics.Distributions;
using Station.Results.Analyses;
using Station.Results.Postgres;
using Station.Results.Statistics;

namespace Station.Results.Tests.Postgres;

public sealed class StationOutlierTests
{
    private readonly Random random = new(1);

    /// <summary>At a risk of 1% a page, more than 4 of 100 would come up once in 290 times.</summary>
    [Theory]
    [InlineData(2, 200)]
    [InlineData(3, 15)]
    [InlineData(20, 30)]
    public void Stations_of_one_process_seldom_raise_a_finding_on_the_whole_page(int stations, int units)
    {
        var alarms = Enumerable.Range(0, 100).Count(_ => Plant(units, new double[stations], 20).Findings.Count > 0);

        Assert.InRange(alarms, 0, 4);
    }

    [Theory]
    [InlineData("2", 0.0, 0.0, 3.0)]
    [InlineData("0 4", -2.0, 0.0, 0.0, 0.0, 5.0)]
    [InlineData("", 0.0, 0.0, 0.2, 0.0)]
    public void Station_that_reads_apart_is_named_and_its_sound_neighbours_are_not(string named, params double[] sigmas)
    {
        var leads = Plant(units: 2000, sigmas, measurements: 1).Leads;

        Assert.Equal(named, string.Join(' ', leads.Select(lead => lead.Station).Order()));
    }

    [Fact]
    public void Of_two_stations_that_read_apart_neither_is_blamed()
    {
        var lead = Assert.Single(Plant(units: 100, [0, 2], measurements: 1).Leads);

        Assert.Equal(("0", "1"), (lead.Station, lead.Rival));
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(30, true)]
    public void Finding_nothing_among_a_handful_of_units_says_nothing(int units, bool saysSomething) =>
        Assert.Equal(saysSomething, Plant(units, [0, 0], measurements: 0).HasEnoughUnits);

    /// <summary>One unit in twenty fails. Every other measurement is skewed, as a worst point of a band is.</summary>
    private PlantGroup Plant(int units, double[] offsets, int measurements)
    {
        StationYield Yield(int station)
        {
            var (errors, passes) = (Binomial.Sample(random, 0.02, units), Binomial.Sample(random, 0.95, units));
            var tally = Tally.Of((units + errors, errors, 0, 0), (units, passes, passes, 0));
            return new StationYield($"{station}", tally, null, Records.Morning);
        }

        StationValues Values(int station, bool isSkewed)
        {
            var outside = Binomial.Sample(random, 0.01, units);
            var values = (isSkewed ? Gamma.Samples(random, 2, 1) : Normal.Samples(random, offsets[station], 1))
                .Take(units - outside);
            return new StationValues($"{station}", 0, outside) { Inside = Moments.Of([.. values]) };
        }

        var (stations, loss) = (Enumerable.Range(0, offsets.Length), Records.Reading("A", 1, null, 2).Measurements[0]);
        var series = Enumerable.Range(0, measurements).Select(number => new PlantSeries(
            new Series("plan", loss with { Name = $"{number}" }),
            [.. stations.Select(station => Values(station, isSkewed: number % 2 == 1))]));
        var group = new PlantGroup(new PlantScope("plan", null, false), [.. stations.Select(Yield)], [.. series]);
        return PlantReport.Of([group], partial: []).Groups[0];
    }
}
