using Station.Sequences.Prompts;
using Station.Sequences.Steps;
using static System.FormattableString;

namespace Station.Sequences.Methods.Live;

/// <summary>The rows that a take lists, and those of their values that the operator types.</summary>
internal sealed class Typing(Take take, IReadOnlyList<Demand> demands, StepContext context, CancellationToken cancel)
{
    /// <summary>Those that some limit judges, in the order in which they are taken.</summary>
    public static IEnumerable<(double Hertz, double ListedHertz, int Repeat)> RowsOf(IReadOnlyList<Demand> demands) =>
        from listed in demands[0].Take.Listed
        from offset in demands[0].Take.OffsetsHertz
        where demands.Any(demand => demand.Judges(listed) && demand.Judges(listed + offset))
        from repeat in Enumerable.Range(1, demands[0].Take.Repeats)
        select (listed + offset, listed, repeat);

    /// <summary>Such as "out.471.25MHz.2", for the names of a step's raw readings.</summary>
    public string NameOf(Sample sample, int repeat = 1) =>
        string.Join('.', [.. sample.Place.Values, Invariant($"{sample.Hertz / 1e6}MHz")])
        + (take.Repeats > 1 ? $".{repeat}" : "");

    /// <summary>For a take with no transducer.</summary>
    public async Task<List<Sample>> TakeAllAsync()
    {
        var samples = new List<Sample>();
        foreach (var place in take.Places)
        {
            foreach (var (hertz, listed, repeat) in RowsOf(demands))
            {
                samples.Add(new Sample(place, hertz, listed));
                await AskAsync(samples[^1], repeat);
            }
        }

        return samples;
    }

    public async Task AskAsync(Sample sample, int repeat)
    {
        var wanted = demands.Where(demand => demand.Judges(sample.Hertz))
            .SelectMany(demand => demand.TypedColumns.Select(column => (Column: column, demand.Step)))
            .DistinctBy(each => each.Column);
        foreach (var (column, step) in wanted)
        {
            var entry = take.TypedColumns[column] with { AtMHz = sample.Hertz / 1e6 };
            var what = step.Formula.Columns.Count == 1 ? step.Title : Limits.Wording.Title(column.Split('_')[0], []);
            var instruction = take.Transducer is null ? take.Instruction : null;
            var answer = await context.AskAsync(LivePrompts.Type(what, entry, sample.Place, instruction), cancel);
            sample.Typed[column] = context.Readings[$"typed.{NameOf(sample, repeat)}.{column}"] = answer.Value!.Value;
        }
    }
}
