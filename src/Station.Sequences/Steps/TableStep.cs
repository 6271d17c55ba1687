using Station.Fixtures.Tables;
using Station.Sequences.Limits;

namespace Station.Sequences.Steps;

/// <summary>A step that judges a table of readings, which were taken elsewhere than on a bench.</summary>
internal abstract record TableStep(string Name) : Step(Name, Wording.Title(Name, []))
{
    /// <summary>In the order in which they are best typed.</summary>
    public abstract IEnumerable<Column> Columns { get; }

    /// <summary>The bands in which it judges rows, if it goes by frequency.</summary>
    public virtual IReadOnlyList<BandLimit> Bands => [];

    /// <summary>The text that a row must have in a column to be one of this step's.</summary>
    public (string Column, string Text)? Where { get; protected init; }

    public sealed override bool RunsOnBench => false;

    public sealed override TableStep FromTable => this;

    /// <exception cref="Rf.Files.InputException">A row makes no sense.</exception>
    public abstract void Judge(Table table, TableReport report);

    public sealed override Task<StepResult> RunAsync(StepContext context, CancellationToken cancel) =>
        throw new InvalidOperationException("no bench admits a plan with saved readings");
}
