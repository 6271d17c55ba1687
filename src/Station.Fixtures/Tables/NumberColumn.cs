using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>Gathers one column of numbers, in the column's own unit.</summary>
/// <param name="ohms">The impedance at which a power gives a voltage, unless the heading states its own.</param>
internal sealed class NumberColumn(Column column, Field[] fields, NumberCells reader, double? ohms)
{
    private readonly Dictionary<(int Place, string Unit), Conversion> conversions = [];

    public Column Column => column;

    public Detector? Detector { get; } = column.Detector;

    public IReadOnlyList<Field> Fields => fields;

    public List<double> Values { get; } = [];

    public IEnumerable<string> Notes =>
    [
        .. conversions.Values.Select(each => each.Note).OfType<string>().Distinct(),
        .. IsOfDetectors ? [$"{column.Name} is the highest of {Headings}"] : Array.Empty<string>(),
    ];

    private string Headings => string.Join(", ", fields.Select(each => $"\"{each.Heading.Text}\""));

    /// <summary>Whether the plan leaves the detector open, and the table has a column for each.</summary>
    private bool IsOfDetectors => column.IsAnyLevel && fields[0].Heading.Detector is not null;

    /// <param name="named">The detector that the row names, if it names one.</param>
    public bool IsIn(Row row, Detector? named) => Array.Exists(fields, field => Holds(field, row, named));

    /// <param name="isSpare">Whether an optional cell can change nothing in this row, and so need not be sound.</param>
    public void Add(Row row, Detector? named, bool isSpare)
    {
        var value = double.NaN;
        foreach (var field in fields)
        {
            var isIdle = column.IsOptional
                && (isSpare || (Detector is null && !NumberCells.IsNumber(row[field.Place])));
            if (!isIdle && Holds(field, row, named))
            {
                value = double.MaxNumber(value, Read(field, row));
            }
        }

        Values.Add(double.IsNaN(value) && Detector is null && !column.IsOptional
            ? throw reader.Error(row.Line, $"{column.Name} has no value in this row")
            : value);
    }

    /// <summary>How reports mark a detector that was not read at a frequency.</summary>
    private static bool IsNotRead(object cell) =>
        Row.IsDash(cell) || (cell is string text && text.Trim().ToUpperInvariant() is "N/A" or "NA" or "N.A.");

    private bool Holds(Field field, Row row, Detector? named) =>
        !Row.IsBlankCell(row[field.Place])
        && !((Detector is not null || IsOfDetectors) && IsNotRead(row[field.Place]))
        && (Detector is null || (field.Heading.Detector ?? named) == Detector);

    private double Read(Field field, Row row)
    {
        var (figure, unit) = reader.Read(row[field.Place], column, field.Unit, row.Line);
        if (!conversions.TryGetValue((field.Place, unit), out var conversion))
        {
            conversions[(field.Place, unit)] = conversion = Units.Into(column, unit, field.Heading.Ohms ?? ohms)
                ?? throw reader.Error(row.Line, Units.WhyNot(column, unit));
        }

        return conversion.Apply(figure);
    }
}
