namespace Station.Fixtures.Links;

/// <summary>The conversation with an instrument broke down. A fresh connection may mend it.</summary>
internal sealed class LinkException(string message, Exception? inner = null) : StationFaultException(message, inner);
