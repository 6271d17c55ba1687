using Station.Rf.Networks;

namespace Station.Rf.Touchstone;

/// <summary>All that a Touchstone file says.</summary>
/// <param name="Heading">The comments above the data.</param>
/// <param name="Notes">Where the reading went beyond the specification.</param>
/// <param name="Objection">Why the network's reference impedances are not the true ones, or null.</param>
internal sealed record TouchstoneContent(
    Network Network, string Layout, IReadOnlyList<string> Heading, IReadOnlyList<string> Notes, string? Objection);
