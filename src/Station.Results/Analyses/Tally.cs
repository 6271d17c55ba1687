using System.Runtime.CompilerServices;
using Station.Results.Statistics;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>What became of a unit after its first verdict.</summary>
/// <param name="Retested">False where it was only scrapped.</param>
internal readonly record struct Fate(bool Passed, bool Retested);

/// <summary>The fates of the units that have more than one verdict. They must be asked for in sequence order.</summary>
/// <param name="packed">In order: four times each first verdict's sequence, with the fate in the low bits.</param>
internal sealed class Fates(List<long> packed)
{
    private int next;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Fate? Of(long sequence)
    {
        while (next < packed.Count && packed[next] >> 2 < sequence)
        {
            next++;
        }

        return next < packed.Count && packed[next] >> 2 == sequence
            ? new Fate(Passed: (packed[next] & 2) != 0, Retested: (packed[next] & 1) != 0)
            : null;
    }
}

/// <summary>
/// Counts tests and units. A unit is a serial under one plan. It is counted with its first pass or fail, and its last
/// verdict decides final yield, so a retest never counts as a first pass. A tally is of one stage's verdicts, or of
/// those that speak for a whole unit.
/// </summary>
public sealed class Tally
{
    private long retries;
    private long errorsOfRetries;

    public long Tests { get; private set; }

    public long Errors { get; private set; }

    public long Aborted { get; private set; }

    public long Units { get; private set; }

    public long FirstPasses { get; private set; }

    public long FinalPasses { get; private set; }

    public long Retested { get; private set; }

    public double? FirstPassYield => Share(FirstPasses, Units);

    public double? FinalYield => Share(FinalPasses, Units);

    public double? RetestRate => Share(Retested, Units);

    /// <summary>Errors as a share of tests and not of units, because an error says nothing about the unit.</summary>
    public double? ErrorRate => Share(Errors, Tests);

    /// <summary>
    /// Leaves out each test that follows an error of its unit, so that trying again does not count twice.
    /// </summary>
    internal Share FreshErrors => new(Errors - errorsOfRetries, Tests - retries);

    /// <summary>From counts that were made elsewhere, as by a database.</summary>
    /// <param name="tests">Repeated errors are those of a unit that has had one before.</param>
    internal static Tally Of(
        (long All, long Errors, long RepeatedErrors, long Aborted) tests,
        (long All, long FirstPasses, long FinalPasses, long Retested) units)
    {
        var tally = new Tally { retries = tests.RepeatedErrors };
        (tally.Tests, tally.Errors, tally.errorsOfRetries, tally.Aborted) = tests;
        (tally.Units, tally.FirstPasses, tally.FinalPasses, tally.Retested) = units;
        return tally;
    }

    /// <param name="fate">Null where the unit has only one verdict.</param>
    internal void Count(in TestRow row, bool isFirstVerdict, Fate? fate)
    {
        Tests++;
        Errors += row.Outcome == Outcome.Error ? 1 : 0;
        Aborted += row.Outcome == Outcome.Aborted ? 1 : 0;
        if (row.Has(Marks.AfterError))
        {
            retries++;
            errorsOfRetries += row.Outcome == Outcome.Error ? 1 : 0;
        }

        if (isFirstVerdict)
        {
            var passed = row.Outcome == Outcome.Pass;
            Units++;
            FirstPasses += passed ? 1 : 0;
            FinalPasses += fate?.Passed ?? passed ? 1 : 0;
            Retested += fate is { Retested: true } ? 1 : 0;
        }
    }

    private static double? Share(long part, long whole) => whole > 0 ? (double)part / whole : null;
}
