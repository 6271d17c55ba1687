using Station.Sequences.Plans;

namespace Station.Sequences.Methods.Appearance;

public static class AppearanceCodes
{
    /// <summary>The codes that an operator may give a unit that does not look good.</summary>
    public static IEnumerable<string> DefectCodes(this Plan plan) =>
        plan.Steps.OfType<AppearanceStep>().SelectMany(step => step.Defects);
}
