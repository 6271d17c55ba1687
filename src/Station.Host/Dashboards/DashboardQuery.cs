using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Station.Host.Configuration;
using Station.Results.Analyses;
using Station.Results.Formats;
using Station.Results.Queries;
using Station.Rf.Files;
using Station.Sequences.Records;

namespace Station.Host.Dashboards;

/// <summary>
/// What a page's address asks for. All of a view is in its address, so it can be bookmarked, sent on and exported.
/// </summary>
internal sealed class DashboardQuery(string queryString, ShiftCalendar shifts, DateTime now)
{
    public const string UsualPeriod = "24h";

    private const int MostDays = 3660;

    /// <summary>These go along from page to page. The other keys belong to one view.</summary>
    private static readonly string[] FilterKeys =
        ["period", "from", "to", "shift", "plan", "stage", "workOrder", "socket"];

    private readonly Dictionary<string, StringValues> given = QueryHelpers.ParseQuery(queryString);

    public static IReadOnlyList<(string Key, string Title)> Periods { get; } =
    [
        ("shift", "This shift"), ("last-shift", "Last shift"), ("today", "Today"), (UsualPeriod, "24 hours"),
        ("7d", "7 days"), ("30d", "30 days"), ("all", "All time"),
    ];

    public ShiftCalendar Shifts => shifts;

    public bool HasOwnTimes => (this["from"] ?? this["to"]) is not null;

    /// <summary>Whether the view is of fewer tests than the filter alone gives.</summary>
    public bool IsNarrowed => given.Keys.Except(FilterKeys).Except(["page"]).Any(key => this[key] is not null);

    /// <summary>A NUL is replaced, because PostgreSQL would refuse it and seem to be out of order.</summary>
    public string? this[string key] => given.GetValueOrDefault(key).LastOrDefault()?.Trim() is { Length: > 0 } text
        ? text.Replace('\0', '\uFFFD')
        : null;

    /// <exception cref="InputException">A value cannot be read.</exception>
    public Selection Selection()
    {
        // Whoever looks for a serial wants it from any time.
        var period = this["serial"] is null ? Period() : null;
        var outcome = Choice<Outcome>("outcome") is { } known ? StationJson.Word(known) : null;
        var filter = new ResultFilter(
            this["serial"], this["plan"], outcome, this["workOrder"], Number<int>("socket"), period?.From, period?.To);
        return new Selection(filter with { Stage = this["stage"] })
        {
            Periods = period is not null && this["shift"] is { } name ? PeriodsOf(name, period) : null,
            FirstVerdictsOnly = this["first"] is not null,
            RetestedOnly = this["retested"] is not null,
            Cause = this["cause"],
            Code = this["code"],
            Changed = Choice<Change>("change") is { } change ? new ChangedBy(Moves(), change) : null,
            Values = this["series"] is { } series
                ? new ValueRange(
                    series, Number<double>("low") ?? double.MinValue, Number<double>("high") ?? double.MaxValue)
                : null,
            FirstSequence = Number<long>("firstSequence") ?? 0,
            LastSequence = Number<long>("lastSequence") ?? long.MaxValue,
        };
    }

    /// <summary>The limits that keys such as "min.isolation.tv-dp.5-65" move. A guard band may be "U".</summary>
    public List<LimitMove> Moves() =>
    [
        .. given.Keys.Where(key => this[key] is not null)
            .Select(key => key.Split('.', 2))
            .Where(parts => parts is ["min" or "max" or "guard", _])
            .Select(parts => parts[1])
            .Distinct()
            .Select(MoveOf),
    ];

    /// <summary>The filter alone, with some of its values changed.</summary>
    public DashboardQuery With(params (string Key, object? Value)[] changes) => new(LinkTo("", changes), shifts, now);

    /// <summary>A second filter in the same address, whose keys have a prefix. Null where there is none.</summary>
    public DashboardQuery? Under(string prefix) => FilterKeys.Any(key => given.ContainsKey(prefix + key))
        ? With([.. FilterKeys.Select(key => (key, (object?)this[prefix + key]))])
        : null;

    /// <summary>The shift or the day before the filter's own, or else the same length of time before it.</summary>
    public Period PeriodBefore()
    {
        var (from, to) = Period();
        var start = (HasOwnTimes ? null : this["period"]) switch
        {
            "shift" or "last-shift" => shifts.StartOfShiftAt(from.AddTicks(-1)),
            "today" => shifts.ToUtc(shifts.ToLocal(from).Date.AddDays(-1)),
            _ => from - ((this["to"] is null && from < now ? now : to) - from),
        };
        return new Period(start, from);
    }

    public static (string Key, object? Value)[] Times(Period period) =>
        [("period", null), ("from", StationJson.Time(period.From)), ("to", StationJson.Time(period.To))];

    public T? Number<T>(string key)
        where T : struct, IParsable<T> => this[key] switch
        {
            null => null,
            var text when T.TryParse(text, CultureInfo.InvariantCulture, out var number) => number,
            var text => throw Unreadable(key, text),
        };

    public T? Choice<T>(string key)
        where T : struct, Enum => this[key] is { } text
            ? Enum.GetValues<T>().Cast<T?>().FirstOrDefault(each => StationJson.Word(each!) == text)
                ?? throw Unreadable(key, text)
            : null;

    /// <summary>A time of the address in the plant's time, as a form's field takes it.</summary>
    public string? FieldOf(string key) =>
        shifts.Parse(this[key]) is { } utc ? shifts.ToLocal(utc).ToString("s", CultureInfo.InvariantCulture) : null;

    /// <summary>Another page under the same filter.</summary>
    public string LinkTo(string page, params (string Key, object? Value)[] changes) => Link(page, FilterKeys, changes);

    public string LinkTo(Series series) => LinkTo("measurements/chart", ("plan", series.Plan), ("name", series.Name));

    /// <summary>A page of exactly this view.</summary>
    public string ViewAt(string page, params (string Key, object? Value)[] changes) => Link(page, given.Keys, changes);

    /// <summary>The part of a period that lies within the filter's own.</summary>
    public (string Key, object? Value)[] Within(Period part)
    {
        var whole = Period();
        var (from, to) = (part.From > whole.From ? part.From : whole.From, part.To < whole.To ? part.To : whole.To);
        return Times(new Period(from, to));
    }

    private static InputException Unreadable(string key, string text) => new($"The filter {key} cannot be {text}");

    private LimitMove MoveOf(string series)
    {
        // A comma is refused: read as the mark of thousands, it would make 35 of 3,5.
        double? Figure(string side, double least = -1e30) => this[$"{side}.{series}"] switch
        {
            null => null,
            var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var figure)
                && figure >= least
                && figure < 1e30 => figure,
            var text => throw new InputException($"A limit or a guard band cannot be {text}"),
        };

        var byUncertainty = this[$"guard.{series}"]?.ToUpperInvariant() is "U" or "UNCERTAINTY";
        return new LimitMove(series, Figure("min"), Figure("max"), byUncertainty ? null : Figure("guard", least: 0))
        {
            GuardsUncertainty = byUncertainty,
        };
    }

    private string Link(string page, IEnumerable<string> kept, (string Key, object? Value)[] changes)
    {
        var values = kept.ToDictionary(key => key, key => this[key]);
        foreach (var (key, value) in changes)
        {
            values[key] = value is Enum word ? StationJson.Word(word) : FormattableString.Invariant($"{value}");
        }

        return QueryHelpers.AddQueryString(page, values.Where(each => !string.IsNullOrEmpty(each.Value)));
    }

    private Period Period()
    {
        // Whatever is being stored while the page is made belongs to it.
        var (dawn, soon) = (now.AddDays(-MostDays), now.AddMinutes(1));
        if (HasOwnTimes)
        {
            var (from, to) = (Time("from") ?? dawn, Time("to") ?? soon);
            return from < to && (to - from).TotalDays <= 2 * MostDays
                ? new Period(from, to)
                : throw new InputException("The period must end after it begins, and within twenty years");
        }

        var shift = shifts.ShiftAt(now).Period;
        return (this["period"] ?? UsualPeriod) switch
        {
            "shift" => shift,
            "last-shift" => shifts.ShiftAt(shift.From.AddTicks(-1)).Period,
            "today" => new Period(shifts.ToUtc(shifts.ToLocal(now).Date), soon),
            UsualPeriod => new Period(now.AddDays(-1), soon),
            "7d" => new Period(now.AddDays(-7), soon),
            "30d" => new Period(now.AddDays(-30), soon),
            "all" => new Period(dawn, soon),
            var other => throw Unreadable("period", other),
        };
    }

    private List<Period> PeriodsOf(string name, Period period) => shifts.Shifts.Any(shift => shift.Name == name)
        ? [.. shifts.During(period).Where(shift => shift.Name == name).Select(shift => shift.Period)]
        : throw Unreadable("shift", name);

    private DateTime? Time(string key) =>
        this[key] is { } text ? shifts.Parse(text) ?? throw Unreadable(key, text) : null;
}
