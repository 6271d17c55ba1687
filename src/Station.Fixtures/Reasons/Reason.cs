using System.Text.Json.Serialization;
using Station.Rf.Files;

namespace Station.Fixtures.Reasons;

/// <summary>
/// Why something failed, was refused or is asked for: a code with arguments. Programs go by <see cref="Code"/>, and
/// people get its text from a <see cref="ReasonCatalog"/>.
/// </summary>
public sealed record Reason
{
    /// <summary>A text with a part of this name only adds context to that part, and so takes its code.</summary>
    internal const string CausePart = "cause";

    private const JsonIgnoreCondition IfAbsent = JsonIgnoreCondition.WhenWritingNull;

    /// <summary>Names the text: the code, and after a slash the wording where a code has several.</summary>
    public required string Key { get; init; }

    /// <summary>In English, with the arguments filled in.</summary>
    public required string Text { get; init; }

    [JsonIgnore(Condition = IfAbsent)]
    public IReadOnlyDictionary<string, string>? Arguments { get; init; }

    /// <summary>The arguments that are reasons themselves.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public IReadOnlyDictionary<string, Reason>? Parts { get; init; }

    /// <summary>Stable, and different for different causes, such as "station.probe-dead".</summary>
    [JsonIgnore]
    public string Code => Parts?.GetValueOrDefault(CausePart)?.Code ?? Key.Split('/')[0];

    /// <summary>The same reason, with its text begun as a sentence.</summary>
    public Reason Capitalised() =>
        Text.Length == 0 ? this : this with { Text = char.ToUpperInvariant(Text[0]) + Text[1..] };

    /// <summary>An error for bad input, from which <see cref="Failure.Of"/> gets this reason back.</summary>
    public InputException AsInputError() => new(Text) { Data = { [typeof(Reason)] = this } };

    public bool Equals(Reason? other) => Key == other?.Key && Text == other.Text;

    public override int GetHashCode() => HashCode.Combine(Key, Text);

    public override string ToString() => Text;
}
