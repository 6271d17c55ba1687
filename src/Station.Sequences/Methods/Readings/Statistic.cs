using Station.Fixtures.Reasons;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Readings;

/// <summary>What is held against a limit, or why the readings cannot give it. There may be neither.</summary>
internal sealed record Figures(IReadOnlyList<Point> Points, Reason? Problem = null)
{
    public static Figures Invalid(Reason problem) => new([], problem);
}

/// <summary>What a step takes from the readings of one place in one band.</summary>
/// <param name="AtLeast">How many readings a median needs.</param>
/// <param name="WithinHertz">The window of a spread or a ripple.</param>
/// <param name="About">For a deviation, the column that gives the frequency of its reference.</param>
internal sealed record Statistic(
    string Kind, int AtLeast = 1, double WithinHertz = double.MaxValue, string? About = null)
{
    /// <summary>Measured carriers lie a little off their channels, and must still count as neighbours.</summary>
    private const double CarrierSlack = 1.005;

    public static Key[] Keys =>
    [
        Key.Optional("take", Kinds, "What is held against the limit. The worst reading by default.", "median"),
        Key.Optional("atLeast", Count, "For median: the fewest readings at one frequency.", "3"),
        Key.Optional("within", Shape.Quantity, "For spread and ripple: how far apart two readings may lie.", "0.5 MHz"),
        Key.Optional("about", Shape.Text, "For deviation: the column with the frequency of reference.", "vision_mhz"),
    ];

    public static Statistic Worst { get; } = new("worst");

    public bool IsMedian => Kind == "median";

    private static ChoiceShape Kinds => new("worst", "median", "spread", "ripple", "deviation");

    private static WholeNumberShape Count => new(1, 1_000_000);

    public static Statistic Read(YamlMap map)
    {
        var kind = map.Find("take")?.OneOf("take", Kinds) ?? "worst";
        var (statistic, setting) = kind switch
        {
            "median" => (new Statistic(kind, AtLeast: map["atLeast"].WholeNumber(Count)), "atLeast"),
            "spread" => (
                new Statistic(kind, WithinHertz: map.Find("within")?.Hertz() * CarrierSlack ?? double.MaxValue),
                "within"),
            "ripple" => (new Statistic(kind, WithinHertz: map["within"].Hertz()), "within"),
            "deviation" => (new Statistic(kind, About: PlanColumn.Name(map["about"])), "about"),
            _ => (Worst, "take"),
        };
        var others = Keys.Select(key => key.Name).Except(["take", setting]);
        return others.FirstOrDefault(key => map.Find(key) is not null) is { } idle
            ? throw map[idle].Error($"\"{idle}\" does not go with \"take: {kind}\"")
            : statistic;
    }

    /// <param name="readings">At least one, in order of frequency.</param>
    /// <param name="aboutHertz">What the column <see cref="About"/> says.</param>
    public Figures Of(List<Point> readings, double aboutHertz) => Kind switch
    {
        "median" => Median(readings),
        "spread" => new Figures(Spreads(readings)),
        "ripple" => Ripples(readings),
        "deviation" => Deviations(readings, aboutHertz),
        _ => new Figures(readings),
    };

    private static double MedianOf(IEnumerable<Point> readings)
    {
        var sorted = readings.Select(reading => reading.Value).Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    private static Figures Deviations(List<Point> readings, double aboutHertz)
    {
        var reference = readings.FindAll(reading => Math.Abs(reading.Hertz - aboutHertz) <= BandLimit.SameHertz);
        if (reference.Count == 0 || reference.Count == readings.Count)
        {
            return Figures.Invalid(ReadingsReasons.NoReference(Megahertz(aboutHertz)));
        }

        var level = MedianOf(reference);
        return new Figures(readings.ConvertAll(reading => reading with { Value = reading.Value - level }));
    }

    private Figures Median(List<Point> readings) => readings.Count >= AtLeast
        ? new Figures([readings[0] with { Value = MedianOf(readings) }])
        : Figures.Invalid(ReadingsReasons.TooFewForMedian(Megahertz(readings[0].Hertz), AtLeast, readings.Count));

    /// <summary>A response goes on between its readings, so a window's ends count as well as what lies in it.</summary>
    private Figures Ripples(List<Point> readings)
    {
        var widest = readings.Zip(readings.Skip(1), (a, b) => b.Hertz - a.Hertz).DefaultIfEmpty().Max();
        if (widest == 0 || widest > WithinHertz + BandLimit.SameHertz)
        {
            return Figures.Invalid(ReadingsReasons.TooCoarse(Megahertz(WithinHertz)));
        }

        var curve = new Curve(readings);
        var ends = readings
            .SelectMany(reading => new[] { reading.Hertz - WithinHertz, reading.Hertz + WithinHertz })
            .Where(hertz => hertz > readings[0].Hertz && hertz < readings[^1].Hertz)
            .Select(hertz => new Point(curve.At(hertz), hertz));
        return new Figures(Spreads([.. readings.Concat(ends).OrderBy(point => point.Hertz)]));
    }

    /// <summary>For each reading, its greatest difference from any others in the window below it.</summary>
    private List<Point> Spreads(List<Point> readings)
    {
        var spreads = new List<Point>();
        var window = new SortedSet<(double Value, int Index)>();
        var first = 0;
        foreach (var (index, reading) in readings.Index())
        {
            for (; reading.Hertz - readings[first].Hertz > WithinHertz + BandLimit.SameHertz; first++)
            {
                window.Remove((readings[first].Value, first));
            }

            if (window.Count > 0)
            {
                var difference = Math.Max(reading.Value - window.Min.Value, window.Max.Value - reading.Value);
                spreads.Add(reading with { Value = difference });
            }

            window.Add((reading.Value, index));
        }

        return spreads;
    }
}
