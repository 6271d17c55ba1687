using Station.Fixtures.Yaml;
using Station.Sequences.Methods.Appearance;
using Station.Sequences.Methods.Live;
using Station.Sequences.Methods.Measure;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Methods.Screening;
using Station.Sequences.Methods.Shielding;
using Station.Sequences.Methods.SParameters;
using Station.Sequences.Methods.Withstand;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods;

/// <summary>The methods that a plan may name. A new one needs its folder and one line here.</summary>
internal static class MethodCatalog
{
    private static readonly TestMethod[] All =
    [
        AppearanceStep.Method,
        WithstandStep.Method,
        NetworkMethods.InsertionLoss,
        NetworkMethods.Isolation,
        NetworkMethods.ReturnLoss,
        NetworkMethods.Flatness,
        NetworkMethods.Balance,
        ShieldingStep.Method,
        SweptShieldingStep.Method,
        ScreeningStep.Method,
        MeasureStep.Method,
        LiveStep.Method,
        SurveyStep.Method,
    ];

    private static readonly MapShape Keys = new("method", [.. All.Select(method => method.Key)]) { HasOneKey = true };

    public static Shape StepShape => Keys.Named("step", "One method, with its settings under it.");

    public static Step Read(YamlValue item, ProductSpec product) => item.Entries() is [var (method, settings)]
        ? Named(method.OneOf("method", Keys.Names)).Read(settings, product)
        : throw item.Error("a step is one method with its settings indented under it");

    private static TestMethod Named(string name) => All.Single(method => method.Key.Name == name);
}
