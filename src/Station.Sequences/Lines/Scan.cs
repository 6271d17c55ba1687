using Station.Rf.Files;
using Station.Sequences.Plans;

namespace Station.Sequences.Lines;

/// <param name="Plan">Names the plan, whatever the serial's pattern.</param>
public sealed record Scan(string Code, string? Operator = null, string? WorkOrder = null, string? Plan = null)
{
    private const int MaxTextLength = 128;

    /// <exception cref="InputException">No plan accepts the code.</exception>
    public (string Serial, Plan Plan) Identify(PlanCatalog plans)
    {
        var serial = Text(Code, "code") ?? throw new InputException("The code is empty");
        return (serial, Plan is null ? plans.For(serial) : plans.Named(Plan));
    }

    internal static string? Text(string? text, string what) => text?.Trim() switch
    {
        null or "" => null,
        { Length: > MaxTextLength } => throw new InputException($"The {what} is longer than {MaxTextLength} characters"),
        var trimmed when trimmed.Any(char.IsControl) => throw new InputException($"The {what} holds control characters"),
        var trimmed => trimmed,
    };
}
