using System.Text.RegularExpressions;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Rf.Saved;
using static System.FormattableString;

namespace Station.Fixtures.Benches;

/// <summary>
/// A loss or a gain as an analyser or a maker saved it. The file's sign and its words must agree with what the bench
/// file asks for, because a loss taken for a gain would shift every reading by twice its size.
/// </summary>
internal static partial class SavedDecibels
{
    /// <summary>Noise and ripple take a short cable's loss this far below zero.</summary>
    private const double RippleDb = 0.2;

    /// <returns>The figures at rising frequencies. A loss is positive.</returns>
    public static (double[] Hertz, double[] Db) Read(SavedFile file, DbKind wanted)
    {
        var trace = TraceOf(file);
        var (values, said) = (trace.Values, KindOf(file, trace));
        var db = (wanted, said) switch
        {
            (DbKind.Factor, DbKind.Factor) => values,
            (DbKind.Factor, null) when !IsRatio(file, trace) => values,
            (DbKind.Factor, _) => throw Error(file, "an antenna factor is needed here, not a loss or a gain"),
            (_, DbKind.Factor) => throw Error(file, "an antenna factor is neither a loss nor a gain"),
            (DbKind.Gain, _) => Gains(file, trace, values, said),
            _ => Losses(file, trace, values, said),
        };

        // A frequency repeats where two segments of a sweep meet.
        var rows = trace.Hertz.Zip(db).GroupBy(row => Math.Round(row.First, 3), row => row.Second).ToList();
        return rows.Count > 1
            ? ([.. rows.Select(row => row.Key)], [.. rows.Select(row => row.Average())])
            : throw Error(file, "a table needs two frequencies or more");
    }

    private static SavedTrace TraceOf(SavedFile file)
    {
        var named = file.Traces.Any(trace => trace.Parameter is not null);
        var through = file.Traces
            .Where(trace => named ? trace.Parameter is { IsReflection: false } : trace.Unit is null or "dB" or "dB/m")
            .Where(trace => !Reflection().IsMatch(trace.Name))
            .ToList();
        var isTwoPort = through.TrueForAll(trace => trace.Parameter is { To: < 2, From: < 2 });
        var chosen = through.Count > 1 && isTwoPort ? through.FindAll(trace => trace.Parameter?.From == 0) : through;
        if (chosen is not [var only])
        {
            var held = string.Join(", ", file.Traces.Take(9).Select(each => each.Name));
            throw Error(file, $"one transmission in dB is needed, such as S21, and the file holds {held}");
        }

        var lost = Array.FindIndex(only.Values, db => !(Math.Abs(db) < 190));
        var problem = only switch
        {
            _ when file.Objection is not null => file.Objection,
            { IsUncorrected: true } => $"the file says that error correction was off for {only.Name}",
            _ when lost >= 0 => $"{only.Name} has no reading at {Megahertz(only.Hertz[lost])}",
            { Ratios: { } ratios } when Filler.Fills(ratios) => $"{only.Name} is a filler, so it was not measured",
            _ => null,
        };
        return problem is null ? only : throw Error(file, problem);
    }

    private static double[] Losses(SavedFile file, SavedTrace trace, double[] values, DbKind? said)
    {
        var isMostlyPositive = values.Sum() > 0;
        var isRatio = IsRatio(file, trace) || GainWord().IsMatch(trace.Name);
        if (said == DbKind.Gain && !isRatio)
        {
            throw Error(file, "a loss is needed here, and the file's title says that it holds a gain");
        }

        var isPositive = isMostlyPositive && (said == DbKind.Loss || !isRatio);
        var losses = Array.ConvertAll(values, value => isPositive ? value : -value);
        var least = losses.Min();
        return least >= -RippleDb
            ? Array.ConvertAll(losses, loss => Math.Max(loss, 0))
            : throw Error(file, Invariant($"a loss is needed here, and {trace.Name} shows a gain of {-least:0.##} dB ")
                + $"at {Megahertz(trace.Hertz[Array.IndexOf(losses, least)])}");
    }

    /// <summary>An amplifier may well show a loss at the ends of a wide sweep.</summary>
    private static double[] Gains(SavedFile file, SavedTrace trace, double[] values, DbKind? said) =>
        said != DbKind.Loss && values.Count(value => value > RippleDb) > values.Length / 2
            ? values
            : throw Error(file, $"a gain is needed here, and {trace.Name} is a loss");

    /// <summary>Whether an analyser measured it, so that a loss is negative.</summary>
    private static bool IsRatio(SavedFile file, SavedTrace trace) =>
        file.Title is null || trace.Parameter is not null || trace.Ratios is not null;

    /// <summary>The column's own name counts first, and for a plain column then the text above it.</summary>
    private static DbKind? KindOf(SavedFile file, SavedTrace trace) =>
        KindIn(trace.Name) ?? (IsRatio(file, trace) ? null : KindIn(file.Title!));

    private static DbKind? KindIn(string words) =>
        AntennaFactor().IsMatch(words) ? DbKind.Factor
        : SavedTrace.NamesLoss(words) ? DbKind.Loss
        : GainWord().IsMatch(words) || Amplifier().IsMatch(words) ? DbKind.Gain
        : null;

    private static string Megahertz(double hertz) => Invariant($"{hertz / 1e6:0.######} MHz");

    private static InputException Error(SavedFile file, string cause) => new($"{file.Path}: {cause}");

    [GeneratedRegex(
        @"antenna[\W_]*(?:(?:correction[\W_]*)?factor|unit\W+dB)|(?<![a-z])AF(?![a-z])|dB ?(?:/ ?m\b|\(1/m)|天线[系因]",
        RegexOptions.IgnoreCase)]
    private static partial Regex AntennaFactor();

    [GeneratedRegex("(?<![a-z])gain|增益", RegexOptions.IgnoreCase)]
    private static partial Regex GainWord();

    [GeneratedRegex("amplifier|preamp|(?<![a-z])LNA(?![a-z])|放大", RegexOptions.IgnoreCase)]
    private static partial Regex Amplifier();

    [GeneratedRegex("return|reflect|swr|反射|回波", RegexOptions.IgnoreCase)]
    private static partial Regex Reflection();
}
