using System.Text.RegularExpressions;
using Station.Fixtures.Benches;
using Station.Fixtures.Withstand;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Methods.Shielding;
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

    public required IReadOnlyList<string> Ports { get; init; }

    public required double ReferenceOhms { get; init; }

    public int LimitCount => Steps.Sum(step => step.Declared.Count);

    public IEnumerable<WithstandProfile> WithstandProfiles =>
        Steps.OfType<WithstandStep>().Select(step => step.Profile);

    internal Regex? Serial { get; init; }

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
        from step in Steps.OfType<ShieldingStep>()
        from hertz in step.FrequenciesHertz
        select (hertz, step.GeneratorDbm(bench.Shielding!, hertz));

    public bool Accepts(string serial) => Serial?.IsMatch(serial) == true;

    /// <summary>Why the bench cannot run this plan whole, or null when it can.</summary>
    public string? WhyNotOn(BenchDefinition bench) =>
        Steps.Select(step => step.Needs(bench)).FirstOrDefault(need => need is not null) is { } need
            ? $"plan {Id} needs {need}, which bench {bench.Name} does not have"
            : null;
}
