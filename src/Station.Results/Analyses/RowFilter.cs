using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>Applies a selection to the index's rows.</summary>
internal sealed class RowFilter(Selection selection, Func<string, int> idOf, HashSet<long>? ofSerial)
{
    private readonly int? plan = selection.Filter.Plan is { Length: > 0 } id ? idOf(id) : null;
    private readonly int? workOrder = selection.Filter.WorkOrder is { Length: > 0 } order ? idOf(order) : null;
    private readonly int? stage = selection.Filter.OneStage is { } name ? idOf(name) : null;
    private readonly int? cause = selection.Cause is { } text ? idOf(text) : null;
    private readonly int? code = selection.Code is { } reason ? idOf(reason) : null;
    private readonly int? socket = selection.Filter.Socket;

    private readonly Outcome? outcome = selection.Filter.Outcome is { Length: > 0 } word
        ? Enum.TryParse<Outcome>(word, ignoreCase: true, out var known) ? known : (Outcome)(-1)
        : null;

    private readonly long[]? starts = selection.Periods?.Select(each => TestRow.Milliseconds(each.From)).ToArray();
    private readonly long[]? ends = selection.Periods?.Select(each => TestRow.Milliseconds(each.To)).ToArray();

    public long FromMs { get; } = TestRow.Milliseconds(selection.Filter.FromUtc ?? DateTime.MinValue);

    public long ToMs { get; } = TestRow.Milliseconds(selection.Filter.ToUtc ?? DateTime.MaxValue);

    public Block Apply(long number, string lastId, byte[] bytes)
    {
        var block = new Block(number, lastId, bytes, new List<int>(Block.Size));
        var rows = block.Rows;
        for (var place = 0; place < rows.Length; place++)
        {
            if (Takes(in rows[place]))
            {
                block.Selected.Add(place);
            }
        }

        return block;
    }

    private bool Takes(in TestRow row) =>
        row.EndedMs >= FromMs
        && row.EndedMs < ToMs
        && row.Sequence >= selection.FirstSequence
        && row.Sequence <= selection.LastSequence
        && (plan ?? row.Plan) == row.Plan
        && (stage ?? row.Stage) == row.Stage
        && (workOrder ?? row.WorkOrder) == row.WorkOrder
        && (cause ?? row.Cause) == row.Cause
        && (code ?? row.Code) == row.Code
        && (socket ?? row.Socket) == row.Socket
        && (outcome ?? row.Outcome) == row.Outcome
        && (row.IsFirstVerdict || !selection.FirstVerdictsOnly)
        && ofSerial?.Contains(row.Sequence) != false
        && IsInAPeriod(row.EndedMs);

    private bool IsInAPeriod(long ms)
    {
        if (starts is null)
        {
            return true;
        }

        var found = Array.BinarySearch(starts, ms);
        var lastBegun = found >= 0 ? found : ~found - 1;
        return lastBegun >= 0 && ms < ends![lastBegun];
    }
}
