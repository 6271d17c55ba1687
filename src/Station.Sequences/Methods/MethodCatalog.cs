using Station.Fixtures.Yaml;
using Station.Sequences.Methods.Appearance;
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
    private static readonly Dictionary<string, Func<YamlValue, ProductSpec, Step>> Readers = new()
    {
        ["appearance"] = (value, _) => AppearanceStep.Read(value),
        ["withstand"] = WithstandStep.Read,
        ["insertion-loss"] = NetworkStep.ReadInsertionLoss,
        ["isolation"] = NetworkStep.ReadIsolation,
        ["return-loss"] = NetworkStep.ReadReturnLoss,
        ["flatness"] = NetworkStep.ReadFlatness,
        ["balance"] = NetworkStep.ReadBalance,
        ["shielding"] = ShieldingStep.Read,
        ["screening"] = ScreeningStep.Read,
        ["readings"] = ReadingsStep.Read,
        ["survey"] = (value, _) => SurveyStep.Read(value),
    };

    public static Step Read(YamlValue item, ProductSpec product) => item.Entries() is [var (method, settings)]
        ? Readers[method.OneOf("method", Readers.Keys)](settings, product)
        : throw item.Error("a step is one method with its settings indented under it");
}
