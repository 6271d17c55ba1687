using System.Diagnostics;
using System.Text.RegularExpressions;
using Station.Fixtures.Reasons;
using Station.Host.Stations;
using Station.Sequences.Lines;
using Station.Sequences.Lines.Barcodes;
using Station.Sequences.Prompts;
using Station.Sequences.Runs;

namespace Station.Host.Operating;

/// <summary>
/// Makes sense of what the operator scans: a unit, or a code from the command card. Keys and buttons send those same
/// codes. The station has one, so a reload finds it as it was.
/// </summary>
internal sealed partial class OperatorInput(
    TestLine line, ScanAdmission admission, StopButton stop, BackgroundProcedures procedures)
{
    public const string Ok = "CMD-OK";
    public const string NotGood = "CMD-NG";
    public const string Stop = "CMD-STOP";
    public const string Verify = "CMD-VERIFY";
    public const string SetWorkOrder = "CMD-WO";

    // These two extend words that no serial may hold, so they take no serial away from a plan.
    public const string OkAfterAll = "CMD-OK-AFTER-ALL";
    public const string CancelScan = "CMD-STOP-LAST";

    /// <summary>The key of each defect code, in the plan's order.</summary>
    public const string DefectKeys = "1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /// <summary>The same code again this soon is the scanner's echo, and must not answer the next question.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    /// <summary>The least time in which someone can turn from one unit to the next and look it over.</summary>
    private static readonly TimeSpan TimeToLook = TimeSpan.FromSeconds(2);

    private (string Code, long At) lastDone;

    /// <summary>When a unit was last judged by eye, and the runs that had begun by then.</summary>
    private (long At, Guid[] Runs) lastJudged = (0, []);

    /// <summary>The question that was answered "not good", and now waits for its defect code.</summary>
    public Guid? AwaitsDefect { get; private set; }

    /// <summary>For units whose scan names none.</summary>
    public string? WorkOrder { get; private set; }

    public UnitRun? LastRun { get; private set; }

    /// <param name="shown">The question that was on the screen at that moment.</param>
    /// <returns>False for an echo, which does nothing.</returns>
    public async Task<bool> TakeAsync(string scanned, Guid? shown, string? by)
    {
        var code = AsCommand(scanned);
        if (code != Stop && scanned == lastDone.Code && Stopwatch.GetElapsedTime(lastDone.At) < Echo)
        {
            return false;
        }

        if (!Obey(code, shown, by))
        {
            await AdmitAsync(scanned, by, workOrder: null, CancellationToken.None);
        }

        lastDone = (scanned, Stopwatch.GetTimestamp());
        return true;
    }

    /// <summary>Answers a question for a value with what a person has typed.</summary>
    /// <param name="shown">The question that was on the screen when the typing began.</param>
    public void TakeValue(string typed, Guid? shown)
    {
        var asksValue = line.View.OpenPrompts().Any(each => each.Prompt.Id == shown && each.Prompt.Entry is not null);
        Reply(asksValue ? shown : null, new Answer(typed));
    }

    /// <summary>Starts the test of a unit, from its code as a scanner sends it.</summary>
    public async Task<UnitRun> AdmitAsync(string scanned, string? by, string? workOrder, CancellationToken cancel)
    {
        var serial = Barcode.SerialIn(scanned, line.Plans);
        if (AnyCommand().IsMatch(serial))
        {
            throw OperatingReasons.CommandInSerial.AsInputError();
        }

        LastRun = await admission.AdmitAsync(new Scan(serial, by, workOrder ?? WorkOrder), cancel);
        procedures.ClearEnding();
        return LastRun;
    }

    /// <summary>Tidies a scan. A command in small letters came through Caps Lock, so its case is swapped.</summary>
    private static string AsCommand(string scanned)
    {
        var code = Barcode.WithoutAimPrefix(Barcode.Fold(scanned).Trim());
        return code.StartsWith("cmd-", StringComparison.Ordinal) ? Barcode.WithCaseSwapped(code) : code;
    }

    [GeneratedRegex(@"CMD-(OK|NG|STOP|VERIFY|WO)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AnyCommand();

    /// <returns>False when the code is no command.</returns>
    private bool Obey(string code, Guid? shown, string? by)
    {
        switch (code.ToUpperInvariant())
        {
            case CancelScan:
                line.Cancel(LastRun);
                return true;
            case OkAfterAll:
                Reply(shown, new Answer(Answer.Ok) { TakesBackNotGood = true });
                return true;
        }

        var parts = code.Split('-', 3);
        var argument = parts.ElementAtOrDefault(2);
        switch (string.Join('-', parts.Take(2)).ToUpperInvariant())
        {
            case Stop:
                stop.Press();
                return true;
            case Verify:
                procedures.Verify(learn: false, by);
                return true;
            case SetWorkOrder:
                WorkOrder = new Scan(SetWorkOrder, WorkOrder: argument).WorkOrder;
                return true;
            case Ok when argument is null:
                Reply(shown, new Answer(Answer.Ok));
                return true;
            case NotGood:
                Reply(shown, new Answer(Answer.NotGood, argument));
                return true;
            default:
                return false;
        }
    }

    private void Reply(Guid? shown, Answer answer)
    {
        var view = line.View;
        var (owner, prompt) = view.OpenPrompts().FirstOrDefault(each => each.Prompt.Id == shown);
        if (prompt is null)
        {
            var isNextUnitAsked = view.OpenPrompts().Any(each => each.Prompt.Kind == PromptKind.Appearance);
            throw new RefusalException(isNextUnitAsked ? OperatingReasons.NotLookedAt : OperatingReasons.NoQuestion);
        }

        if (WhyNotTaken(answer, prompt, owner) is { } refusal)
        {
            throw new RefusalException(refusal);
        }

        if (answer.Choice == Answer.NotGood && prompt.Defects.Count > 0)
        {
            AwaitsDefect = prompt.Id;
            if (answer.Defect is not { } given)
            {
                return;
            }

            var defect = DefectMeant(given, prompt.Defects) ?? throw OperatingReasons.UnknownDefect.AsInputError();
            answer = answer with { Defect = defect };
        }

        line.Answer(owner, answer with { Prompt = prompt.Id });
        if (prompt.Kind == PromptKind.Appearance)
        {
            lastJudged = (Stopwatch.GetTimestamp(), [.. view.Runs.Select(run => run.Id)]);
        }
    }

    /// <summary>OK is the key that the hand presses all day, so it must undo nothing and pass nothing unseen.</summary>
    private Reason? WhyNotTaken(Answer answer, Prompt prompt, Guid owner)
    {
        var wasNotGood = AwaitsDefect == prompt.Id;
        if (answer.Choice == Answer.Ok && answer.TakesBackNotGood != wasNotGood)
        {
            return wasNotGood ? OperatingReasons.DefectFirst : OperatingReasons.NothingToTakeBack;
        }

        // An NG in two keys is no slip of the hand. If it were dropped, the next OK would pass its unit.
        if (answer.Choice == Answer.NotGood && prompt.Defects.Count > 0 && (answer.Defect is null || wasNotGood))
        {
            return null;
        }

        var followsAtOnce = lastJudged.Runs.Contains(owner) && Stopwatch.GetElapsedTime(lastJudged.At) < TimeToLook;
        return prompt.Kind == PromptKind.Appearance && followsAtOnce ? OperatingReasons.NotLookedAt : null;
    }

    /// <summary>"#4" is the defect on key 4.</summary>
    private static string? DefectMeant(string given, IReadOnlyList<string> defects) => given is ['#', var key]
        ? defects.ElementAtOrDefault(DefectKeys.IndexOf(char.ToUpperInvariant(key)))
        : defects.FirstOrDefault(defect => defect.Equals(given, StringComparison.OrdinalIgnoreCase));
}
