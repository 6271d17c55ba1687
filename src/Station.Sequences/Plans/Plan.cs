using System.Text.RegularExpressions;
using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;
using Station.Sequences.Limits;
using Station.Sequences.Methods.Live;
using Station.Sequences.Records;
using Station.Sequences.Steps;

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

    /// <summary>The same where the plan states it. A default is not enough to turn a power into a voltage.</summary>
    internal double? StatedOhms { get; init; }

    /// <summary>The names of all its stages, in order. None where it has no stages.</summary>
    public IReadOnlyList<string> Stages => [.. Route.Select(stage => stage.Name)];

    /// <summary>The stages that <see cref="At"/> has cut it to, as a record names them. Null for all of it.</summary>
    public string? Stage { get; private init; }

    public int LimitCount => Steps.Sum(step => step.Declared.Count);

    /// <summary>Whether a saved sweep can show every one of its steps.</summary>
    public bool IsWholeInSweeps => Steps.Count > 0 && Steps.All(step => step.FromSweeps is not null);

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
    public string? WhyUnfinished => Unfinished?.Text;

    /// <summary>Why no bench at all can run it, or null.</summary>
    public string? WhyNotLive => NotLive?.Text;

    /// <summary>The codes that an operator may give a unit that does not look good.</summary>
    public IEnumerable<string> DefectCodes => Steps.SelectMany(step => step.DefectCodes);

    /// <summary>The reason codes that its limits can give.</summary>
    public IEnumerable<string> LimitCodes => Quantities.Select(LimitReasons.CodeOf);

    public IEnumerable<WithstandProfile> WithstandProfiles => Steps.SelectMany(step => step.WithstandProfiles);

    /// <summary>The transducers that its live readings listen through.</summary>
    public IEnumerable<string> Transducers => Steps.SelectMany(step => step.Transducers);

    /// <summary>Whether it judges tables of readings, and can take them on a bench as well.</summary>
    internal bool IsOfLiveReadings => Ports.Count == 0 && Steps.Any(step => step is LiveStep);

    internal Regex? Serial { get; init; }

    internal PlanSource? Source { get; init; }

    /// <summary>Null in a plan with blanks.</summary>
    internal ProductSpec? Product { get; init; }

    /// <summary>The proofs that a bench must make to run it.</summary>
    internal IReadOnlyList<Proof> Requires { get; init; } = [];

    internal bool StopsOnFailure { get; init; }

    internal IReadOnlyList<Step> Steps { get; init; } = [];

    /// <summary>All its stages, as they stand for a unit that has had none.</summary>
    internal IReadOnlyList<StageResult> Route { get; init; } = [];

    /// <summary>Why <see cref="At"/> could not cut it.</summary>
    private Reason? NotAtStages { get; init; }

    internal IEnumerable<double> BandEdgesHertz => Steps.SelectMany(step => step.BandEdgesHertz);

    private Reason? Unfinished => Blanks.Count == 0
        ? null
        : PlanReasons.Template(
            Id,
            string.Concat(Blanks.Select(blank => $"{Environment.NewLine}{blank.Place}: {blank.Name}: {blank.Hint}")));

    private Reason? NotLive => Unfinished
        ?? (Steps.All(step => step.RunsOnBench) && HasItsPorts ? null : PlanReasons.SavedFilesOnly(Id));

    private bool HasItsPorts => Ports.Count > 0 || !Steps.Any(step => step.NeedsPorts);

    /// <summary>For a unit that is tested over and over: only the steps that measure and do not age it.</summary>
    internal Plan SignalStepsOnly() =>
        this with { Steps = [.. Steps.Where(step => !step.StressesUnit && step.Declared.Count > 0)] };

    /// <summary>What the generator will be asked for on this bench.</summary>
    public IEnumerable<(double Hertz, double Dbm)> SignalsOn(BenchDefinition bench) =>
        Steps.SelectMany(step => step.SignalsOn(bench));

    /// <summary>The same plan with other values for some of its parameters.</summary>
    public Plan With(IReadOnlyCollection<(string Name, string Value)> settings) => settings.Count == 0
        ? this
        : PlanFile.Build(Source! with
        {
            Parameters = settings.Aggregate(Source!.Parameters, (all, each) => all.With(each.Name, each.Value)),
        });

    /// <summary>
    /// The plan as a station runs it that has only these stages. With none named, or all, that is the whole plan. Where
    /// it lacks them, the result is a plan that every bench refuses.
    /// </summary>
    public Plan At(IReadOnlyCollection<string> stages)
    {
        var own = Stages.Where(stages.Contains).ToList();
        if (stages.Count == 0 || (own.Count > 0 && own.Count == Route.Count))
        {
            return this;
        }

        if (own.Count == 0)
        {
            return this with { NotAtStages = PlanReasons.NoSuchStage(Id, string.Join(", ", stages)) };
        }

        return Stages.SkipWhile(stage => stage != own[0]).Take(own.Count).Except(own).FirstOrDefault() is { } between
            ? this with { NotAtStages = PlanReasons.StageBetween(Id, between, string.Join(", ", own)) }
            : this with { Stage = string.Join(',', own), Steps = [.. Steps.Where(step => own.Contains(step.Stage!))] };
    }

    /// <summary>
    /// The steps of the stages that a bench has the instruments for, or the whole plan where there is no such stage.
    /// A bench is calibrated and verified for these, so that neither depends on which stages its station runs today.
    /// </summary>
    public Plan PartOn(BenchDefinition bench)
    {
        var possible = Stages.Where(stage => At([stage]).UnfitFor(bench) is null).ToList();
        var steps = Steps.Where(step => possible.Contains(step.Stage!));
        return possible.Count == 0 ? this : this with { Steps = [.. steps] };
    }

    public bool Accepts(string serial) => Serial?.IsMatch(serial) == true;

    /// <summary>Why the bench cannot run this plan whole, or null when it can.</summary>
    public string? WhyNotOn(BenchDefinition bench) => UnfitFor(bench)?.Text;

    /// <summary>The same as a whole sentence, with its code.</summary>
    public Reason? RefusalOn(BenchDefinition bench) => UnfitFor(bench) is { } why ? PlanReasons.AsSentence(why) : null;

    /// <summary>The name of a file's port, counted from 0, where nobody has named it.</summary>
    internal static string PortAt(int index) => $"p{index + 1}";

    private Reason? UnfitFor(BenchDefinition bench) => NotLive
        ?? NotAtStages
        ?? (LackedBy(bench) is [_, ..] needs
            ? PlanReasons.BenchLacks(Id, needs.Aggregate(PlanReasons.AndAlso), bench.Name)
            : null);

    private List<Reason> LackedBy(BenchDefinition bench) =>
    [
        .. Steps.Select(step => step.Needs(bench))
            .Append(Ports.Count == 0 ? LiveStep.NeedsForEquipment(Transducers, StatedOhms, bench) : null)
            .OfType<Reason>()
            .Distinct(),
        .. Requires.Intersect(bench.Unproved).Select(proof => PlanReasons.ForProof(proof.Hardware, proof.Name)),
    ];
}
