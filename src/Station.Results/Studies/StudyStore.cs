using Station.Results.Analyses;
using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Results.Statistics;
using Station.Sequences.Records;
using Station.Sequences.Studies;

namespace Station.Results.Studies;

/// <summary>A gauge study's result for one measurement.</summary>
/// <param name="Readings">By part, appraiser and trial.</param>
/// <param name="ByRanges">The same by averages and ranges, where that method's tables reach.</param>
public sealed record GaugeResult(Series Series, double[][][] Readings, GaugeAnova Anova, GaugeSigmas? ByRanges);

/// <param name="LeftOut">Measurements of which some reading was only a bound.</param>
public sealed record StudyReport(GaugeStudy Study, IReadOnlyList<GaugeResult> Results, IReadOnlyList<Series> LeftOut);

/// <summary>Stores gauge studies, and analyses them from the records of their runs.</summary>
public sealed class StudyStore
{
    private readonly Database database;

    internal StudyStore(Database database) => this.database = database;

    public void Save(GaugeStudy study) => database.WriteAudited(
        "gauge study",
        study.Design.Plan,
        study.By,
        "INSERT INTO studies (id, json) VALUES (@id, @json)",
        new { id = study.Id.ToString(), json = StationJson.Write(study) });

    /// <summary>The latest studies, newest first.</summary>
    public IReadOnlyList<GaugeStudy> Latest(int limit) => database
        .Query<string>("SELECT json FROM studies ORDER BY number DESC LIMIT @limit", new { limit })
        .ConvertAll(StationJson.Read<GaugeStudy>);

    public StudyReport? Report(Guid id) =>
        Read<GaugeStudy>("SELECT json FROM studies WHERE id = @id", id) is { } study ? Analyse(study) : null;

    private static T[][][] Each<TFrom, T>(TFrom[][][] cube, Converter<TFrom, T> convert) =>
        Array.ConvertAll(cube, part => Array.ConvertAll(part, cell => Array.ConvertAll(cell, convert)));

    private StudyReport Analyse(GaugeStudy study)
    {
        var runs = Each(study.Runs, run => Read<UnitRecord>("SELECT json FROM reference_records WHERE id = @id", run)!);
        var (results, leftOut) = (new List<GaugeResult>(), new List<Series>());
        foreach (var series in runs[0][0][0].Measurements.Select(each => new Series(study.Design.Plan, each)))
        {
            var readings = Each(runs, run => ValueIn(run, series));
            if (readings.Any(part => part.Any(cell => cell.Any(double.IsNaN))))
            {
                leftOut.Add(series);
            }
            else
            {
                results.Add(new GaugeResult(series, readings, GaugeAnova.Of(readings), GaugeRanges.Of(readings)));
            }
        }

        return new StudyReport(study, results, leftOut);
    }

    private static double ValueIn(UnitRecord run, Series series) =>
        run.Measurements.FirstOrDefault(each => each.Name == series.Latest.Name) is { Bound: null } reading
            ? (series with { Latest = reading }).Value ?? double.NaN
            : double.NaN;

    private T? Read<T>(string sql, Guid id) =>
        database.Query<string>(sql, new { id = id.ToString() }).Select(StationJson.Read<T>).FirstOrDefault();
}
