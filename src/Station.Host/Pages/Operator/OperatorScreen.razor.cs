using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Station.Fixtures.Reasons;
using Station.Host.Configuration;
using Station.Host.Demo;
using Station.Host.Operating;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Results.Queries;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;

namespace Station.Host.Pages.Operator;

/// <summary>Shows the line as it stands, and passes what is scanned on to the <see cref="OperatorInput"/>.</summary>
public sealed partial class OperatorScreen
{
    private const int SuspectsNamed = 10;

    private readonly Chime chime = new();
    private IReadOnlyDictionary<Outcome, long> counts = new Dictionary<Outcome, long>();
    private DotNetObjectReference<OperatorScreen>? self;
    private SampleSerials? samples;
    private DemoFeeder? feeder;

    private protected override Role Needs => Role.Operator;

    [Inject]
    private OperatorInput Input { get; set; } = null!;

    [Inject]
    private Notices Notices { get; set; } = null!;

    [Inject]
    private StoreMonitor Store { get; set; } = null!;

    [Inject]
    private ResultQueries Records { get; set; } = null!;

    [Inject]
    private ShiftCalendar Shifts { get; set; } = null!;

    [Inject]
    private PlantClock Clock { get; set; } = null!;

    [Inject]
    private IEnumerable<SampleSerials> Samples { get; set; } = null!;

    [Inject]
    private IEnumerable<DemoFeeder> Feeders { get; set; } = null!;

    [Inject]
    private IJSRuntime Script { get; set; } = null!;

    /// <summary>The oldest open question, which is the only one shown.</summary>
    private Prompt? Question => View.OpenPrompts().FirstOrDefault(each => each.Prompt.Answers.Count > 0).Prompt;

    private bool AwaitsDefect => Question is { } question && question.Id == Input.AwaitsDefect;

    /// <summary>A few banks of one socket each stand side by side.</summary>
    private bool HasBanksOfOne =>
        View.Sockets.Count is > 1 and <= 4 && View.Sockets.CountBy(socket => socket.Bank).All(bank => bank.Value == 1);

    /// <summary>A test that ended before its unit was in a socket has no tile to say so.</summary>
    private Reason? UnloadedReason => Input.LastRun?.View is { Socket: null, ReasonDetail: { } reason } run
        ? OperatingReasons.NotTested(run.Serial, reason)
        : null;

    /// <summary>Called by the page's script with each whole scan, and the question that it showed then.</summary>
    [JSInvokable]
    public async Task ScannedAsync(string code, Guid? question)
    {
        var isTaken = false;
        await TryAsync(async () => isTaken = await Input.TakeAsync(code, question, By));
        if (isTaken || Refusal is not null)
        {
            chime.Ring(isTaken ? "taken" : "refused");
        }

        StateHasChanged();
    }

    /// <summary>Called by the page's script with a value that a person has typed.</summary>
    [JSInvokable]
    public async Task TypedAsync(string value, Guid? question)
    {
        await TryAsync(() => Input.TakeValue(value, question));
        chime.Ring(Refusal is null ? "taken" : "refused");
        StateHasChanged();
    }

    public override void Dispose()
    {
        self?.Dispose();
        base.Dispose();
    }

    protected override void OnInitialized() => (samples, feeder) = (Samples.FirstOrDefault(), Feeders.FirstOrDefault());

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender)
        {
            await Script.InvokeVoidAsync("scanner.deliverTo", self = DotNetObjectReference.Create(this));
        }
    }

    private protected override void OnView()
    {
        feeder?.Watch();
        if (chime.Hear(View))
        {
            Refusal = null;
        }
    }

    private protected override void ReadStore() => counts = Records.OutcomesSince(Shifts.StartOfShiftAt(Clock.Now));

    private Task TestSampleAsync(string serial)
    {
        samples!.MoveOn();
        return ScannedAsync(serial, question: null);
    }

    private bool IsWanted(SocketView socket) => View.OpenPrompts().Any(each =>
        each.Prompt.Sockets.Contains(socket.Number)
        && (each.Prompt.Kind is PromptKind.Load or PromptKind.Unload || each.Prompt == Question));
}
