using System.Text.RegularExpressions;
using Station.Fixtures.Benches;
using Station.Fixtures.Withstand;
using Station.Sequences.Methods.Appearance;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Methods.Withstand;
using Station.Sequences.Records;

namespace Station.Sequences.Plans;

/// <summary>How one product is tested: its ports, its steps and their limits.</summary>
public sealed record Plan
{
    public required PlanReference Reference { get; init; }

    public string Id => Reference.Id;

    public required string Title { get; init; }

    public string? ChineseTitle { get; init; }

    /// <summary>The pattern that a whole serial must match. Without one, a scan never chooses this plan.</summary>
    public string? SerialPattern { get; init; }

    /// <summary>The literal beginning of <see cref="SerialPattern"/>, such as "TVDP-".</summary>
    public string SerialPrefix =>
        string.Concat((SerialPattern ?? "").TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '-'));

    /// <summary>None in a plan for saved readings, or in one that takes its ports from each file.</summary>
    public required IReadOnlyList<string> Ports { get; init; }

    public required double ReferenceOhms { get; init; }

    public int LimitCount => Steps.Sum(step => step.Declared.Count);

    /// <summary>What it measures, such as "isolation".</summary>
    public IEnumerable<string> Quantities =>
        Steps.SelectMany(step => step.Declared).Select(measurement => measurement.Quantity).Distinct();

    /// <summary>The values of its parameters, as they are written. Names match in any case.</summary>
    public IReadOnlyDictionary<string, string> Parameters =>
        Source?.Parameters.Texts ?? new Dictionary<string, string>();

    /// <summary>Its whole file, whose digest is in <see cref="Reference"/>.</summary>
    public string Text => Source?.Yaml.Text ?? "";

    /// <summary>What must be filled in before it can be used. A plan with blanks has no steps yet.</summary>
    public IReadOnlyList<Blank> Blanks { get; internal init; } = [];

    /// <summary>What to fill in and where, or null for a plan that is ready.</summary>
    public string? WhyUnfinished => Blanks.Count == 0
        ? null
        : $"plan {Id} is a template. Fill in these parameters, or give them to \"station judge\" as --set NAME=VALUE:"
            + string.Concat(Blanks.Select(blank => $"{Environment.NewLine}{blank.Place}: {blank.Name}: {blank.Hint}"));

    /// <summary>Why no bench at all can run it, or null.</summary>
    public string? WhyNotLive => WhyUnfinished ?? (Ports.Count == 0 || Steps.Any(step => step is TableStep)
        ? $"plan {Id} is for saved files only: use \"station judge\""
        : null);

    /// <summary>The codes that an operator may give a unit that does not look good.</summary>
    public IEnumerable<string> DefectCodes => Steps.OfType<AppearanceStep>().SelectMany(step => step.Defects);

    public IEnumerable<WithstandProfile> WithstandProfiles =>
        Steps.OfType<WithstandStep>().Select(step => step.Profile);

    internal Regex? Serial { get; init; }

    internal PlanSource? Source { get; init; }

    internal PortGroups? Groups { get; init; }

    /// <summary>The product's own range, to which its limits are cut.</summary>
    internal (double From, double To)? RangeHertz { get; init; }

    /// <summary>The widest step between two points of a sweep that still covers a band.</summary>
    internal double MaxStepHertz { get; init; } = 10e6;

    /// <summary>Whether gain shows that a measurement is wrong.</summary>
    internal bool IsPassive { get; init; } = true;

    internal bool StopsOnFailure { get; init; }

    internal IReadOnlyList<Step> Steps { get; init; } = [];

    internal IEnumerable<double> BandEdgesHertz => Steps.OfType<NetworkStep>()
        .SelectMany(step => step.Limits)
        .SelectMany(band => new[] { band.FromHertz, band.ToHertz });

    /// <summary>For a unit that is tested over and over: no high voltage, which would age it, and no looks.</summary>
    internal Plan SignalStepsOnly() =>
        this with { Steps = [.. Steps.Where(step => step is not WithstandStep && step.Declared.Count > 0)] };

    /// <summary>What the generator will be asked for on this bench.</summary>
    public IEnumerable<(double Hertz, double Dbm)> SignalsOn(BenchDefinition bench) =>
        from step in Steps
        from hertz in step.Signal?.FrequenciesHertz ?? []
        select (hertz, step.Signal!.GeneratorDbm(bench.Shielding!, hertz));

    /// <summary>The same plan with other values for some of its parameters.</summary>
    public Plan With(IReadOnlyCollection<(string Name, string Value)> settings) => settings.Count == 0
        ? this
        : PlanFile.Build(Source! with
        {
            Parameters = settings.Aggregate(Source!.Parameters, (all, each) => all.With(each.Name, each.Value)),
        });

    public bool Accepts(string serial) => Serial?.IsMatch(serial) == true;

    /// <summary>Why the bench cannot run this plan whole, or null when it can.</summary>
    public string? WhyNotOn(BenchDefinition bench) => WhyNotLive
        ?? (Steps.Select(step => step.Needs(bench)).FirstOrDefault(need => need is not null) is { } need
            ? $"plan {Id} needs {need}, which bench {bench.Name} does not have"
            : null);

    /// <summary>The name of a file's port, counted from 0, where nobody has named it.</summary>
    internal static string PortAt(int index) => $"p{index + 1}";
}
