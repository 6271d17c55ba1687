namespace Station.Sequences.Records;

/// <summary>Which of the ports or channels that a standard asks for have readings, and which have none.</summary>
/// <param name="Of">What is listed, such as "port" or "channel".</param>
public sealed record Checklist(string Of, IReadOnlyList<string> Covered, IReadOnlyList<string> Missing);
