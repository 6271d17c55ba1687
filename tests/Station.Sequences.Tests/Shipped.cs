using Station.Host.Configuration;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Plans;

namespace Station.Sequences.Tests;

/// <summary>The plans that ship with the program, and readings judged by them.</summary>
internal static class Shipped
{
    public static ConfigFolder Config { get; } = new(Path.Combine(Outside.Repository, "config"));

    public static PlanCatalog Plans { get; } = Config.ReadPlans();

    /// <param name="settings">As for --set, with semicolons between them.</param>
    public static Plan Plan(string id, string settings = "") => Plans.Named(id).With(
    [
        .. from setting in settings.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
           select (setting.Split('=')[0], setting.Split('=')[1]),
    ]);

    public static FileVerdict Judge(this Plan plan, params IEnumerable<string> rows) =>
        new FileJudge(plan, null).JudgeTyped("typed", new StringReader(string.Join('\n', rows)));
}
