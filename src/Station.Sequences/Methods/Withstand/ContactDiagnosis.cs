using Station.Fixtures;
using Station.Sequences.Methods.SParameters;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Withstand;

/// <summary>Tells apart the causes of a unit that draws no current, which look alike to the tester.</summary>
internal static class ContactDiagnosis
{
    /// <summary>How such a reason begins in records from before reasons had codes.</summary>
    private const string OldWords = "No high-voltage contact";

    private static readonly string[] Codes =
        ["station.no-hv-contact", "station.empty-socket", "station.hv-open-contact", "station.no-continuity"];

    /// <summary>Whether a test ended because the tester did not reach the unit.</summary>
    public static bool HadNoContact(UnitRecord record) => record.ReasonCode is { } code
        ? Codes.Contains(code)
        : record.Reason?.StartsWith(OldWords, StringComparison.Ordinal) == true;

    /// <summary>Where the tester saw no unit, asks the network analyser whether one is there.</summary>
    public static async Task<StepResult> RefineAsync(StepResult result, StepContext context, CancellationToken cancel)
    {
        if (result.Verdict.Reason?.Parts?.GetValueOrDefault("drew") is not { } drew || context.BenchSweep is null)
        {
            return result;
        }

        try
        {
            var isThere = await UnitSweeps.SeesUnitAsync(context, cancel);
            return StepResult.Error(isThere ? WithstandReasons.OpenContact(drew) : WithstandReasons.EmptySocket(drew));
        }
        catch (StationFaultException)
        {
            // The reason that names both causes stands.
            return result;
        }
    }
}
