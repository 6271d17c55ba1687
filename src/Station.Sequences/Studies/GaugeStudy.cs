namespace Station.Sequences.Studies;

/// <summary>One of the things that a study compares: a socket, or a person at a socket.</summary>
public sealed record Appraiser(int Socket, string? Operator = null);

/// <summary>Each appraiser measures each part in each trial.</summary>
/// <param name="Parts">Their serials.</param>
public sealed record StudyDesign(
    string Plan, IReadOnlyList<string> Parts, IReadOnlyList<Appraiser> Appraisers, int Trials)
{
    private const int MostRuns = 1000;

    internal void Check(int sockets)
    {
        var fault = this switch
        {
            _ when Parts.Count < 2 || Parts.Distinct().Count() < Parts.Count => "two or more different parts",
            { Trials: < 2 } => "two or more trials",
            { Appraisers.Count: 0 } => "a socket",
            _ when Appraisers.Any(each => each.Socket < 1 || each.Socket > sockets) => $"sockets from 1 to {sockets}",
            _ when (long)Parts.Count * Appraisers.Count * Trials > MostRuns => $"{MostRuns} runs at most",
            _ => null,
        };
        if (fault is not null)
        {
            throw StudyReasons.BadDesign(fault).AsInputError();
        }
    }
}

/// <param name="Runs">The ids of its records, by part, appraiser and trial.</param>
public sealed record GaugeStudy(Guid Id, DateTime At, string? By, StudyDesign Design, Guid[][][] Runs);
