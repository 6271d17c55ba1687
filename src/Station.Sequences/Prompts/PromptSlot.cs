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
        var asked = open = new Open(prompt);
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
        if (open is not { Prompt: { Answers.Count: > 0 } prompt } asked || (answer.Prompt ?? prompt.Id) != prompt.Id)
        {
            return false;
        }

        var choice = Among(prompt.Answers, answer.Choice, "answer");
        var defect = choice == Prompts.Answer.Ok || answer.Defect is null ? null
            : prompt.Defects.Count > 0 ? Among(prompt.Defects, answer.Defect, "defect")
            : answer.Defect[..Math.Min(answer.Defect.Length, MaxDefectLength)];
        var accepted = asked.Answered.TrySetResult(new Answer(choice, defect));
        Interlocked.CompareExchange(ref open, null, asked);
        return accepted;
    }

    private static string Among(IReadOnlyList<string> choices, string given, string what) =>
        choices.FirstOrDefault(choice => choice.Equals(given.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"The {what} must be one of {string.Join(", ", choices)}");

    private sealed record Open(Prompt Prompt)
    {
        public TaskCompletionSource<Answer> Answered { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
