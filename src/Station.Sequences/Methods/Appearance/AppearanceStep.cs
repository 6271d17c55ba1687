using Station.Fixtures.Reasons;
using Station.Fixtures.Yaml;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Appearance;

/// <summary>The operator's check by eye and hand (GD/J 094-2020, 5.1).</summary>
/// <param name="Defects">The codes to choose from for a unit that is not good.</param>
internal sealed record AppearanceStep(string Check, string[] Defects, string? Source)
    : Step("appearance", "Appearance")
{
    public static TestMethod Method => new(
        "appearance", "The operator looks at the unit.", "{ defects: [scratch] }", Keys, (map, _) => Read(map));

    public override Reason Conditions => AppearanceReasons.Conditions(Check);

    public override string? Clause => Source;

    public override bool NeedsPorts => false;

    public override IEnumerable<string> DefectCodes => Defects;

    private static MapShape Keys => new(
        "appearance",
        Key.Optional("check", Shape.Text, "The question to the operator.", "Is the label straight?"),
        Key.Optional("defects", Shape.List(Shape.Text), "The codes for an NG.", "[scratch, label]"),
        TestMethod.SourceKey);

    private static AppearanceStep Read(YamlMap map) => new(
        map.Find("check")?.Text() ?? "Is the unit clean, whole and correctly marked?",
        [.. map.Find("defects")?.Items().Select(item => item.Text()) ?? []],
        map.Find("source")?.Text());

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
    {
        var question = new Prompt(PromptKind.Appearance, AppearanceReasons.Question(Check))
        {
            Answers = [Answer.Ok, Answer.NotGood],
            Defects = Defects,
        };
        var answer = await context.AskAsync(question, cancel);
        context.Notes["answer"] = answer.Choice;
        if (answer.TakesBackNotGood)
        {
            context.Notes["takenBack"] = Answer.NotGood;
        }

        if (Source is not null)
        {
            context.Notes["source"] = Source;
        }

        var verdict = answer.Choice == Answer.Ok
            ? Verdict.Pass
            : new Verdict(Outcome.Fail, AppearanceReasons.Defect(answer.Defect ?? "not good"));
        return new StepResult(verdict, []) { DefectCode = answer.Defect };
    }
}
