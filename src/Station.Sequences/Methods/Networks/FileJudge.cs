using System.Collections.Concurrent;
using Station.Fixtures.Reasons;
using Station.Fixtures.Tables;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Rf.Touchstone;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Steps;
using static System.FormattableString;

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
public sealed record SavedSweep(string Path, IReadOnlyList<string>? Ports);

/// <summary>Judges saved sweeps and readings by the same rules as live ones.</summary>
public sealed class FileJudge(Plan plan, ReferenceChoice? reference)
{
    /// <summary>Stands among a file's ports for one that the plan does not know.</summary>
    private const string UnusedPort = "-";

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
            && (TableFile.HasTableName(name) || plan.Steps.All(step => step.FromSweeps is null));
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

        var (network, ports) = Fit(TouchstoneFile.Read(sweep.Path), sweep, plan);
        var order = plan.Ports.Select((_, port) => Array.IndexOf(ports, port)).ToList();
        var missing = order.IndexOf(-1);
        if (missing >= 0)
        {
            throw new InputException(
                $"{sweep.Path}: --ports does not say which is the unit's port \"{plan.Ports[missing]}\"");
        }

        // The simulator would fill in what the file lacks, and the unit would pass on it.
        var unit = network.Select(order);
        var measurements = Measure(plan, new Traces(unit));
        return measurements.FirstOrDefault(each => each.Outcome == Outcome.Error) is { } invalid
            ? throw new InputException($"{sweep.Path}: {invalid.Reason}")
            : unit;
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
        var files = sweeps.Select(sweep => (Sweep: sweep, Network: TouchstoneFile.Read(sweep.Path))).ToList();
        var ported = plan.Ports.Count > 0 ? plan : WithPortsOf(files);
        var fitted = files.ConvertAll(file => Fit(file.Network, file.Sweep, ported));
        var traces = new Traces();
        fitted.ForEach(file => traces.Add(file.Network, file.Ports));
        var steps = ported.Steps
            .Select(step => (step.Name, Measurements: step.FromSweeps?.Invoke(traces) ?? []))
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
            Ports = ported.Ports,
            Sweep = KeepsSweeps && fitted is [var only] ? WholeUnitIn(only.Network, only.Ports, ported) : null,
        };
    }

    /// <returns>Null where the file lacks one of the plan's ports.</returns>
    private static Network? WholeUnitIn(Network network, int[] ports, Plan ported)
    {
        var order = ported.Ports.Select((_, port) => Array.IndexOf(ports, port)).ToList();
        return order.Contains(-1) ? null : network.Select(order);
    }

    /// <summary>A plan that lists no ports has those of each file.</summary>
    private Plan WithPortsOf(List<(SavedSweep Sweep, Network Network)> files)
    {
        var names = files
            .SelectMany(file => file.Sweep.Ports ?? Enumerable.Range(0, file.Network.Ports).Select(Plan.PortAt))
            .Where(name => name != UnusedPort)
            .Select(name => name.ToLowerInvariant())
            .Distinct()
            .ToList();
        return names.Count > 0 && !names.Contains("")
            ? byPorts.GetOrAdd(string.Join(',', names), _ => PlanFile.Build(plan.Source!, names))
            : throw new InputException($"{files[0].Sweep.Path}: --ports must give at least one name, and no empty one");
    }

    private (Network Network, int[] Ports) Fit(Network network, SavedSweep sweep, Plan ported)
    {
        var names = sweep.Ports ?? ported.Ports;
        if (names.Count != network.Ports)
        {
            throw new InputException(
                $"{sweep.Path}: the file has {network.Ports} ports, "
                + $"not the {names.Count} of {string.Join(",", names)}; "
                + $"name its ports with --ports, writing {UnusedPort} for any that is not the unit's");
        }

        var ports = names.Select(name => PortOf(name, sweep.Path, ported)).ToArray();
        var twice = ports.Where(port => port >= 0).GroupBy(port => port).FirstOrDefault(same => same.Count() > 1);
        if (twice is not null)
        {
            throw new InputException($"{sweep.Path}: port \"{ported.Ports[twice.Key]}\" is named twice");
        }

        return (AtPlanReference(network, sweep.Path), ports);
    }

    private static Measurement[] Measure(Plan plan, Traces traces) =>
        [.. plan.Steps.SelectMany(step => step.FromSweeps?.Invoke(traces) ?? [])];

    private static int PortOf(string name, string path, Plan plan)
    {
        var port = plan.Ports.ToList().IndexOf(name.ToLowerInvariant());
        if (port < 0 && name != UnusedPort)
        {
            throw new InputException($"{path}: port \"{name}\" is not one of {string.Join(", ", plan.Ports)}");
        }

        return port;
    }

    private Network AtPlanReference(Network network, string path)
    {
        var wanted = plan.ReferenceOhms;
        if (reference == ReferenceChoice.AsIs || network.ReferenceOhms.All(ohms => Math.Abs(ohms - wanted) < 1e-6))
        {
            return network.Labelled(wanted);
        }

        var stated = string.Join(" and ", network.ReferenceOhms.Distinct().Select(ohms => Invariant($"{ohms}")));
        if (reference is null)
        {
            throw new InputException(
                Invariant($"{path}: the file says {stated} ohms and the plan {wanted}. ")
                + "Use --reference renormalise if that is true, "
                + "or --reference as-is if the analyser only labelled it so");
        }

        // Renormalising mixes all parameters, and would turn one that was never measured into plausible figures.
        if (UnmeasuredParameters(network).FirstOrDefault() is { } empty)
        {
            throw new InputException(
                $"{path}: {empty} is zero throughout, so it was not measured and the file cannot be renormalised");
        }

        return network.Renormalised(wanted);
    }

    private static IEnumerable<string> UnmeasuredParameters(Network network) =>
        from output in Enumerable.Range(0, network.Ports)
        from input in Enumerable.Range(0, network.Ports)
        where Array.TrueForAll(network[output, input], Loss.IsZero)
        select $"S{output + 1}{input + 1}";
}
