namespace Station.Sequences.Records;

public static class StepWords
{
    /// <summary>Such as "Insertion loss" for the step "insertion-loss.in-tv".</summary>
    public static string Method(this StepRecord step) =>
        char.ToUpperInvariant(step.Name[0]) + step.Name.Split('.')[0][1..].Replace('-', ' ');
}
