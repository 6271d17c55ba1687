using Station.Rf.Networks;
using Station.Sequences.Methods.Withstand;
using Station.Sequences.Records;

namespace Station.Sequences.Lines;

/// <summary>
/// Gets records onto the disk. One that cannot be written is kept and tried again, and meanwhile admission stops.
/// </summary>
internal sealed class Recorder(Cell cell)
{
    private const string UnreadTrip = "The withstand tester may have tripped while the station's program was down";

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly Dictionary<Guid, string> unwritten = [];
    private volatile bool isClosing;
    private volatile string? refusal;

    /// <summary>Why a record is waiting to be written, or null.</summary>
    public string? Problem
    {
        get
        {
            lock (unwritten)
            {
                return unwritten.Values.FirstOrDefault() ?? refusal;
            }
        }
    }

    /// <summary>From now on a record gets one try. The next start closes those that fail it.</summary>
    public void Close() => isClosing = true;

    /// <summary>Notes that not even the beginning of a test could be written.</summary>
    public void NoteRefusal(string problem) => refusal = problem;

    /// <summary>After such a refusal, tries whether the store takes writes again.</summary>
    public void Tend()
    {
        try
        {
            if (refusal is not null)
            {
                cell.Store.ProveWritable();
                refusal = null;
            }
        }
        catch (StoreException e)
        {
            refusal = e.Message;
        }
    }

    /// <returns>The stored record, or null if the program is ending and it could not be stored.</returns>
    public async Task<UnitRecord?> CommitAsync(UnitRecord record, Network? traces)
    {
        var wear = cell.Bench.Wear.Drain();
        UnitRecord? stored = null;
        while (true)
        {
            try
            {
                stored ??= cell.Store.Commit(
                    record with { Hold = record.Hold ?? HoldForContact(record) }, traces, wear);
                cell.Sockets.ReloadStreaks();
                Note(record.Id, null);
                cell.Announce(stored);
                return stored;
            }
            catch (StoreException e)
            {
                Note(record.Id, e.Message);
            }

            if (isClosing)
            {
                return null;
            }

            await Task.Delay(RetryAfter);
        }
    }

    /// <summary>Adds to what the next start will know of a test, should this program die before its record.</summary>
    public void Amend(UnitRecord draft)
    {
        try
        {
            cell.Store.Begin(draft);
        }
        catch (StoreException e)
        {
            // The run itself still knows, and its record waits for the disk.
            NoteRefusal(e.Message);
        }
    }

    /// <summary>Gives each test that a crash cut short a record, which is never a pass.</summary>
    /// <param name="testerMayHaveTripped">
    /// Whether the tester, running on by its own timer, may have tripped unread.
    /// </param>
    public void CloseInterrupted(IEnumerable<UnitRecord> drafts, bool testerMayHaveTripped)
    {
        foreach (var draft in drafts)
        {
            cell.Announce(cell.Store.Commit(
                draft with
                {
                    EndedAt = cell.Now,
                    Outcome = Outcome.Error,
                    Reason = "Interrupted: the station's program ended during this test",
                    Hold = draft.Hold ?? (testerMayHaveTripped ? UnreadTrip : null),
                },
                traces: null,
                cell.Bench.Wear.Drain()));
        }
    }

    /// <summary>
    /// A unit that never draws current may lack its capacitor, and must not go round for ever as a station error.
    /// </summary>
    private string? HoldForContact(UnitRecord record)
    {
        if (!HadNoContact(record))
        {
            return null;
        }

        var times = cell.Settings.HoldAfterContactErrors;
        var inARow = cell.Store.History(record.Serial).Reverse().TakeWhile(HadNoContact).Count() + 1;
        return inARow >= times ? $"The withstand tester did not reach this unit {times} times in a row" : null;
    }

    private static bool HadNoContact(UnitRecord record) =>
        record.Reason?.StartsWith(WithstandStep.NoContactReason, StringComparison.Ordinal) == true;

    private void Note(Guid id, string? problem)
    {
        lock (unwritten)
        {
            _ = problem is null ? unwritten.Remove(id) : unwritten.TryAdd(id, problem);
        }

        cell.Changed();
    }
}
