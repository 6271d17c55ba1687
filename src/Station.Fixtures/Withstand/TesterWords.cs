using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>The commands that every withstand tester has, and the pauses that it needs after them.</summary>
internal sealed record TesterWords(
    string Identity, string Start, string Stop, string[] Prepare, TimeSpan AfterCommand, TimeSpan AfterStartOrStop)
{
    public string Terminator { get; init; } = "\n";

    public bool HasErrorQueue { get; init; } = true;

    /// <summary>What locks its keys, where remote control does not do so by itself.</summary>
    public string[] TakePanel { get; init; } = [];

    /// <summary>What makes its START key work again.</summary>
    public string[] ReleasePanel { get; init; } = [];
}

/// <summary>A value in the tester's own unit.</summary>
/// <param name="Word">What is sent for it, where that is not the number.</param>
internal sealed record TesterSetting(string Header, double Value, string? Word = null)
{
    public string Command => $"{Header} {Word ?? Scpi.Text(Value)}";

    public double Tolerance => Value * 1e-4;

    public bool Matches(double actual) => Math.Abs(actual - Value) <= Tolerance;
}
