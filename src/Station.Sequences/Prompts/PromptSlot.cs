using Station.Rf.Files;

namespace Station.Sequences.Prompts;

/// <summary>The one prompt that a run or a procedure has open.</summary>
internal sealed class PromptSlot(Action changed)
{
    private const int MaxDefectLength = 200;

    private volatile Open? open;

    public Prompt? Current => open?.Prompt;

    public void Show(Prompt? prompt)
    {
        open = prompt is null ? null : new Open(prompt);
        changed();
    }

    public async Task<Answer> AskAsync(Prompt prompt, CancellationToken cancel)
    {
        var asked = new Open(prompt);
        open = asked;
        changed();
        try
        {
            return await asked.Answered.Task.WaitAsync(cancel);
        }
        finally
        {
            Show(null);
        }
    }

    /// <returns>False when no question is open, or another than the one meant.</returns>
    /// <exception cref="InputException">The question does not take this answer.</exception>
    public bool Answer(Answer answer)
    {
        var asked = open;
        if (asked is null || asked.Prompt.Answers.Count == 0)
        {
            return false;
        }

        var prompt = asked.Prompt;
        if (answer.Prompt is { } meant && meant != prompt.Id)
        {
            return false;
        }

        var value = prompt.Entry?.Read(answer.Choice);
        var choice = value is null ? Among(prompt.Answers, answer.Choice, "answer") : Prompts.Answer.Typed;
        var defect = choice == Prompts.Answer.Ok ? null : DefectOf(answer, prompt);
        var accepted = asked.Answered.TrySetResult(answer with { Choice = choice, Defect = defect, Value = value });
        Interlocked.CompareExchange(ref open, null, asked);
        return accepted;
    }

    private static string? DefectOf(Answer answer, Prompt prompt)
    {
        if (answer.Defect is not { } given)
        {
            return null;
        }

        return prompt.Defects.Count > 0
            ? Among(prompt.Defects, given, "defect")
            : given[..Math.Min(given.Length, MaxDefectLength)];
    }

    private static string Among(IReadOnlyList<string> choices, string given, string what) =>
        choices.FirstOrDefault(choice => choice.Equals(given.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw PromptReasons.UnknownChoice(what, string.Join(", ", choices)).AsInputError();

    private sealed record Open(Prompt Prompt)
    {
        public TaskCompletionSource<Answer> Answered { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
