using Station.Fixtures.Tables;
using Station.Sequences.Methods.Readings;

namespace Station.Sequences.Methods.Live;

/// <summary>What one step wants of one take: where its columns come from, and how near a level is to failing.</summary>
internal sealed class Demand
{
    /// <summary>What a dead receiver would read.</summary>
    private const double SilenceDbm = -200;

    public Demand(ReadingsStep step, Take take, bool isOfEachReading)
    {
        (Step, Take, IsOfEachReading) = (step, take, isOfEachReading);
        var open = step.Columns.Where(column => !column.IsOptional && !Gives(column)).Distinct().ToList();
        var level = take.Transducer is null ? null : open.Find(column => column.IsNumber && IsReadable(column.Name));
        if (open.Find(column => column != level) is { } lacking)
        {
            var key = lacking.IsNumber ? "columns" : "places";
            throw take.Source.Error($"nothing here gives the column {lacking.Name}; add it to \"{key}\"");
        }

        if (take.Transducer is not null && level is null)
        {
            throw take.Source.Error("the formula has no column that is left for the analyser to read");
        }

        Level = level;
        Detector = take.Noise is null ? level?.Detector ?? take.Detector : Detector.Average;
        PeakColumn = step.Columns.FirstOrDefault(column => column is { IsOptional: true, Detector: Detector.Peak });
        if (take is { Scan: not null } && Detector != Detector.Peak && (take.IsSearched || PeakColumn is null))
        {
            throw take.Source.Error(
                "a scan takes this detector only with no search, for an upper limit on a column named after it");
        }
    }

    public ReadingsStep Step { get; }

    public Take Take { get; }

    /// <summary>False where the step judges differences between readings.</summary>
    public bool IsOfEachReading { get; }

    /// <summary>The column that the analyser fills. Null where all is typed.</summary>
    public Column? Level { get; }

    public Detector Detector { get; }

    /// <summary>Where a peak reading may stand in for that detector's, and so prove a pass.</summary>
    public Column? PeakColumn { get; }

    public IEnumerable<string> TypedColumns => Step.Formula.Columns.Where(Take.TypedColumns.ContainsKey);

    /// <summary>Whether hearing nothing would pass, so that the floor must be proved.</summary>
    public bool IsOneSided => IsOfEachReading && Level is not null && ValueInSilence is var value
        && !Step.Limits.Any(band => band.Limit.Margin(value) < 0);

    private double ValueInSilence =>
        ValueOf(column => column != Level!.Name ? 1 : Take.Noise is null ? SilenceDbm : -SilenceDbm);

    /// <summary>dBµV is across the transducer's own impedance, whatever the analyser's is.</summary>
    public static double Dbuv(double dbm, double ohms) => dbm + 90 + (10 * Math.Log10(ohms));

    public bool Judges(double hertz) => Step.Limits.Any(band => band.Holds(hertz));

    /// <summary>The figure in a column of numbers other than the analyser's.</summary>
    public double CellOf(Sample sample, string column) => Take.KnownColumns.TryGetValue(column, out var known)
        ? known switch
        {
            Known.Factor => sample.Transducer!.Factor!.At(sample.Hertz),
            Known.Fed => sample.FedDbuv,
            _ => sample.ListedHertz / 1e6,
        }
        : column == Column.Frequency.Name ? sample.Hertz / 1e6 : sample.Typed[column];

    /// <summary>A level at the analyser, as it stands in the analyser's column.</summary>
    public double LevelOf(Sample sample, double dbm)
    {
        var atTransducer = dbm + sample.Transducer!.LossDb(sample.Hertz);
        return Level!.Name.Split('_')[^1] switch
        {
            "db" => sample.CarrierDbm - dbm,
            "dbuv" => Dbuv(atTransducer, sample.Transducer.Ohms),
            "dbpw" => atTransducer + 90,
            _ => atTransducer,
        };
    }

    /// <summary>How far inside its limits the row would lie with this level. Negative fails.</summary>
    public double Margin(Sample sample, double dbm)
    {
        var value = ValueOf(column => column == Level!.Name ? LevelOf(sample, dbm) : CellOf(sample, column));
        return Step.Limits.Where(band => band.Holds(sample.Hertz))
            .Select(band => band.At(sample.Hertz).Margin(value))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
    }

    /// <summary>The reading by its own detector, or else the peak.</summary>
    public double Best(Sample.ByDetector levels) => levels[Detector] ?? levels[Detector.Peak]!.Value;

    private double ValueOf(Func<string, double> cell) => Step.Formula.Of([.. Step.Formula.Columns.Select(cell)]);

    private bool IsReadable(string column) => Step.Formula.Columns.Contains(column)
        && (column.Split('_')[^1], Take.Noise) is ("db", not null) or ("dbuv" or "dbpw" or "dbm", null);

    public bool Gives(Column column) => column.IsNumber
        ? column.Name == Column.Frequency.Name
            || Take.KnownColumns.ContainsKey(column.Name)
            || (Take.TypedColumns.ContainsKey(column.Name) && Step.Formula.Columns.Contains(column.Name))
        : Step.Where?.Column == column.Name || Take.Places.All(place => place.ContainsKey(column.Name));
}
