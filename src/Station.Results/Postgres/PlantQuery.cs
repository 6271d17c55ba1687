using Dapper;
using Npgsql;
using Station.Results.Analyses;
using Station.Results.Formats;
using Station.Results.Statistics;
using Station.Sequences.Records;

namespace Station.Results.Postgres;

/// <summary>
/// Adds up a selection within one snapshot: its whole hours from their summaries, and from the records themselves the
/// ends of its periods and the hours whose summary is out of date.
/// </summary>
internal sealed class PlantQuery(NpgsqlConnection db, Selection selection, CancellationToken cancel)
{
    /// <summary>With more than these to read, it is quicker to have them summarised first.</summary>
    private const int MostNewRecords = 20_000;
    private const int MostStaleHours = 100;

    private const string WholeHours = """
        unnest(@wholeFrom, @wholeTo) AS whole (since, until) ON hour >= whole.since AND hour < whole.until
        """;

    private readonly DynamicParameters values = new();

    public async Task<PlantReport> ReadAsync()
    {
        await AskAsync<int>("SET LOCAL jit = off; SET LOCAL work_mem = '32MB'; SELECT 1");
        var (mark, newest) = (await AskAsync<(long, long)>("""
            SELECT number, (SELECT coalesce(max(number), 0) FROM stationtest.record_rows) FROM stationtest.summary_mark
            """)).Single();
        if (newest - mark > MostNewRecords)
        {
            return PlantReport.Awaiting(hours: null);
        }

        var (whole, ends) = Cut(Periods());
        Give(new { mark, newest, plan = selection.Filter.Plan, stage = selection.Filter.OneStage });
        Give(new { selection.Filter.WorkOrder });
        GivePeriods("whole", whole);
        var stale = await AskAsync<(DateTime Hour, string Station)>($"""
            SELECT hour, station
            FROM (TABLE stationtest.stale_hours UNION SELECT * FROM stationtest.hours_changed(@mark, @newest)) AS stale
            JOIN {WholeHours}
            """);

        // The running hour is stale at every station, however many they are, and is not summarised until it ends.
        if (stale.Count > MostStaleHours && stale.DistinctBy(each => each.Hour).Count() > 2)
        {
            return PlantReport.Awaiting(stale.DistinctBy(each => each.Hour).Count());
        }

        GivePeriods("live", [.. stale.Select(each => new Period(each.Hour, each.Hour.AddHours(1))), .. ends]);

        // The ends are read for every station, which null stands for.
        string?[] liveStation = [.. stale.Select(each => each.Station), .. new string?[ends.Count]];
        Give(new { liveStation });
        return await AddUpAsync();
    }

    /// <summary>Divides periods into whole hours of UTC, and the ends that are left over.</summary>
    private static (List<Period> Whole, List<Period> Ends) Cut(IEnumerable<Period> periods)
    {
        static DateTime HourOf(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerHour));

        var (whole, ends) = (new List<Period>(), new List<Period>());
        foreach (var period in periods)
        {
            var (first, last) = (HourOf(period.From.AddHours(1).AddTicks(-1)), HourOf(period.To));
            whole.Add(new Period(first, last));
            ends.AddRange(first < last ? [period with { To = first }, period with { From = last }] : [period]);
        }

        return (whole, ends.FindAll(end => end.From < end.To));
    }

    /// <param name="kind">"counts" or "values".</param>
    private static string Selected(string kind) => $"""
        FROM (SELECT kept.* FROM stationtest.hour_{kind} AS kept JOIN {WholeHours}
              WHERE NOT EXISTS (SELECT FROM unnest(@liveStation, @liveFrom) AS live (station, hour)
                                WHERE (live.station, live.hour) = (kept.station, kept.hour))
              UNION ALL
              SELECT fresh.* FROM unnest(@liveStation, @liveFrom, @liveTo) AS live (station, since, until),
                                  stationtest.{kind}_between(live.station, live.since, live.until) AS fresh) AS hours
        WHERE (@plan::text IS NULL OR plan = @plan) AND (@stage::text IS NULL OR stage = @stage)
          AND (@WorkOrder::text IS NULL OR work_order = @WorkOrder)
        """;

    private IEnumerable<Period> Periods()
    {
        var from = selection.Filter.FromUtc ?? DateTime.UnixEpoch;
        var to = selection.Filter.ToUtc ?? DateTime.UnixEpoch.AddYears(5000);
        return (selection.Periods ?? [new Period(from, to)])
            .Select(each => new Period(each.From > from ? each.From : from, each.To < to ? each.To : to));
    }

    private async Task<PlantReport> AddUpAsync()
    {
        var counts = await AskAsync<CountRow>($"""
            SELECT plan, stage, simulated, station, sum(tests)::bigint AS tests, sum(errors)::bigint AS errors,
                   sum(repeated_errors)::bigint AS repeatedErrors,
                   sum(aborted)::bigint AS aborted, sum(units)::bigint AS units,
                   sum(first_passes)::bigint AS firstPasses, sum(final_passes)::bigint AS finalPasses,
                   sum(retested)::bigint AS retested,
                   sum(paced_units) * 3600 / nullif(sum(working_seconds), 0) AS unitsPerHour,
                   max(last_ended_at) AS lastEndedAt, max(last_number) AS lastNumber
            {Selected("counts")}
            GROUP BY plan, stage, simulated, station
            """);
        var readings = await AskAsync<ValueRow>($"""
            SELECT plan, stage, simulated, station, name,
                   sum(bounds)::bigint AS bounds, sum(outside)::bigint AS outside,
                   stationtest.pooled(of_values) AS ofValues, stationtest.pooled(of_margins) AS ofMargins,
                   max(last_number) AS lastNumber
            {Selected("values")}
            GROUP BY plan, stage, simulated, station, name
            """);

        // The summaries lack the titles and limits, and whether a record without a stage was that of one.
        var series = readings.GroupBy(row => (row.Scope, row.Name)).ToList();
        var numbers = counts.Select(row => row.LastNumber)
            .Concat(series.Select(rows => rows.Max(row => row.LastNumber)));
        Give(new { numbers = numbers.Distinct().ToArray() });
        var records = (await AskAsync<(long Number, bool HasStages, string Measurements)>("""
                SELECT number, record->'stages' IS NOT NULL, coalesce(record->>'measurements', '[]')
                FROM stationtest.record_rows WHERE number = ANY (@numbers)
                """))
            .ToDictionary(
                row => row.Number, row => (row.HasStages, StationJson.Read<List<Measurement>>(row.Measurements)));

        var isPartial = counts.ToLookup(
            row => row.Stage is null && records.GetValueOrDefault(row.LastNumber).HasStages);
        var groups = isPartial[false].GroupBy(row => row.Scope).Select(stations => new PlantGroup(
            stations.Key,
            [.. stations.Select(row => row.Yield).OrderBy(each => each.Station, PlantReport.ByName)],
            [.. SeriesOf(stations, series.Where(rows => rows.Key.Scope == stations.Key), records)]));
        return PlantReport.Of(groups, partial: isPartial[true].Select(row => row.Station));
    }

    /// <summary>In the order of their plan.</summary>
    private static IEnumerable<PlantSeries> SeriesOf(
        IEnumerable<CountRow> stations,
        IEnumerable<IEnumerable<ValueRow>> readings,
        Dictionary<long, (bool HasStages, List<Measurement> Measurements)> records) =>
        from rows in readings
        let last = rows.MaxBy(row => row.LastNumber)!
        let latest = records.GetValueOrDefault(last.LastNumber).Measurements ?? []
        let place = latest.FindIndex(each => each.Name == last.Name)
        let series = new Series(last.Plan, place >= 0 ? latest[place] : last.Untitled)
        orderby place, last.Name
        select new PlantSeries(
            series,
            [
                .. rows.IntersectBy(stations.Select(row => row.Station), row => row.Station)
                    .OrderBy(row => row.Station, PlantReport.ByName)
                    .Select(row => row.ValuesOf(series)),
            ]);

    private void Give(object more) => values.AddDynamicParams(more);

    private void GivePeriods(string name, List<Period> periods)
    {
        values.Add($"{name}From", periods.Select(each => DateTime.SpecifyKind(each.From, DateTimeKind.Utc)).ToArray());
        values.Add($"{name}To", periods.Select(each => DateTime.SpecifyKind(each.To, DateTimeKind.Utc)).ToArray());
    }

    private async Task<List<T>> AskAsync<T>(string sql) =>
        [.. await db.QueryAsync<T>(new CommandDefinition(sql, values, cancellationToken: cancel))];

    private sealed record CountRow(
        string Plan,
        string? Stage,
        bool Simulated,
        string Station,
        long Tests,
        long Errors,
        long RepeatedErrors,
        long Aborted,
        long Units,
        long FirstPasses,
        long FinalPasses,
        long Retested,
        double? UnitsPerHour,
        DateTime LastEndedAt,
        long LastNumber)
    {
        public PlantScope Scope => new(Plan, Stage, Simulated);

        public StationYield Yield => new(
            Station,
            Tally.Of((Tests, Errors, RepeatedErrors, Aborted), (Units, FirstPasses, FinalPasses, Retested)),
            UnitsPerHour,
            LastEndedAt);
    }

    /// <summary>Npgsql declares every array as <see cref="Array"/>, and Dapper goes by that.</summary>
    private sealed record ValueRow(
        string Plan,
        string? Stage,
        bool Simulated,
        string Station,
        string Name,
        long Bounds,
        long Outside,
        Array OfValues,
        Array OfMargins,
        long LastNumber)
    {
        public PlantScope Scope => new(Plan, Stage, Simulated);

        /// <summary>Stands in for the measurement where its record has been deleted.</summary>
        public Measurement Untitled => new() { Name = Name, Quantity = Name, Ports = [], Unit = "" };

        public StationValues ValuesOf(Series series)
        {
            var sums = (double[])(series.Name == Name ? OfValues : OfMargins);
            var inside = sums[0] > 0 ? Moments.Of((int)sums[0], sums[1] / sums[0], sums[2]) : default;
            return new StationValues(Station, Bounds, Outside) { Inside = inside };
        }
    }
}
