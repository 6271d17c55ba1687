using System.Collections.Concurrent;
using Station.Host.Stations;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Runs;

namespace Station.Host.Terminals;

/// <summary>Shows a run's or a procedure's progress and prompts in the terminal, and reads the answers.</summary>
internal sealed class TerminalOperator(TestLine line, Terminal terminal)
{
    private readonly ConcurrentDictionary<string, bool> said = [];
    private Task<string?>? typing;
    private Guid typingFor;

    /// <summary>False where someone else answers the prompts.</summary>
    public bool ReadsAnswers { get; init; } = true;

    /// <summary>False where a dwell is over too soon to count it down.</summary>
    public bool CountsDown { get; init; } = true;

    /// <summary>Shows a prompt that someone else is about to answer.</summary>
    public void Show(Prompt prompt) => Show(prompt, hint: "");

    /// <summary>Returns when the work has ended, however it did.</summary>
    /// <param name="giveUp">Ends the work when it can no longer succeed.</param>
    public async Task AttendAsync(Task work, CancellationToken ending, Func<LineView, bool>? giveUp = null)
    {
        var ended = Task.Delay(Timeout.Infinite, ending);
        while (!work.IsCompleted)
        {
            var change = line.NextChange;
            var view = line.View;
            if (ending.IsCancellationRequested || giveUp?.Invoke(view) == true)
            {
                await line.CloseAsync(StationReasons.Shutdown);
                break;
            }

            ShowProgress(view.Runs);
            if (ShowPrompts(view) is not var (owner, prompt))
            {
                await Task.WhenAny(work, change, ended);
                continue;
            }

            // A line that was typed before this question appeared does not answer it.
            if (typing is null || (typing.IsCompleted && typingFor != prompt.Id))
            {
                typing = Task.Run(terminal.Input.ReadLine, CancellationToken.None);
            }

            typingFor = prompt.Id;
            if (await Task.WhenAny(work, change, ended, typing) == typing)
            {
                Answer(owner, prompt, await typing);
                typing = null;
            }
        }

        await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void ShowProgress(IEnumerable<RunView> runs)
    {
        foreach (var run in runs)
        {
            foreach (var (index, step) in run.Steps.Index())
            {
                if (step.IsRunning || step.Outcome is not null)
                {
                    SayOnce($"{run.Id} {index}", $"[{index + 1}/{run.Steps.Count}] {step.Title}");
                }
            }

            var left = run.DwellSecondsLeft ?? 0;
            if (left > 0 && CountsDown)
            {
                SayOnce($"{run.Id} dwell {(left - 1) / 10}", $"      High voltage on, {left} s to go");
            }
        }
    }

    /// <returns>The prompt that waits for a typed answer.</returns>
    private (Guid Owner, Prompt Prompt)? ShowPrompts(LineView view)
    {
        (Guid, Prompt)? question = null;
        foreach (var (owner, prompt) in view.OpenPrompts())
        {
            var isTyped = ReadsAnswers && prompt.Answers.Count > 0;
            if (isTyped && prompt.Answers.Contains(Sequences.Prompts.Answer.Skip))
            {
                SayOnce($"{prompt.Id} skip", "      You may type skip to leave the next step out.");
            }

            Show(prompt, isTyped ? TypingHint(prompt) : "");
            if (isTyped)
            {
                question ??= (owner, prompt);
            }
        }

        return question;
    }

    private static bool IsInstruction(Prompt prompt) => !prompt.Answers.Contains(Sequences.Prompts.Answer.NotGood);

    private static string TypingHint(Prompt prompt) =>
        prompt.Entry is not null ? " [a number, then Enter]"
        : IsInstruction(prompt) ? " [Enter when done]"
        : $" [ok, or ng and one of {string.Join(", ", prompt.Defects)}]";

    private void Answer(Guid owner, Prompt prompt, string? typed)
    {
        if (typed is null)
        {
            line.StopAll(TerminalReasons.InputEnded);
            return;
        }

        var words = typed.Split(' ', prompt.Entry is null ? 2 : 1, StringSplitOptions.TrimEntries);
        try
        {
            // Enter alone confirms an instruction, but never calls a unit good.
            var choice = words[0].Length == 0 && IsInstruction(prompt) ? prompt.Answers[0] : words[0];
            line.Answer(owner, new Answer(choice, words.ElementAtOrDefault(1), prompt.Id));
        }
        catch (InputException e)
        {
            terminal.Say(e.Message);
        }
    }

    private void Show(Prompt prompt, string hint) => SayOnce(prompt.Id.ToString(), $"    > {prompt.Text}{hint}");

    private void SayOnce(string key, string message)
    {
        if (said.TryAdd(key, true))
        {
            terminal.Say(message);
        }
    }
}
