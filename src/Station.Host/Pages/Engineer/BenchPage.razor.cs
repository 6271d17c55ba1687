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
    private IReadOnlyList<FailedSample> failedSamples = [];
    private string serial = "";
    private string scrap = "";
    private string scrapReason = "";
    private string otherPart = "";
    private string? scrapped;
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
    private Samples Samples { get; set; } = null!;

    [Inject]
    private Scrapping Scrapping { get; set; } = null!;

    [Inject]
    private LineSettings Settings { get; set; } = null!;

    [Inject]
    private Outbox Outbox { get; set; } = null!;

    [Inject]
    private StoreMonitor Store { get; set; } = null!;

    [Inject]
    private Notices Notices { get; set; } = null!;

    private protected override void ReadStore()
    {
        holds = Overrides.Holds();
        failedSamples = Samples.Failed();
        parked = Outbox.Parked(RowsShown);
        wear = PartWear.Of(Overrides, Bench);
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

    private Task ScrapAsync() => TryAsync(() =>
    {
        scrapped = null;
        var record = Scrapping.Enter(scrap.Trim(), scrapReason, By, Settings.Software)
            ?? throw OperatingReasons.NeverTested(scrap).AsInputError();
        (scrapped, scrap, scrapReason) = (record.Serial, "", "");
    });

    private Task ResetAsync(FailedSample failed) => TryAsync(() => Samples.Reset(failed.Plan, failed.Step, By));

    private Task ResendAsync(Parked row) => TryAsync(() => Overrides.Resend(row.Serial, row.Destination, By));

    private Task ReplaceAsync(string part) => TryAsync(() =>
    {
        Overrides.ReplacePart(View.Bench, part, By);
        otherPart = "";
    });
}
