using System.Diagnostics;
using Station.Host.Stations;
using Station.Sequences.Lines;
using Station.Sequences.Lines.Barcodes;
using Station.Sequences.Prompts;
using Station.Sequences.Runs;

namespace Station.Host.Operating;

/// <summary>
/// Makes sense of what one operator scans: a unit, or a code from the command card. Keys and buttons send those same
/// codes.
/// </summary>
internal sealed class Desk(RunningStation station, Errands errands)
{
    public const string Ok = "CMD-OK";
    public const string NotGood = "CMD-NG";
    public const string Stop = "CMD-STOP";
    public const string Verify = "CMD-VERIFY";
    public const string WorkOrder = "CMD-WO";

    /// <summary>The key of each defect code, in the plan's order.</summary>
    public const string DefectKeys = "1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /// <summary>The same code again this soon is the scanner's echo, and must not answer the next question.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private (string Code, long At) lastDone;

    /// <summary>The question that was answered "not good", and now waits for its defect code.</summary>
    public Guid? AwaitsDefect { get; private set; }

    /// <summary>The last unit that was scanned here.</summary>
    public UnitRun? LastRun { get; private set; }

    /// <param name="shown">The question that was on the screen at that moment.</param>
    public async Task TakeAsync(string scanned, Guid? shown, string? by)
    {
        if (scanned == lastDone.Code && Stopwatch.GetElapsedTime(lastDone.At) < Echo && !IsStop(scanned))
        {
            return;
        }

        if (!Obey(CommandIn(scanned), shown, by))
        {
            var scan = new Scan(Barcode.SerialIn(scanned, station.Line.Plans), by, station.WorkOrder);
            LastRun = await station.AdmitAsync(scan, CancellationToken.None);
        }

        lastDone = (scanned, Stopwatch.GetTimestamp());
    }

    private static string CommandIn(string scanned) => Barcode.WithoutAimPrefix(Barcode.Fold(scanned).Trim());

    private static bool IsStop(string scanned) => CommandIn(scanned).Equals(Stop, StringComparison.OrdinalIgnoreCase);

    /// <returns>False when the code is no command.</returns>
    private bool Obey(string code, Guid? shown, string? by)
    {
        var parts = code.Split('-', 3);
        var argument = parts.ElementAtOrDefault(2);
        switch (string.Join('-', parts.Take(2)).ToUpperInvariant())
        {
            case Stop:
                errands.StopAll();
                return true;
            case Verify:
                errands.Verify(learn: false, by);
                return true;
            case WorkOrder:
                station.WorkOrder = new Scan(code, WorkOrder: argument).WorkOrder;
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
        var (owner, prompt) = station.Line.View.OpenPrompts().FirstOrDefault(each => each.Prompt.Id == shown);
        if (prompt is null)
        {
            throw new RefusalException("No question is open");
        }

        if (choice == Answer.NotGood && defect is null && prompt.Defects.Count > 0)
        {
            AwaitsDefect = prompt.Id;
            return;
        }

        var byKey = defect is ['#', var key] ? DefectKeys.IndexOf(char.ToUpperInvariant(key)) : -1;
        station.Line.Answer(owner, new Answer(choice, prompt.Defects.ElementAtOrDefault(byKey) ?? defect, prompt.Id));
    }
}
