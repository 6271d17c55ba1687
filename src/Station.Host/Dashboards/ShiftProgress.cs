using Station.Host.Configuration;
using Station.Results.Analyses;
using Station.Results.Queries;
using Station.Sequences.Records;

namespace Station.Host.Dashboards;

/// <summary>How good units stand against the part of a target that is due.</summary>
internal enum Pace
{
    NoTarget,
    OnTarget,

    /// <summary>By no more than a quarter of an hour's work, as between two loads of a fixture.</summary>
    JustBehind,
    Behind,
}

/// <summary>The units of a shift or of one of its hours, as they stand at some moment.</summary>
/// <param name="Good">Those of the units whose last verdict is a pass.</param>
/// <param name="Target">For the whole period, over which it is spread evenly.</param>
internal sealed record Output(Period Period, long Units, long Good, double? Target, DateTime At)
{
    private const double HoursJustBehind = 0.25;

    public bool HasBegun => At >= Period.From;

    public bool HasEnded => At >= Period.To;

    /// <summary>The whole units that the target asks for by now.</summary>
    public long? Due => (long?)(Target * Math.Clamp((At - Period.From) / (Period.To - Period.From), 0, 1));

    public Pace Pace => (Due - Good) switch
    {
        null => Pace.NoTarget,
        <= 0 => Pace.OnTarget,
        var lack when lack <= Target * HoursJustBehind / (Period.To - Period.From).TotalHours => Pace.JustBehind,
        _ => Pace.Behind,
    };
}

/// <summary>The running shift, counted as the yield page counts it.</summary>
/// <param name="Hours">By the clock, so the first and the last may be short.</param>
/// <param name="LastTestAt">Null if there was none in this shift or the one before.</param>
internal sealed record ShiftProgress(
    string Name, Output Whole, IReadOnlyList<Output> Hours, YieldReport Yield, Output LastShift, DateTime? LastTestAt)
{
    public static ShiftProgress Read(Analysis analysis, ShiftCalendar shifts, DateTime now)
    {
        static Selection Of(Period period) => new(new ResultFilter(FromUtc: period.From, ToUtc: period.To));
        Output OutputOf(WorkedShift shift, Tally tally) =>
            new(shift.Period, tally.Units, tally.FinalPasses, shift.Target, now);

        var shift = shifts.ShiftAt(now);
        var before = shifts.ShiftAt(shift.Period.From.AddTicks(-1));
        var report = analysis.Yield(Of(shift.Period), shifts.Zone);
        var lastTests = analysis.Tests(Of(before.Period with { To = shift.Period.To }), skip: 0, take: 1).Records;
        return new ShiftProgress(
            shift.Name,
            OutputOf(shift, report.Total),
            [.. HoursOf(shift.Period, shifts).Select(hour => OutputIn(hour, shift, report.Trend, now))],
            report,
            OutputOf(before, analysis.Yield(Of(before.Period), shifts.Zone).Total),
            lastTests is [UnitRecord last] ? last.EndedAt : null);
    }

    private static IEnumerable<Period> HoursOf(Period shift, ShiftCalendar shifts)
    {
        var pastTheHour = shifts.ToLocal(shift.From).Ticks % TimeSpan.TicksPerHour;
        for (var hour = shift.From.AddTicks(-pastTheHour); hour < shift.To; hour = hour.AddHours(1))
        {
            var end = hour.AddHours(1);
            yield return new Period(hour > shift.From ? hour : shift.From, end < shift.To ? end : shift.To);
        }
    }

    /// <summary>Over a day or less, each point of a trend lies within one hour of the clock.</summary>
    private static Output OutputIn(Period hour, WorkedShift shift, IEnumerable<TrendPoint> trend, DateTime now)
    {
        var points = trend.Where(point => point.Period.From < hour.To && point.Period.To > hour.From).ToList();
        return new Output(
            hour,
            points.Sum(point => point.Tally.Units),
            points.Sum(point => point.Tally.FinalPasses),
            shift.Target * (hour.To - hour.From).TotalMinutes / (shift.Period.To - shift.Period.From).TotalMinutes,
            now);
    }
}
