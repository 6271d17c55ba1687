namespace Station.Rf.Saved;

/// <summary>What an instrument or a simulator saved, whatever its layout.</summary>
/// <param name="Format">The family of files, in words for the user, such as "CITIfile".</param>
/// <param name="Traces">At least one, each with a name of its own and at least one point.</param>
public sealed record SavedFile(string Path, string Format, IReadOnlyList<SavedTrace> Traces)
{
    /// <summary>The impedance of each port, or of a receiver's input. Null where the file states none.</summary>
    public IReadOnlyList<double>? ReferenceOhms { get; init; }

    /// <summary>What was assumed, put in order or left out in reading it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Why no verdict may rest on the file although it can be read, or null.</summary>
    public string? Objection { get; init; }

    /// <summary>The text above the titles of a plain table, which may say what its figures are. Else null.</summary>
    public string? Title { get; init; }

    public SavedFile Noting(string note) => this with { Notes = [.. Notes, note] };
}
