namespace Station.Sequences.Lines;

/// <summary>The request is a good one, but the station will not do it now. The message says why.</summary>
public sealed class RefusalException(string message) : Exception(message);
