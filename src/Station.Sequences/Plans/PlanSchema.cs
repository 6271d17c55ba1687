using Station.Fixtures.Yaml;

namespace Station.Sequences.Plans;

/// <summary>The JSON Schema of a plan file, from the keys that its reader and each method declare.</summary>
public static class PlanSchema
{
    public static FileSchema Create() =>
        new("StationTest plan", "The tests of one product or family. See docs/plans.md.", PlanFile.Keys)
        {
            Placeholder = Parameters.Placeholder,
        };
}
