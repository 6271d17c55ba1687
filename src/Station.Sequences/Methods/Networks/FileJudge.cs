using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Rf.Touchstone;
using Station.Sequences.Plans;
using Station.Sequences.Records;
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

/// <param name="NotJudged">The plan's steps that a file cannot show.</param>
public sealed record FileVerdict(
    string File,
    string Plan,
    Outcome Outcome,
    string? Reason,
    IReadOnlyList<Measurement> Measurements,
    IReadOnlyList<string> NotJudged);

/// <summary>Judges saved sweeps by the same rules as live ones.</summary>
public sealed class FileJudge(Plan plan, ReferenceChoice? reference)
{
    /// <summary>Stands among a file's ports for one that the plan does not know.</summary>
    private const string UnusedPort = "-";

    /// <summary>Judges one unit, saved as one file or as several that each hold some of its ports.</summary>
    public FileVerdict Judge(params IReadOnlyList<SavedSweep> sweeps)
    {
        Measurement[] measurements = [];
        Verdict verdict;
        try
        {
            var traces = new Traces();
            foreach (var sweep in sweeps)
            {
                var (network, ports) = Read(sweep);
                traces.Add(network, ports);
            }

            measurements = [.. plan.Steps.OfType<NetworkStep>().SelectMany(step => step.Judge(traces))];
            verdict = measurements.Length > 0
                ? Verdict.Of(measurements)
                : Verdict.Error($"plan {plan.Id} has no limit that a sweep can show");
        }
        catch (InputException e)
        {
            verdict = new Verdict(Outcome.Error, e.Message);
        }

        return new FileVerdict(
            string.Join(" + ", sweeps.Select(sweep => sweep.Path)),
            plan.Id,
            verdict.Outcome,
            verdict.Reason,
            measurements,
            [.. plan.Steps.Where(step => step is not NetworkStep).Select(step => step.Name)]);
    }

    /// <summary>A whole unit from a file, with the plan's ports in the plan's order.</summary>
    public Network ReadUnit(SavedSweep sweep)
    {
        var (network, ports) = Read(sweep);
        var order = plan.Ports.Select((_, port) => Array.IndexOf(ports, port)).ToList();
        var missing = order.IndexOf(-1);
        if (missing >= 0)
        {
            throw new InputException(
                $"{sweep.Path}: --ports does not say which is the unit's port \"{plan.Ports[missing]}\"");
        }

        // The simulator would fill in what the file lacks, and the unit would pass on it.
        var unit = network.Select(order);
        var measurements = plan.Steps.OfType<NetworkStep>().SelectMany(step => step.Judge(new Traces(unit)));
        return measurements.FirstOrDefault(each => each.Outcome == Outcome.Error) is { } invalid
            ? throw new InputException($"{sweep.Path}: {invalid.Reason}")
            : unit;
    }

    private (Network Network, int[] Ports) Read(SavedSweep sweep)
    {
        var network = TouchstoneFile.Read(sweep.Path);
        var names = sweep.Ports ?? plan.Ports;
        if (names.Count != network.Ports)
        {
            throw new InputException(
                $"{sweep.Path}: the file has {network.Ports} ports, "
                + $"not the {names.Count} of {string.Join(",", names)}; "
                + $"name its ports with --ports, writing {UnusedPort} for any that is not the unit's");
        }

        var ports = names.Select(name => PortOf(name, sweep.Path)).ToArray();
        var twice = ports.Where(port => port >= 0).GroupBy(port => port).FirstOrDefault(same => same.Count() > 1);
        if (twice is not null)
        {
            throw new InputException($"{sweep.Path}: port \"{plan.Ports[twice.Key]}\" is named twice");
        }

        return (AtPlanReference(network, sweep.Path), ports);
    }

    private int PortOf(string name, string path)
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
