using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Sequences.Calibrations;
using Station.Sequences.Methods.Shielding;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;

namespace Station.Sequences.Procedures;

/// <summary>
/// Calibrates the probes, the clamp and the antenna of a socket at the frequencies of all the plans: the pilot loop
/// and the noise with the socket cut off, and then the fixture's own leak with a screened reference in it.
/// </summary>
internal sealed class ShieldingProcedure(
    Bench bench, IEnumerable<Plan> plans, PromptSlot prompts, CancellationToken cancel)
{
    private readonly List<Listening> demands = DemandsOf(plans, bench.Definition);

    /// <param name="previous">The socket's last calibration, whether or not it still serves.</param>
    public async Task<List<SensorCalibration>> RunAsync(TestSocket socket, SocketCalibration? previous)
    {
        if (demands.Count == 0)
        {
            return [];
        }

        await using var rf = await socket.LeaseRfAsync(cancel);
        var lessons = new List<Lesson>();
        foreach (var demand in demands)
        {
            var learning = LearningOf(demand, socket, rf);
            await demand.Sensor.RouteAsync(rf, cancel);
            var read = await learning.LearnPilotsAsync();
            lessons.Add(new Lesson(demand.Sensor, learning, read, PilotAnchor.Hold(demand.Sensor, read, previous)));
        }

        await rf.GeneratorOffAsync();
        if (lessons.Exists(lesson => lesson.Sensor.ProbeIndex is not null) && await AskForReferenceAsync(socket))
        {
            lessons = await LearnFixtureAsync(socket, rf, lessons);
        }

        if (bench.Definition.Shielding!.HasGenerator)
        {
            await rf.ConfirmSignalsAsync(cancel);
        }

        return
        [
            .. from lesson in lessons
               from point in lesson.Held
               group point by lesson.Sensor.Key into points
               select new SensorCalibration(
                   points.Key, [.. points.DistinctBy(point => point.Hertz).OrderBy(point => point.Hertz)]),
        ];
    }

    /// <summary>Where several steps use a sensor at one frequency, the strictest of them has it calibrated.</summary>
    private static List<Listening> DemandsOf(IEnumerable<Plan> plans, BenchDefinition bench)
    {
        var all = plans.Where(plan => plan.WhyNotOn(bench) is null)
            .SelectMany(plan => plan.Steps.OfType<IListeningStep>())
            .SelectMany(step => step.ListeningOn(bench))
            .OrderByDescending(each => each.Hertz.Max(each.Stimulus.LeastDb) - each.Stimulus.FedDbm);
        var taken = new HashSet<(string, double)>();
        var demands = new List<Listening>();
        foreach (var each in all)
        {
            var fresh = Array.FindAll(each.Hertz, hertz => taken.Add((each.Sensor.Key, hertz)));
            if (fresh.Length > 0)
            {
                demands.Add(each.Sensor.IsSwept ? each : each with { Hertz = fresh });
            }
        }

        return demands;
    }

    private ILearning LearningOf(Listening demand, TestSocket socket, RfLease rf) => demand.Sensor.IsSwept
        ? new SweptLearning(demand, bench.Definition, rf, cancel)
        : new SpotLearning(
            demand,
            new LevelMeter(bench.Definition.Shielding!, demand.Stimulus, rf, readings: [], cancel),
            hertz => AskAsync(socket, ShieldingStep.AskToSearch(hertz)));

    private async Task<bool> AskForReferenceAsync(TestSocket socket)
    {
        var prompt = new Prompt(PromptKind.ScreenedReference, ProcedureReasons.PutReference(socket.Number));
        return (await AskAsync(socket, prompt with { Answers = [Answer.Ok, Answer.Skip] })).Choice == Answer.Ok;
    }

    private async Task<List<Lesson>> LearnFixtureAsync(TestSocket socket, RfLease rf, List<Lesson> lessons)
    {
        bench.Wear.CountMating(socket.Number);
        var isSensed = (await bench.OccupiedAsync(cancel)).Contains(socket);
        await rf.ConnectAsync(true, cancel);
        var measured = new List<Lesson>();
        foreach (var lesson in lessons.Where(lesson => lesson.Sensor.ProbeIndex is not null))
        {
            await lesson.Sensor.RouteAsync(rf, cancel);
            measured.Add(lesson.With(await lesson.Learning.LearnFixtureAsync(lesson.Read)));
        }

        await rf.ConnectAsync(false, cancel);

        // With a network analyser, the standards are asked for next and take the reference's place.
        if (bench.Definition.Network is null)
        {
            var empty = new Prompt(PromptKind.EmptySockets, ProcedureReasons.EmptyBank(socket.Bank.Name));
            await AskAsync(socket, empty with { Answers = [Answer.Ok] });
        }

        // An empty socket that is silent proves nothing, but a leak that was heard is never forgotten.
        var hasLeak = measured.SelectMany(lesson => lesson.Held).Any(point => point.FixtureDb < SensorPoint.Tight);
        return isSensed || hasLeak ? [.. measured, .. lessons.Where(each => each.Sensor.ProbeIndex is null)] : lessons;
    }

    private Task<Answer> AskAsync(TestSocket socket, Prompt prompt) =>
        prompts.AskAsync(prompt with { Sockets = [socket.Number] }, cancel);

    /// <param name="Read">The points as they were read.</param>
    /// <param name="Held">The same as a sound path would have read them.</param>
    private sealed record Lesson(Sensor Sensor, ILearning Learning, List<SensorPoint> Read, List<SensorPoint> Held)
    {
        public Lesson With(List<SensorPoint> withFixture) => this with
        {
            Held = [.. withFixture.Zip(Held, (read, held) => held with
            {
                FixtureDb = read.FixtureDb < SensorPoint.Tight
                    ? read.FixtureDb - (read.PilotDb - held.PilotDb)
                    : read.FixtureDb,
            })],
        };
    }
}
