using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Readings;

/// <summary>A sample over a survey's upper threshold, which is to be measured by substitution.</summary>
public sealed record SurveyLeak(string Area, string Position, double LevelDbuv);

/// <summary>The drive survey of GB 16787-1997, annex A.</summary>
/// <param name="Share">For the percentage of an area's samples that exceed the lower threshold.</param>
/// <param name="NoiseArea">The name that samples carry which were taken with the test signal off.</param>
internal sealed record SurveyStep(
    double LowerDbMicrovolts,
    double UpperDbMicrovolts,
    int LeastSamples,
    Limit Share,
    string NoiseArea,
    Limit NoiseShare,
    string? Source)
    : TableStep("survey")
{
    private const string Quantity = "samples-over-threshold";
    private const string Area = "area";
    private const string Position = "position";
    private const string Level = "level_dbuv";

    public static TestMethod Method => new(
        "survey",
        "A drive survey by GB 16787-1997 annex A, for station judge alone.",
        "{ lower: 20 dBuV, upper: 40 dBuV, samples: 100, under: 10 %, noise: { area: noise, max: 1 % } }",
        Keys,
        (map, _) => Read(map));

    public override IReadOnlyList<Measurement> Declared => [Blank(place: null, Share)];

    public override IEnumerable<Column> Columns =>
        [new(Area, IsNumber: false), new(Position, IsNumber: false), new(Level, IsNumber: true)];

    private static WholeNumberShape SampleCount => new(1, 1_000_000);

    private static MapShape Keys => new(
        "survey",
        Key.Required("lower", Shape.Quantity, "The lower threshold, as calibrated by A3.5.", "20 dBuV"),
        Key.Required("upper", Shape.Quantity, "The threshold over which a sample is a leak.", "40 dBuV"),
        Key.Required("samples", SampleCount, "The fewest samples in an area.", "100"),
        Key.Required("under", Shape.Quantity, "The share of samples over \"lower\" must stay under this.", "10 %"),
        Key.Required("noise", NoiseKeys, "The samples taken with the test signal off.", "{ area: noise, max: 1 % }"),
        TestMethod.SourceKey);

    private static MapShape NoiseKeys => new(
        "noise",
        Key.Required("area", Shape.Text, "What they have for their area.", "noise"),
        Key.Required("max", Shape.Quantity, "The share of them that may exceed \"lower\".", "1 %"));

    private static SurveyStep Read(YamlMap map)
    {
        static double Percent(YamlValue share) => share.Within(0, 100, each => each.In(("%", 1)), "0 % to 100 %");

        var noise = map["noise"].Map(NoiseKeys);
        var (lower, upper) = (map["lower"].DbMicrovolts(), map["upper"].DbMicrovolts());
        return new SurveyStep(
            lower,
            upper > lower ? upper : throw map["upper"].Error("the upper threshold must lie above the lower one"),
            map["samples"].WholeNumber(SampleCount),
            new Limit(Min: null, Percent(map["under"])) { IsExclusive = true },
            noise["area"].Text(),
            new Limit(Min: null, Percent(noise["max"])),
            map.Find("source")?.Text());
    }

    public override void Judge(Table table, TableReport report)
    {
        var (areas, levels) = (table.Texts(Area), table.Numbers(Level));
        var rows = Enumerable.Range(0, table.Rows)
            .ToLookup(row => areas[row].Equals(NoiseArea, StringComparison.OrdinalIgnoreCase));
        var (noise, samples) = (rows[true].ToList(), rows[false].ToList());
        if (samples.Count == 0)
        {
            throw table.Error($"every sample is of the area \"{NoiseArea}\", so nothing was surveyed");
        }

        var results = samples.GroupBy(row => areas[row])
            .Select(area => Judge(area.Key, Share, [.. area], levels))
            .ToList();
        if (results.Count > 1)
        {
            results.Add(Judge(place: null, Share, samples, levels));
        }

        report.Cover(Enumerable.Range(0, table.Rows));
        report.Measurements.AddRange(
            noise.Count > 0 ? WithNoise(results, Judge(NoiseArea, NoiseShare, noise, levels)) : results);
        report.NotJudged.AddRange(noise.Count > 0 ? [] : [Blank(NoiseArea, NoiseShare).Name]);
        report.Leaks =
        [
            .. from row in samples
               where levels[row] > UpperDbMicrovolts
               select (areas[row], table.Texts(Position)[row], levels[row]),
        ];
    }

    /// <summary>A3.3. A noisy receiver is the survey's fault, so no area fails by it.</summary>
    private static IEnumerable<Measurement> WithNoise(List<Measurement> areas, Measurement noise)
    {
        if (noise.Outcome == Outcome.Pass)
        {
            return [.. areas, noise];
        }

        var doubted = areas
            .Select(area => area.Outcome == Outcome.Fail ? area.Invalid(ReadingsReasons.NoisySurvey) : area);
        var tooNoisy = noise.Outcome == Outcome.Fail ? ReadingsReasons.NoiseOverLimit(noise.ReasonDetail!) : null;
        return [(tooNoisy is null ? noise : noise.Because(tooNoisy)) with { Outcome = Outcome.Error }, .. doubted];
    }

    private Measurement Judge(string? place, Limit limit, List<int> rows, IReadOnlyList<double> levels)
    {
        var blank = Blank(place, limit);
        return rows.Count >= LeastSamples
            ? limit.Judge(blank, 100.0 * rows.Count(row => levels[row] > LowerDbMicrovolts) / rows.Count)
            : blank.Invalid(ReadingsReasons.TooFewSamples(LeastSamples, rows.Count));
    }

    /// <param name="place">Null for the whole network.</param>
    private Measurement Blank(string? place, Limit limit) => limit.Declare(new Measurement
    {
        Name = place is null ? Quantity : $"{Quantity}.{place}",
        Quantity = Quantity,
        Ports = [],
        Place = place,
        Unit = "%",
        Source = Source,
    });
}
