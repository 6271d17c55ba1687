namespace Station.Fixtures.Links;

/// <summary>An instrument as its link knows it.</summary>
/// <param name="Address">host:port, or the name of a serial port when <paramref name="Baud"/> is given.</param>
/// <param name="Timeout">How long an answer may take, on the wall clock.</param>
internal sealed record Endpoint(
    string Name, string Model, string Address, int? Baud, TimeSpan Timeout, byte ModbusUnit);
