namespace Station.Fixtures.Inputs;

/// <summary>What is known of a socket. Two equal values mean that whatever is in it has stayed there.</summary>
/// <param name="Changes">How many loadings and unloadings have been seen.</param>
/// <param name="Gaps">How often the socket could not be watched.</param>
public readonly record struct Occupancy(bool IsOccupied, int Changes, int Gaps);
