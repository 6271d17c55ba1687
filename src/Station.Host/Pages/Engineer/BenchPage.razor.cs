using Station.Host.Configuration;
using Station.Host.Stations;
using Station.Results.Storage;
using Station.Rf.Files;
using Station.Sequences.Lines;

namespace Station.Host.Pages.Engineer;

/// <summary>The bench's state, and the procedures and overrides that change it.</summary>
public sealed partial class BenchPage
{
    private const int RowsShown = 50;
    private const int PartsShown = 5;

    private IReadOnlyList<Hold> holds = [];
    private IReadOnlyList<Parked> parked = [];
    private IReadOnlyList<PartWear> wear = [];
    private string serial = "";
    private bool learns;

    private protected override Role Needs => Role.Engineer;

    private ShiftCalendar Shifts => Running.Setup.Settings.Shifts;

    private Upkeep Upkeep => Running.Line.Upkeep;

    private Overrides Overrides => Running.Data.Overrides;

    private protected override void ReadStore()
    {
        holds = Overrides.Holds();
        parked = Running.Data.Outbox.Parked(RowsShown);
        wear = [.. PartWear.Of(Running.Data, Running.Setup.Bench).Take(PartsShown)];
    }

    private Task CalibrateAsync(int? socket) => TryAsync(() => BackgroundProcedures.Calibrate(socket, By));

    private Task VerifyAsync() => TryAsync(() =>
    {
        BackgroundProcedures.Verify(learns, By);
        learns = false;
    });

    private Task ClearAsync(int socket) => TryAsync(() =>
    {
        Overrides.ClearSocket(View.Bench, socket, By);
        Upkeep.Refresh();
    });

    private Task ReleaseAsync(string unit) => TryAsync(() =>
        serial = Overrides.Release(unit, By) ? "" : throw new InputException($"{unit} has never been tested here"));

    private Task ResendAsync(Parked row) => TryAsync(() => Overrides.Resend(row.Serial, row.Destination, By));

    private Task ReplaceAsync(string part) => TryAsync(() => Overrides.ReplacePart(View.Bench, part, By));
}
