using Station.Sequences.Methods.Networks;
using Station.Sequences.Methods.Screening;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Tests.Plans;

/// <summary>Each figure is worked from the text of GB 13836-2000. On a shared edge it is the stricter one.</summary>
public sealed class Gb13836Tests : IDisposable
{
    private const double Hair = 0.001;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(0.15, 66, 56)]
    [InlineData(0.25, 61.7572, 51.7572)] // 10 dB × lg(0.25/0.15) / lg(0.5/0.15) = 4.2428 dB down
    [InlineData(0.5, 56, 46)]
    [InlineData(5, 56, 46)]
    [InlineData(5.001, 60, 50)]
    [InlineData(30, 60, 50)]
    public void Table_1_falls_with_the_log_of_frequency(double megahertz, double quasiPeak, double average)
    {
        var plan = Shipped.Plan("gb13836-mains-voltage");

        AssertTurnsAt(quasiPeak, +1, level => plan.Judge(Invariant($"{megahertz},{level},0")));
        AssertTurnsAt(average, +1, level => plan.Judge(Invariant($"{megahertz},0,{level}")));
    }

    [Theory]
    [InlineData("input-voltage", 46, 30, 1750)]
    [InlineData("radiation", 20, 30, 1000)]
    [InlineData("radiation", 43, 1000.001, 2500)]
    [InlineData("radiation", 57, 2500.001, 25000)]
    [InlineData("oscillator-power", 30, 2500, 25000)]
    public void Tables_2_to_4_are_maxima(string plan, double limit, double from, double to) =>
        Assert.All([from, to], megahertz => AssertTurnsAt(limit, +1, Reading(plan, megahertz)));

    [Theory]
    [InlineData("field-immunity", 125, 0.15, 1000)]
    [InlineData("conducted-immunity", 126, 1.5, 230)]
    [InlineData("mains-immunity", 125, 0.15, 30)]
    [InlineData("mains-immunity", 120, 30.001, 100)]
    [InlineData("mains-immunity", 114.4966, 125, 125)] // 10 dB × lg 1.25 / lg 1.5 = 5.5034 dB down
    [InlineData("mains-immunity", 110, 150, 150)]
    [InlineData("image-rejection", 80, 950, 1750)]
    [InlineData("image-rejection-dsr", 25, 70, 958)]
    public void Tables_5_to_9_are_minima(string plan, double limit, double from, double to) =>
        Assert.All([from, to], megahertz => AssertTurnsAt(limit, -1, Reading(plan, megahertz)));

    [Theory]
    [InlineData(75, 30, 470)]
    [InlineData(65, 470.001, 1000)]
    [InlineData(55, 1000.001, 1750)]
    public void Table_10_holds_input_less_radiated_power(double limit, double from, double to) => Assert.All(
        [from, to],
        megahertz => AssertTurnsAt(
            limit, -1, db => Shipped.Plan("gb13836-screening").Judge(Invariant($"{megahertz},101.3,{101.3 - db}"))));

    [Theory]
    [InlineData("mains-voltage", "0.149,0,0", "30.001,0,0")]
    [InlineData("input-voltage", "29.999,0", "1750.001,0")]
    [InlineData("radiation", "29.999,0", "25000.001,0")]
    [InlineData("oscillator-power", "2499.999,0", "25000.001,0")]
    [InlineData("field-immunity", "0.149,200", "1000.001,200")]
    [InlineData("conducted-immunity", "1.499,200", "230.001,200")]
    [InlineData("mains-immunity", "0.149,200", "150.001,200")]
    [InlineData("image-rejection", "949.999,99", "1750.001,99")]
    [InlineData("image-rejection-dsr", "69.999,99", "958.001,99")]
    [InlineData("screening", "29.999,100,0", "1750.001,100,0")]
    public void File_with_nothing_inside_any_band_is_an_error(string plan, string below, string above)
    {
        var verdict = Shipped.Plan($"gb13836-{plan}").Judge(below, above);

        Assert.Equal(Outcome.Error, verdict.Outcome);
        Assert.Contains("no reading lies in any band", verdict.Reason);
    }

    [Fact]
    public void Verdict_says_what_the_readings_cover_and_what_they_leave_out()
    {
        var verdict = Shipped.Plan("gb13836-screening").Judge("400,100,20", "10,100,90", "100,100,25");

        var worst = verdict.Measurements.Single();
        Assert.Equal((Outcome.Pass, 75, 100, 0), (verdict.Outcome, worst.Value, worst.AtMHz, worst.Margin));
        Assert.Equal(new Coverage(100, 400, Readings: 2), verdict.Covers);
        Assert.Equal(["screening.470-1000", "screening.1000-1750"], verdict.NotJudged);
        Assert.Equal("In no band, and so not judged: line 2", verdict.Notes!.Single());
    }

    [Fact]
    public void Radiation_verdict_says_which_ports_it_covers_and_where_the_worst_reading_was()
    {
        var plan = Shipped.Plan("gb13836-radiation", "ports=in,out,test");

        var verdict = plan.Judge("port,frequency_mhz,level_dbpw", "IN,100,10", "out,100,15", "test,10,1");
        var unnamed = plan.Judge("100,10");

        Assert.Equal((Outcome.Pass, "out"), (verdict.Outcome, verdict.Measurements.Single().Place));
        Assert.Equal(["IN", "out"], verdict.Expected!.Single().Covered);
        Assert.Contains("radiated-power.port.test", verdict.NotJudged);
        Assert.Equal(Outcome.Pass, unnamed.Outcome);
        Assert.Equal(["in", "out", "test"], unnamed.Expected!.Single().Missing);
    }

    [Theory]
    [InlineData("frequency_mhz,field_dbuv_m,channel_mhz", "300,130,52.5", "680,130,482")]
    [InlineData("frequency_mhz,field_dbuv_m", "52.5,130", "482,130", "129,130")]
    public void Field_immunity_verdict_says_which_of_the_seven_channels_it_covers(params string[] rows)
    {
        var channels = Shipped.Plan("gb13836-field-immunity").Judge(rows).Expected!.Single();

        Assert.Equal(["48 MHz", "480 MHz"], channels.Covered);
        Assert.Equal(["120 MHz", "176 MHz", "300 MHz", "680 MHz", "850 MHz"], channels.Missing);
    }

    [Theory]
    [InlineData("internal-immunity", 60)]
    [InlineData("internal-immunity-fm-tv", 35)]
    public void Internal_immunity_is_the_ratio_of_the_note_to_4_3_at_the_user_s_level(string id, double ratio)
    {
        var plan = Shipped.Plan($"gb13836-{id}", "band=30-1000 MHz; level=90 dBuV");

        var tooWeak = plan.Judge("100,89,99");

        AssertTurnsAt(ratio, -1, db => plan.Judge(Invariant($"100,90,{db}")));
        Assert.Equal((Outcome.Error, "invalid.test-condition"), (tooWeak.Outcome, tooWeak.ReasonCode));
        Assert.NotNull(Shipped.Plan($"gb13836-{id}").WhyUnfinished);
    }

    [Fact]
    public void Substituted_power_is_the_generator_s_at_the_antenna_plus_the_gain_over_a_dipole() =>
        Assert.Equal(-52, Substitution.RadiatedDbm(generatorDbm: -50, feedLossDb: 8, gainOverDipoleDb: 6));

    [Theory]
    [InlineData("a", 5, 22, 40, 22, 80, 20.5, 640, 16, 1280, 14.5, 1700, 14, 1750, 14, 2375, 12, 3000, 10)]
    [InlineData("b", 5, 18, 40, 18, 80, 16.5, 1000, 11.0342, 1280, 10.5, 1750, 10, 2375, 8, 3000, 6)]
    [InlineData("c", 5, 14, 40, 14, 80, 12.5, 160, 11, 320, 10, 1750, 10)]
    [InlineData("d", 5, 10, 1750, 10, 2375, 8, 3000, 6)]
    public void Annex_A_gives_each_category_its_curve(string category, params object[] figures)
    {
        var plan = Shipped.Plan($"gb13836-return-loss-{category}", "range=5-3000 MHz");
        foreach (var pair in figures.Select(Convert.ToDouble).Chunk(2))
        {
            AssertTurnsAt(pair[1], -1, db => new FileJudge(plan, null).Judge(OnePort(3000, (pair[0], db))));
        }
    }

    [Fact]
    public void Worst_point_under_a_slope_is_that_of_least_margin_and_not_that_of_least_loss()
    {
        var judge = new FileJudge(Shipped.Plan("gb13836-return-loss-a"), null);

        var verdict = judge.Judge(OnePort(1200, (80, 20), (1000, 16), (1100, 1)));

        var (flat, sloping) = (verdict.Measurements[0], verdict.Measurements[1]);
        Assert.Equal("Return loss P1, 40-1000 MHz: 20.0 dB at 80 MHz, limit 20.5 dB or more", verdict.Reason);
        Assert.Null(flat.Mask);
        Assert.Equal((new MaskPoint(40, 22, null), 1000), (sloping.Mask![0], sloping.Mask[^1].AtMHz));
        Assert.Equal(15.0342, sloping.Mask[^1].Min!.Value, tolerance: 1e-4);
    }

    [Fact]
    public void Mask_has_a_corner_where_the_slope_meets_its_floor()
    {
        var sloping = Shipped.Plan("gb13836-return-loss-c").Steps[0].Declared[1];

        // 14 dB falls to 10 dB in 8/3 octaves, and 40 MHz × 2^(8/3) = 253.984 MHz.
        Assert.Equal(253.984, sloping.Mask!.First(point => point.Min < 10.000001).AtMHz, tolerance: 0.001);
    }

    [Fact]
    public void Value_a_hair_under_a_sloping_limit_is_never_shown_as_equal_to_it()
    {
        var verdict = new FileJudge(Shipped.Plan("gb13836-return-loss-a"), null).Judge(OnePort(1000, (1000, 15.0341)));

        Assert.EndsWith("15.0 dB at 1000 MHz, limit 15.0342 dB or more", verdict.Reason);
    }

    /// <summary>It passes on one side of the limit and fails on the other, the side that the sign gives.</summary>
    private static void AssertTurnsAt(double limit, int failingSide, Func<double, FileVerdict> judge)
    {
        var isExact = limit * 2 == Math.Round(limit * 2);
        Assert.Equal(Outcome.Pass, judge(isExact ? limit : limit - (failingSide * Hair)).Outcome);
        Assert.Equal(Outcome.Fail, judge(limit + (failingSide * Hair)).Outcome);
    }

    private static Func<double, FileVerdict> Reading(string plan, double megahertz) =>
        level => Shipped.Plan($"gb13836-{plan}").Judge(Invariant($"{megahertz},{level}"));

    /// <summary>A return loss of 40 dB every 5 MHz, but for some dips.</summary>
    private SavedSweep OnePort(int toMegahertz, params (double Megahertz, double Db)[] dips)
    {
        var rows = Enumerable.Range(1, toMegahertz / 5)
            .Select(i => Invariant($"{5 * i} {-dips.ToDictionary().GetValueOrDefault(5 * i, 40)} 0\n"));
        return new SavedSweep(scratch.Write("unit.s1p", $"# MHz S DB R 75\n{string.Concat(rows)}"), null);
    }
}
