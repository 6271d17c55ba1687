using Station.Host.Configuration;
using Station.Results.Analyses;
using Station.Simulator.Units;
using static System.FormattableString;

namespace Station.Host.Demo;

/// <summary>One test of the demo's past, before it is measured and judged.</summary>
/// <param name="Seed">Of its unit and its noise.</param>
internal sealed record PastTest(string Serial, DateTime StartedAt, int Socket, string WorkOrder, int Seed)
{
    public int Attempt { get; init; } = 1;

    public Defect? Defect { get; init; }

    public bool IsOfBadBatch { get; init; }

    /// <summary>Whether the analyser's reply is garbled.</summary>
    public bool IsGarbled { get; init; }
}

/// <summary>
/// What happened in the week before the demo began: a lot each day, one of them a bad batch, and a socket whose
/// connector has been wearing out. It gives causes only. The outcomes come from the plan's limits.
/// </summary>
internal sealed class DemoWeek(ShiftCalendar shifts, DateTime now, int sockets)
{
    public const int WornSocket = 3;

    public static readonly TimeSpan Length = TimeSpan.FromDays(7);
    public static readonly TimeSpan TestTime = TimeSpan.FromSeconds(85);

    /// <summary>Still within the golden unit's tolerance of 0.3 dB, so that no verification has failed yet.</summary>
    private const double WornDb = 0.24;
    private const double WearDays = 4;

    private const double DefectRate = 0.025;
    private const double RepairRate = 0.7;
    private const double GarbleRate = 0.003;

    /// <summary>Tests between a failed unit and its return from repair.</summary>
    private const int RepairTests = 12;

    private static readonly TimeSpan Handover = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan MealBreak = TimeSpan.FromMinutes(30);

    /// <summary>The likelier ones stand more often.</summary>
    private static readonly Defect[] Defects =
    [
        Defect.ReturnLoss, Defect.ReturnLoss, Defect.ReturnLoss, Defect.ReturnLoss, Defect.Shielding, Defect.Shielding,
        Defect.InsertionLoss, Defect.Isolation,
    ];

    public string BadBatch => LotAt(shifts, now.AddDays(-2));

    /// <summary>A unit is numbered by the time at which it first came.</summary>
    public static string SerialAt(string prefix, DateTime utc) => Invariant($"{prefix}{utc:yyMMddHHmmss}");

    /// <summary>A shift works on the lot of the day on which it began.</summary>
    public static string LotAt(ShiftCalendar shifts, DateTime utc) =>
        Invariant($"WO-{shifts.ToLocal(shifts.StartOfShiftAt(utc)):yyMMdd}");

    /// <summary>The loss that wear has added to a socket's input connector.</summary>
    public double WearDb(int socket, DateTime utc) =>
        socket == WornSocket ? WornDb * Math.Clamp(1 - ((now - utc).TotalDays / WearDays), 0, 1) : 0;

    /// <summary>When the bench was verified after a moment: at the start of each shift.</summary>
    public IEnumerable<DateTime> VerificationsAfter(DateTime from) => shifts.During(new Period(from, now))
        .Select(shift => shift.Period.From + (Handover / 2))
        .Where(at => at > from && at < now - Handover);

    /// <summary>The tests that began after a moment and are over, oldest first.</summary>
    public IEnumerable<PastTest> TestsAfter(DateTime from, string serialPrefix) => shifts.During(new Period(from, now))
        .SelectMany(shift => TestsOf(shift.Period, serialPrefix))
        .Where(test => test.StartedAt > from && test.StartedAt + TestTime < now)
        .Where(test => test.Attempt == 1 || test.StartedAt > from.AddHours(1));

    private IEnumerable<PastTest> TestsOf(Period shift, string serialPrefix)
    {
        var random = new Random((int)(shift.From.Ticks / TimeSpan.TicksPerMinute));
        var (lot, mealAt) = (LotAt(shifts, shift.From), shift.From + ((shift.To - shift.From) / 2));
        var isBad = lot == BadBatch;
        var returning = new Dictionary<int, PastTest>();
        var at = shift.From + Handover;
        for (var number = 0; at + TestTime < shift.To; number++)
        {
            var socket = (number % sockets) + 1;
            var test = returning.Remove(number, out var again)
                ? again with { StartedAt = at, Socket = socket }
                : new PastTest(SerialAt(serialPrefix, at), at, socket, lot, random.Next())
                {
                    Defect = random.NextDouble() < DefectRate ? Defects[random.Next(Defects.Length)] : null,
                    IsOfBadBatch = isBad,
                    IsGarbled = random.NextDouble() < GarbleRate,
                };
            yield return test;

            if (test.IsGarbled)
            {
                returning.TryAdd(number + 2, test with { Attempt = test.Attempt + 1, IsGarbled = false });
            }
            else if (test.Defect is not null && random.NextDouble() < RepairRate)
            {
                returning.TryAdd(number + RepairTests, test with { Attempt = test.Attempt + 1, Defect = null });
            }

            var next = at.AddSeconds(random.Next(90, 150));
            at = at < mealAt && next >= mealAt ? next + MealBreak : next;
        }
    }
}
