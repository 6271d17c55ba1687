using Station.Rf.Files;
using Station.Rf.Saved;
using static System.FormattableString;

namespace Station.Sequences.Methods.Networks;

/// <summary>Brings a unit's files to the plan's reference impedance, and never by guess.</summary>
internal sealed class PlanReference(double wantedOhms, ReferenceChoice? choice)
{
    public List<SweepFile> Apply(List<SweepFile> files)
    {
        var others = files.FindAll(IsAtAnother);
        var kept = files.Where(file => !IsAtAnother(file)).Select(file => file.Ohms is null
            ? file with { Notes = [.. file.Notes, Invariant($"no impedance is stated; taken as {wantedOhms} ohms")] }
            : file);

        // Files that each lack some traces may hold them all between them, as when the unit was turned round.
        var wholes = others.Where(IsWhole).Concat(others
            .Where(file => !IsWhole(file))
            .GroupBy(file => file.Ports.Contains(-1) ? file.Path : string.Join(',', file.Ports.Order()))
            .Select(same => Joined([.. same])));
        return [.. kept, .. wholes.Select(Renormalised)];
    }

    private bool IsAtAnother(SweepFile file)
    {
        if (file.Ohms is null && choice == ReferenceChoice.Renormalise)
        {
            throw new InputException(
                $"{file.Path}: the file states no impedance, so it cannot be renormalised; save it as Touchstone");
        }

        if (choice == ReferenceChoice.AsIs || (file.Ohms ?? []).All(ohms => Math.Abs(ohms - wantedOhms) < 1e-6))
        {
            return false;
        }

        var stated = string.Join(" and ", file.Ohms!.Distinct().Select(ohms => Invariant($"{ohms}")));
        return choice == ReferenceChoice.Renormalise
            ? true
            : throw new InputException(
                Invariant($"{file.Path}: the file says {stated} ohms and the plan {wantedOhms}. ")
                + "Use --reference renormalise if that is true, "
                + "or --reference as-is if the analyser only labelled it so");
    }

    private static bool IsWhole(SweepFile file) => Lack(file) is null;

    /// <summary>Renormalising mixes all parameters, and would make plausible figures of one never measured.</summary>
    private static string? Lack(SweepFile file)
    {
        var byPlace = file.Traces.ToDictionary(trace => trace.Place);
        var ports = Enumerable.Range(0, file.Ports.Length);
        return (from to in ports from source in ports select new SParameter(to, source))
            .Select(place => byPlace.GetValueOrDefault(place) switch
            {
                null => $"{place} is missing,",
                { IsFiller: true } => $"{place} is zero throughout or another filler, so it was not measured,",
                { IsUncorrected: true } => $"error correction was off for {place},",
                { HasPhase: false } => $"{place} has no phase,",
                _ => null,
            })
            .FirstOrDefault(lack => lack is not null);
    }

    private static SweepFile Joined(List<SweepFile> files)
    {
        var first = files[0];
        if (files.Count == 1 || files.Exists(file => file.Ports.Contains(-1)))
        {
            return first;
        }

        int InFirst(SweepFile file, int port) => Array.IndexOf(first.Ports, file.Ports[port]);
        List<HeldTrace> traces =
        [
            .. from file in files
               from trace in file.Traces
               where !trace.IsFiller
               select trace with { Place = new(InFirst(file, trace.Place.To), InFirst(file, trace.Place.From)) },
        ];
        var path = string.Join(" + ", files.Select(file => file.Path));
        if (traces.Count == 0 || traces.DistinctBy(trace => trace.Place).Count() < traces.Count)
        {
            throw new InputException(
                $"{path}: these cannot be renormalised together, because they do not hold each parameter once");
        }

        if (files.SelectMany(file => file.Ohms!).Distinct().Count() > 1)
        {
            throw new InputException($"{path}: these cannot be renormalised together, because their impedances differ");
        }

        string[] notes = [.. files.SelectMany(file => file.Notes).Distinct(), "joined into one matrix, to renormalise"];
        return first with { Path = path, Traces = traces, Notes = notes };
    }

    private SweepFile Renormalised(SweepFile file)
    {
        if (Lack(file) is { } lack)
        {
            var advice = file.Ports.Length == 2 ? "; with --pair, a file of the unit turned round completes it" : "";
            throw new InputException($"{file.Path}: {lack} and the file cannot be renormalised{advice}");
        }

        int[] ports = [.. Enumerable.Range(0, file.Ports.Length)];
        var ohms = Array.ConvertAll(ports, port => file.Ohms![Math.Min(port, file.Ohms.Count - 1)]);
        var network = file.Matrix(ports, ohms)?.Renormalised(wantedOhms) ?? throw new InputException(
            $"{file.Path}: the traces differ in their frequencies, so they cannot be renormalised");
        var traces = file.Traces.Select(trace => trace with { Values = network[trace.Place.To, trace.Place.From] });
        return file with { Traces = [.. traces] };
    }
}
