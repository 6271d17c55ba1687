namespace Station.Results.Analyses;

/// <summary>The values of one series after another, in one buffer, because a month's values are many.</summary>
internal sealed class SeriesValues(SelectedTests tests)
{
    private readonly double[] buffer = GC.AllocateUninitializedArray<double>(tests.Count);
    private int count;

    /// <summary>In production order, without the bounds.</summary>
    public ReadOnlySpan<double> Values => buffer.AsSpan(0, count);

    public int OnlyBounds { get; private set; }

    /// <summary>Those of the bounds that lay at the noise floor.</summary>
    public int AtFloor { get; private set; }

    public int Readings => count + OnlyBounds;

    /// <summary>Where most readings are bounds, the values are only the worst, and describe nothing.</summary>
    public bool AreMostlyValues => count > 0 && count >= OnlyBounds;

    /// <param name="series">Null for none.</param>
    /// <returns>The blocks that have it, with their cells.</returns>
    public List<(Block Block, Cells Cells)> Gather(Series? series)
    {
        (count, OnlyBounds, AtFloor) = (0, 0, 0);
        var cellsOf = series is null ? [] : tests.Cells(series.Plan, series.Name);
        var found = tests.Blocks.Where(block => cellsOf.ContainsKey(block.Number))
            .Select(block => (block, cells: cellsOf[block.Number]))
            .ToList();
        found.ForEach(each => Add(each.cells.Values, each.block.Places));
        return found;
    }

    private void Add(ReadOnlySpan<float> cells, ReadOnlySpan<int> places)
    {
        var (values, next) = (buffer, count);
        foreach (var place in places)
        {
            var value = cells[place];
            if (float.IsFinite(value))
            {
                values[next++] = value;
            }
            else if (!float.IsNaN(value))
            {
                OnlyBounds++;
                AtFloor += value == Block.LowerBound ? 1 : 0;
            }
        }

        count = next;
    }
}
