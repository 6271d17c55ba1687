using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Gathers the units of one bank until the operator starts it, and has them tested under one lease of the tester.
/// Stopping one unit takes the voltage off all; the others wait for a new start and get a whole new dwell.
/// </summary>
internal sealed class WithstandQueue(Bank bank, Bench bench, BusWatch bus)
{
    private readonly Lock gate = new();
    private readonly List<Candidate> waiting = [];
    private List<Candidate> underTest = [];
    private CancellationTokenSource? round;
    private bool isAwaitingStart;
    private bool isServing;

    public async Task<StepResult> TestAsync(Candidate candidate)
    {
        lock (gate)
        {
            waiting.Add(candidate);
            ShowWaiting(candidate);
            if (!isServing)
            {
                isServing = true;
                _ = Task.Run(ServeAsync);
            }
        }

        await using var withdrawal = candidate.Cancel.Register(() => Withdraw(candidate));
        return await candidate.Done.Task;
    }

    private void Withdraw(Candidate candidate)
    {
        lock (gate)
        {
            var othersWait = underTest.Count > 0 || waiting.Exists(other => !other.Cancel.IsCancellationRequested);
            if (othersWait && waiting.Remove(candidate))
            {
                candidate.Done.SetCanceled(candidate.Cancel);
            }
            else if (underTest.Contains(candidate) || waiting.Contains(candidate))
            {
                // Its answer comes when the round has ended, and so when the bank is safe.
                _ = round?.CancelAsync();
            }
        }
    }

    private async Task ServeAsync()
    {
        while (NextRound() is { } cancel)
        {
            Exception? fault = null;
            try
            {
                await using var lease = await bank.LeaseHighVoltageAsync(ShowAwaitingStart, cancel);
                await new WithstandRound(lease, bench, bus, cancel).RunAsync(TakeWaiting());
            }
            catch (OperationCanceledException) when (cancel.IsCancellationRequested)
            {
                // Whoever was not stopped goes back into the queue.
            }
            catch (Exception e)
            {
                fault = e;
            }

            EndRound(fault);
        }
    }

    private CancellationToken? NextRound()
    {
        lock (gate)
        {
            foreach (var stopped in waiting.FindAll(candidate => candidate.Cancel.IsCancellationRequested))
            {
                waiting.Remove(stopped);
                stopped.Done.SetCanceled(stopped.Cancel);
            }

            isServing = waiting.Count > 0;
            round = isServing ? new CancellationTokenSource() : null;
            return round?.Token;
        }
    }

    private List<Candidate> TakeWaiting()
    {
        lock (gate)
        {
            underTest = [.. waiting.OrderBy(candidate => candidate.Socket.Number)];
            waiting.Clear();
            underTest.ForEach(candidate => candidate.Context.Measure());
            return underTest;
        }
    }

    private void EndRound(Exception? fault)
    {
        lock (gate)
        {
            // A fault before the lease was granted is the fault of all who waited for it.
            var members = underTest.Count == 0 && fault is not null ? [.. waiting] : underTest;
            waiting.RemoveAll(members.Contains);
            underTest = [];
            isAwaitingStart = false;
            foreach (var candidate in members)
            {
                if (candidate.Result is { } result)
                {
                    candidate.Done.SetResult(result);
                }
                else if (fault is not null)
                {
                    candidate.Done.SetException(
                        fault is StationFaultException ? new StationFaultException(fault.Message, fault) : fault);
                }
                else
                {
                    waiting.Add(candidate);
                    ShowWaiting(candidate);
                }
            }
        }
    }

    private void ShowAwaitingStart(bool awaiting)
    {
        lock (gate)
        {
            isAwaitingStart = awaiting;
            waiting.ForEach(ShowWaiting);
        }
    }

    private void ShowWaiting(Candidate candidate)
    {
        if (isAwaitingStart)
        {
            candidate.Context.WaitForOperator(Prompt.Start(bank));
        }
        else
        {
            candidate.Context.WaitForInstrument();
        }
    }
}
