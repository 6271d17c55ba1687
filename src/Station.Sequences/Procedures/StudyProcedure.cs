using Station.Fixtures;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using Station.Sequences.Studies;

namespace Station.Sequences.Procedures;

/// <summary>
/// Has each part loaded afresh for every reading, in random order, because the mating is most of an RF gauge's error.
/// </summary>
internal sealed class StudyProcedure(
    RunLauncher launcher,
    SocketBoard sockets,
    PromptSlot prompts,
    TimeProvider wallClock,
    StudyDesign design,
    Plan plan,
    string? by,
    CancellationToken cancel)
{
    private const int Tries = 3;

    public async Task<GaugeStudy> RunAsync()
    {
        Guid[][][] runs =
            [.. design.Parts.Select(_ => design.Appraisers.Select(_ => new Guid[design.Trials]).ToArray())];
        for (var trial = 0; trial < design.Trials; trial++)
        {
            foreach (var (index, appraiser) in design.Appraisers.Index())
            {
                await HandOverAsync(appraiser, trial);
                foreach (var (part, serial) in design.Parts.Index().Shuffle())
                {
                    runs[part][index][trial] = await MeasureAsync(serial, appraiser);
                }

                await sockets.ForgetVerdictAsync(appraiser.Socket);
            }
        }

        return new GaugeStudy(Guid.CreateVersion7(), wallClock.RecordTime(), by, design, runs);
    }

    private async Task HandOverAsync(Appraiser appraiser, int trial)
    {
        if (appraiser.Operator is { } name)
        {
            var text = StudyReasons.Turn(trial + 1, design.Trials, name);
            await prompts.AskAsync(
                new Prompt(PromptKind.EmptySockets, text) { Answers = [Answer.Ok], Sockets = [appraiser.Socket] },
                cancel);
        }
    }

    /// <summary>A part that fails its limits is still a reading. A station error is none, and is taken again.</summary>
    private async Task<Guid> MeasureAsync(string serial, Appraiser appraiser)
    {
        for (var tries = 1; ; tries++)
        {
            var draft = launcher.Draft(serial, plan) with
            {
                Purpose = Purpose.Study,
                Operator = appraiser.Operator ?? by,
            };
            var record = await launcher.TestInAsync(appraiser.Socket, plan, draft, cancel);
            if (record.Outcome != Outcome.Error)
            {
                return record.Id;
            }

            if (tries == Tries)
            {
                throw new StationFaultException(StudyReasons.Abandoned(Tries, record.ReasonDetail!));
            }
        }
    }
}
