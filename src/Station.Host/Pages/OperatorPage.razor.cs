using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;

namespace Station.Host.Pages;

/// <summary>
/// Shows the line as it stands and passes on what the operator does. All state is the station's, so a reload loses
/// none.
/// </summary>
public sealed partial class OperatorPage
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(50);

    private readonly CancellationTokenSource closed = new();
    private DotNetObjectReference<OperatorPage>? self;
    private LineView view = null!;
    private SampleSerials samples = null!;
    private string? refusal;

    [Inject]
    private RunningStation Running { get; set; } = null!;

    [Inject]
    private IJSRuntime Script { get; set; } = null!;

    /// <summary>Called by the page's script with each whole scan.</summary>
    [JSInvokable]
    public async Task ScannedAsync(string code)
    {
        try
        {
            await Running.AdmitAsync(new Scan(code), CancellationToken.None);
            refusal = null;
        }
        catch (Exception e) when (e is InputException or RefusalException or StoreException)
        {
            refusal = e.Message;
        }

        StateHasChanged();
    }

    public void Dispose()
    {
        closed.Cancel();
        closed.Dispose();
        self?.Dispose();
    }

    protected override void OnInitialized() => (view, samples) = (Running.Line.View, new SampleSerials(Running));

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (firstRender)
        {
            _ = FollowAsync(closed.Token);
            await Script.InvokeVoidAsync("station.listen", self = DotNetObjectReference.Create(this));
        }
    }

    private async Task FollowAsync(CancellationToken cancel)
    {
        while (!cancel.IsCancellationRequested)
        {
            var change = Running.Line.NextChange;
            view = Running.Line.View;
            StateHasChanged();
            await Task.WhenAll(change.WaitAsync(cancel), Task.Delay(FrameTime, cancel)).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }
    }

    private void StopAll() => Running.Line.StopAll("Stopped by the operator");

    private async Task VerifyAsync()
    {
        try
        {
            refusal = null;
            await Running.Line.Upkeep.VerifyAsync(learn: false, by: null, CancellationToken.None);
        }
        catch (Exception e) when (e is RefusalException or StoreException or OperationCanceledException)
        {
            refusal = e is OperationCanceledException ? "The verification was stopped" : e.Message;
        }
    }

    /// <summary>Each question has a bar of its own, and instructions with the same words share one.</summary>
    private static string BarOf(Prompt prompt) => prompt.Answers.Count > 0 ? prompt.Id.ToString() : prompt.Text;

    private string? SerialOf(Guid owner) => view.Runs.FirstOrDefault(run => run.Id == owner)?.Serial;
}
