using Station.Fixtures.Reasons;
using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Live;

/// <summary>Puts what was taken on the bench into a table, which its step judges as it would a file.</summary>
internal sealed class LiveTable(ReadingsStep step, List<(Demand Demand, Sample Sample)> rows)
{
    /// <summary>The measurements that rows at these places and frequencies give, with no values yet.</summary>
    public List<Measurement> Declare()
    {
        var namesOnly = step with { Formula = new Formula(YamlValue.Given(step.Name, Column.Frequency.Name)) };
        return
        [
            .. from judged in Report(namesOnly, rows)?.Measurements ?? []
               let blank = BandOf(judged).Declare(step.Quantity, "", step.Source)
               select judged.Name == blank.Name ? blank : blank with { Name = judged.Name, Place = judged.Place },
        ];
    }

    /// <summary>Rows in doubt cannot fail a unit, and keep their band from passing.</summary>
    public List<Measurement> Judge(Dictionary<string, string> notes)
    {
        var byDoubt = rows.ToLookup(row => DoubtOf(row) is null);
        var report = Report(step, [.. byDoubt[true]]);
        foreach (var checklist in report?.Expected ?? [])
        {
            notes[$"{checklist.Of}.covered"] = string.Join(", ", checklist.Covered);
            notes[$"{checklist.Of}.missing"] = string.Join(", ", checklist.Missing.DefaultIfEmpty("none"));
        }

        var judged = report?.Measurements ?? [];
        return Declare().ConvertAll(blank =>
        {
            var band = BandOf(blank);
            var doubt = byDoubt[false].Where(row => band.Holds(row.Sample.Hertz)).Select(DoubtOf).FirstOrDefault();
            var found = judged.Find(each => each.Name == blank.Name);
            return found is not null && (doubt is null || found.Outcome == Outcome.Fail)
                ? Marked(found)
                : blank.Invalid(doubt ?? RecordReasons.NotMeasured(blank.Name));
        });
    }

    private static Reason? DoubtOf((Demand Demand, Sample Sample) row)
    {
        var (demand, sample) = row;
        var isInDoubt = sample.ChainErrorDb > 0
            && demand.Take.Noise is null
            && demand.IsOfEachReading
            && Math.Abs(demand.Margin(sample, demand.Best(sample.Dbm))) < sample.ChainErrorDb;
        return sample.Doubts?.GetValueOrDefault(demand)
            ?? (isInDoubt ? LiveReasons.ChainInDoubt(sample.Transducer!.Name, sample.Hertz) : null);
    }

    private static double CellOf((Demand Demand, Sample Sample) row, Column column)
    {
        var (demand, sample) = row;
        var isLevel = column.Name == demand.Level?.Name;
        if (!isLevel && column != demand.PeakColumn)
        {
            return demand.Gives(column) ? demand.CellOf(sample, column.Name) : double.NaN;
        }

        return (isLevel ? LessOwnNoise(demand, sample) : sample.Dbm[Detector.Peak]) is { } dbm
            ? demand.LevelOf(sample, dbm)
            : double.NaN;
    }

    /// <summary>A reading of noise holds the analyser's own, which is not the unit's.</summary>
    private static double? LessOwnNoise(Demand demand, Sample sample) =>
        (sample.Dbm[demand.Detector], sample.FloorDbm[demand.Detector]) switch
        {
            ({ } dbm, { } floor) when demand.Take.Noise is not null && dbm >= floor + Sample.AtFloorDb =>
                10 * Math.Log10(Math.Pow(10, dbm / 10) - Math.Pow(10, floor / 10)),
            var (dbm, _) => dbm,
        };

    private static TableReport? Report(ReadingsStep judge, List<(Demand Demand, Sample Sample)> some)
    {
        bool IsGiven(Column column) =>
            !column.IsOptional || some.Exists(row => row.Demand.Gives(column) || column == row.Demand.PeakColumn);
        string TextOf(Sample sample, string column) =>
            judge.Where is var (kind, text) && kind == column ? text : sample.Place.GetValueOrDefault(column, "");

        var columns = judge.Columns.DistinctBy(each => each.Name).Where(IsGiven).ToLookup(each => each.IsNumber);
        var table = new Table(
            judge.Title,
            lines: null,
            columns[true].ToDictionary(each => each.Name, each => some.ConvertAll(row => CellOf(row, each))),
            columns[false].ToDictionary(
                each => each.Name, each => some.ConvertAll(row => TextOf(row.Sample, each.Name))));
        return some.Count == 0 ? null : new TableReport(table, [judge]);
    }

    private BandLimit BandOf(Measurement measurement) => step.Limits.First(
        band => (band.FromHertz / 1e6, band.ToHertz / 1e6) == (measurement.FromMHz, measurement.ToMHz));

    private Measurement Marked(Measurement measurement)
    {
        var there = rows.FindAll(row => Math.Abs((row.Sample.Hertz / 1e6) - measurement.AtMHz ?? 1) < 1e-6);
        var isAtFloor = measurement.Outcome == Outcome.Pass && there.Count > 0 && there.TrueForAll(row =>
            row.Demand.IsOneSided
            && row.Demand.Best(row.Sample.Dbm) < row.Demand.Best(row.Sample.FloorDbm) + Sample.AtFloorDb);
        return measurement with
        {
            Typed = rows.Exists(row => row.Demand.TypedColumns.Any()),
            Bound = isAtFloor ? (measurement.Max is null ? Bound.Lower : Bound.Upper) : measurement.Bound,
        };
    }
}
