using Station.Sequences.Records;

namespace Station.Results.Destinations;

/// <summary>A destination as the outbox knows it: its name, and which records it wants.</summary>
internal sealed record Subscription(string Name, Func<UnitRecord, bool> Takes);
