using Station.Fixtures.Reasons;
using Station.Sequences.Records;

namespace Station.Results.Tests;

/// <summary>Made-up records with reason codes.</summary>
internal static class CodedRecords
{
    public static readonly Reason Scratched = new()
    {
        Key = "appearance.defect",
        Text = "Appearance: scratch",
        Arguments = new Dictionary<string, string> { ["defect"] = "scratch" },
    };

    public static readonly Reason Flashover = new() { Key = "withstand.flashover/short", Text = "Flashover" };

    /// <summary>A unit that passed its first step and failed its appearance check.</summary>
    public static UnitRecord Defective(string serial)
    {
        var record = Records.Measured(serial, Outcome.Pass);
        var check = record.Steps[0] with
        {
            Name = "appearance",
            Outcome = Outcome.Fail,
            Reason = Scratched.Text,
            ReasonDetail = Scratched,
            Measured = [],
        };
        return record with
        {
            Outcome = Outcome.Fail,
            Reason = Scratched.Text,
            ReasonDetail = Scratched,
            DefectCode = "scratch",
            Steps = [record.Steps[0], check],
        };
    }
}
