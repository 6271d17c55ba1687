using System.Diagnostics;
using System.Text.RegularExpressions;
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

    /// <summary>The key of each defect code, in the plan's order.</summary>
    public const string DefectKeys = "1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /// <summary>The same code again this soon is the scanner's echo, and must not answer the next question.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private (string Code, long At) lastDone;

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
                Reply(shown, Answer.Ok, defect: null);
                return true;
            case NotGood:
                Reply(shown, Answer.NotGood, argument);
                return true;
            default:
                return false;
        }
    }

    private void Reply(Guid? shown, string choice, string? defect)
    {
        var (owner, prompt) = line.View.OpenPrompts().FirstOrDefault(each => each.Prompt.Id == shown);
        if (prompt is null)
        {
            throw new RefusalException(OperatingReasons.NoQuestion);
        }

        if (choice == Answer.NotGood && prompt.Defects.Count > 0)
        {
            AwaitsDefect = prompt.Id;
            if (defect is null)
            {
                return;
            }

            defect = DefectMeant(defect, prompt.Defects) ?? throw OperatingReasons.UnknownDefect.AsInputError();
        }

        line.Answer(owner, new Answer(choice, defect, prompt.Id));
    }

    /// <summary>"#4" is the defect on key 4.</summary>
    private static string? DefectMeant(string given, IReadOnlyList<string> defects) => given is ['#', var key]
        ? defects.ElementAtOrDefault(DefectKeys.IndexOf(char.ToUpperInvariant(key)))
        : defects.FirstOrDefault(defect => defect.Equals(given, StringComparison.OrdinalIgnoreCase));
}
