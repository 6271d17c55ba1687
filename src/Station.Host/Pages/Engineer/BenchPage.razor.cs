using Microsoft.AspNetCore.Components;
using Station.Fixtures.Benches;
using Station.Host.Configuration;
using Station.Host.Operating;
using Station.Host.Stations;
using Station.Results.Storage;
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

    [Inject]
    private BenchDefinition Bench { get; set; } = null!;

    [Inject]
    private ShiftCalendar Shifts { get; set; } = null!;

    [Inject]
    private PlantClock Clock { get; set; } = null!;

    [Inject]
    private Upkeep Upkeep { get; set; } = null!;

    [Inject]
    private Overrides Overrides { get; set; } = null!;

    [Inject]
    private Outbox Outbox { get; set; } = null!;

    [Inject]
    private StoreMonitor Store { get; set; } = null!;

    [Inject]
    private Notices Notices { get; set; } = null!;

    private protected override void ReadStore()
    {
        holds = Overrides.Holds();
        parked = Outbox.Parked(RowsShown);
        wear = [.. PartWear.Of(Overrides, Bench).Take(PartsShown)];
    }

    private Task CalibrateAsync(int? socket) => TryAsync(() => Procedures.Calibrate(socket, By));

    private Task VerifyAsync() => TryAsync(() =>
    {
        Procedures.Verify(learns, By);
        learns = false;
    });

    private Task ClearAsync(int socket) => TryAsync(() =>
    {
        Overrides.ClearSocket(View.Bench, socket, By);
        Upkeep.Refresh();
    });

    private Task ReleaseAsync(string unit) => TryAsync(() =>
        serial = Overrides.Release(unit, By) ? "" : throw OperatingReasons.NeverTested(unit).AsInputError());

    private Task ResendAsync(Parked row) => TryAsync(() => Overrides.Resend(row.Serial, row.Destination, By));

    private Task ReplaceAsync(string part) => TryAsync(() => Overrides.ReplacePart(View.Bench, part, By));
}
