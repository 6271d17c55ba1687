namespace Station.Results.Exports;

/// <summary>A table for a spreadsheet. A cell is text, a number, a local time or null.</summary>
public sealed record Sheet(string Name, IReadOnlyList<string> Headings, IEnumerable<object?[]> Rows);
