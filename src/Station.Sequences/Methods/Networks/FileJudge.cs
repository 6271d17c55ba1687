using System.Collections.Concurrent;
using Station.Fixtures.Reasons;
using Station.Fixtures.Tables;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Rf.Saved;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Networks;

/// <summary>What to do with a file whose reference impedance is not the plan's.</summary>
public enum ReferenceChoice
{
    /// <summary>The label is true: convert the data.</summary>
    Renormalise,

    /// <summary>The label is wrong, as it often is behind matching pads: keep the data.</summary>
    AsIs,
}

/// <param name="Ports">The plan's name for each of the file's ports. Null takes the plan's own order.</param>
public sealed record SavedSweep(string Path, IReadOnlyList<string>? Ports)
{
    /// <summary>What the file's traces are where it does not say, or else those to judge. Null for all.</summary>
    public IReadOnlyList<SParameter>? Traces { get; init; }
}

/// <summary>Judges saved sweeps and readings by the same rules as live ones.</summary>
public sealed class FileJudge(Plan plan, ReferenceChoice? reference)
{
    private readonly List<TableStep> tableSteps = [.. plan.Steps.Select(step => step.FromTable).OfType<TableStep>()];
    private readonly ConcurrentDictionary<string, Plan> byPorts = [];

    /// <summary>Whether each verdict carries its unit's sweep, for a record.</summary>
    internal bool KeepsSweeps { get; init; }

    /// <summary>The columns of the plan's readings, in the order in which they are typed. There may be none.</summary>
    public IReadOnlyList<Column> Columns => TableReport.ColumnsOf(tableSteps).FindAll(column => !column.IsOptional);

    /// <summary>
    /// Judges one unit, saved as a table of readings, as one sweep, or as several that each hold some of its ports.
    /// </summary>
    public FileVerdict Judge(params IReadOnlyList<SavedSweep> sweeps)
    {
        var name = string.Join(" + ", sweeps.Select(sweep => sweep.Path));
        var isTable = sweeps.Count == 1
            && tableSteps.Count > 0
            && (plan.Steps.All(step => step.FromSweeps is null) || HoldsReadings(sweeps[0]));
        return isTable
            ? JudgeTable(name, () => TableFile.Read(name, TableReport.ColumnsOf(tableSteps), plan.StatedOhms))
            : Conclude(name, step => step.FromSweeps is not null, blank => JudgeSweeps(sweeps, blank));
    }

    /// <summary>Judges rows of readings as they were typed.</summary>
    public FileVerdict JudgeTyped(string name, TextReader input) =>
        JudgeTable(name, () => TableFile.ReadTyped(name, input, TableReport.ColumnsOf(tableSteps), plan.StatedOhms));

    /// <summary>A whole unit from a file, with the plan's ports in the plan's order.</summary>
    public Network ReadUnit(SavedSweep sweep)
    {
        if (plan.WhyNotLive is { } why)
        {
            throw new InputException($"The {why}");
        }

        var unit = UnitIn([sweep]);
        if (unit.MissingPort is { } missing)
        {
            throw new InputException($"{sweep.Path}: --ports does not say which is the unit's port \"{missing}\"");
        }

        // The simulator would fill in what the file lacks, and the unit would pass on it.
        var measurements = plan.Steps.SelectMany(step => step.FromSweeps?.Invoke(unit.Traces) ?? []);
        return measurements.FirstOrDefault(each => each.Outcome == Outcome.Error) is { } invalid
            ? throw new InputException($"{sweep.Path}: {invalid.Reason}")
            : unit.Whole() ?? throw new InputException(
                $"{sweep.Path}: a simulated unit needs every S-parameter with its phase, at the same frequencies");
    }

    /// <param name="shows">Whether this kind of file can show a step.</param>
    /// <param name="measure">Adds what the file holds to a verdict that has nothing yet.</param>
    private FileVerdict Conclude(string name, Func<Step, bool> shows, Func<FileVerdict, FileVerdict> measure)
    {
        List<string> unseen = [.. plan.Steps.Where(step => !shows(step)).Select(step => step.Name)];
        var blank = new FileVerdict(name, plan.Id, Outcome.Error, null, [], unseen)
        {
            Parameters = plan.Parameters is { Count: > 0 } parameters ? parameters : null,
        };
        try
        {
            var judged = plan.WhyUnfinished is { } why ? throw new InputException($"The {why}") : measure(blank);
            var (outcome, reason) = Verdict.Of(judged.Measurements);
            return judged with { Outcome = outcome, Reason = reason?.Text, ReasonCode = reason?.Code };
        }
        catch (InputException e)
        {
            return blank with { Reason = e.Message, ReasonCode = Failure.Of(e).Reason.Code };
        }
    }

    private FileVerdict JudgeTable(string name, Func<Table> read) =>
        Conclude(name, step => step.FromTable is not null, blank =>
        {
            var table = tableSteps.Count > 0
                ? read()
                : throw new InputException($"Plan {plan.Id} judges Touchstone files, not readings");
            var report = new TableReport(table, tableSteps);
            return blank with
            {
                Measurements = report.Measurements,
                Steps = [(plan.Steps.First(step => step.FromTable is not null).Name, [.. report.Measurements])],
                NotJudged = [.. blank.NotJudged, .. report.NotJudged],
                Warning = table.Warning,
                Covers = report.Covers,
                Leaks = report.Leaks?.ConvertAll(leak => new SurveyLeak(leak.Area, leak.Position, leak.LevelDbuv)),
                Expected = report.Expected.Count > 0 ? report.Expected : null,
                Notes = table.Notes.Concat(report.Notes).ToList() is [_, ..] notes ? notes : null,
            };
        });

    private FileVerdict JudgeSweeps(IReadOnlyList<SavedSweep> sweeps, FileVerdict blank)
    {
        var unit = UnitIn(sweeps);
        var steps = unit.Plan.Steps
            .Select(step => (step.Name, Measurements: step.FromSweeps?.Invoke(unit.Traces) ?? []))
            .Where(step => step.Measurements.Length > 0)
            .ToList();
        if (steps.Count == 0)
        {
            throw new InputException($"Plan {plan.Id} has no limit that a sweep can show");
        }

        return blank with
        {
            Measurements = [.. steps.SelectMany(step => step.Measurements)],
            Steps = steps,
            Ports = unit.Plan.Ports,
            Notes = unit.Notes.Count > 0 ? unit.Notes : null,
            Sweep = KeepsSweeps ? unit.Whole() : null,
        };
    }

    private SavedUnit UnitIn(IReadOnlyList<SavedSweep> sweeps) => new(sweeps, plan, reference, names =>
        byPorts.GetOrAdd(string.Join(',', names), _ => PlanFile.Build(plan.Source!, names)));

    /// <summary>For a plan that can judge both, whether a file holds readings rather than a sweep.</summary>
    private static bool HoldsReadings(SavedSweep file)
    {
        try
        {
            return file.Traces is null
                && SavedFiles.Find(file.Path)?.Traces.Any(trace => trace.Unit is null or "dB") is not true;
        }
        catch (InputException)
        {
            // Either reader will name the damage.
            return TableFile.HasTableName(file.Path);
        }
    }
}
