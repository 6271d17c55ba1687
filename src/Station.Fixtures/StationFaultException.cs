namespace Station.Fixtures;

/// <summary>The station could not measure. This is never charged to the unit; the message names the cause.</summary>
public class StationFaultException(string message, Exception? inner = null) : Exception(message, inner);
