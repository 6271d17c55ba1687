using System.Security.Claims;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Station.Host.Access;
using Station.Host.Stations;
using Station.Results.Storage;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;

namespace Station.Host.Pages.Parts;

/// <summary>A page that follows the line. All state is the station's, so a reload loses none.</summary>
public abstract class LivePage : ComponentBase, IDisposable
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan BeatEvery = TimeSpan.FromMilliseconds(400);

    private readonly CancellationTokenSource closed = new();
    private ClaimsPrincipal user = new();

    [Inject]
    private protected RunningStation Running { get; set; } = null!;

    [Inject]
    private protected BackgroundProcedures BackgroundProcedures { get; set; } = null!;

    private protected LineView View { get; private set; } = null!;

    /// <summary>Changes with every frame. When it stands still, the browser covers the page.</summary>
    private protected long Beat { get; private set; }

    /// <summary>Why the last thing that was asked for was not done.</summary>
    private protected string? Refusal { get; set; }

    private protected string? By => user.Identity?.Name;

    private protected abstract Role Needs { get; }

    [Inject]
    private AccessControl AccessControl { get; set; } = null!;

    [Inject]
    private AuthenticationStateProvider Login { get; set; } = null!;

    [Inject]
    private NavigationManager Navigation { get; set; } = null!;

    public virtual void Dispose()
    {
        closed.Cancel();
        closed.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override async Task OnInitializedAsync()
    {
        Refresh();
        user = (await Login.GetAuthenticationStateAsync()).User;
        if (RendererInfo.IsInteractive)
        {
            _ = FollowAsync(closed.Token);
        }
    }

    /// <summary>Reads what the page shows besides the line's view.</summary>
    private protected virtual void ReadStore()
    {
    }

    private protected Task ConfirmAsync((Guid Owner, Guid Prompt) question) =>
        TryAsync(() => Running.Line.Answer(question.Owner, new Answer(Answer.Ok, Prompt: question.Prompt)));

    private protected Task TryAsync(Action work) => TryAsync(() =>
    {
        work();
        return Task.CompletedTask;
    });

    /// <summary>An open page makes no requests, so its login is checked here.</summary>
    private protected async Task TryAsync(Func<Task> work)
    {
        try
        {
            Refusal = null;
            await (AccessControl.Allows(user, Needs) ? work() : throw new RefusalException("Log in again"));
        }
        catch (Exception e) when (e is InputException or RefusalException or StoreException)
        {
            Refusal = e.Message;
        }

        Refresh();
    }

    private void Refresh()
    {
        View = Running.Line.View;
        Beat++;
        try
        {
            ReadStore();
        }
        catch (StoreException e)
        {
            Refusal = e.Message;
        }
    }

    private async Task FollowAsync(CancellationToken cancel)
    {
        const ConfigureAwaitOptions Quietly =
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext;
        while (!cancel.IsCancellationRequested)
        {
            if (!AccessControl.Allows(user, Needs))
            {
                Navigation.Refresh(forceReload: true);
                return;
            }

            var change = Running.Line.NextChange;
            Refresh();
            StateHasChanged();
            await Task.WhenAll(change.WaitAsync(BeatEvery, cancel), Task.Delay(FrameTime, cancel))
                .ConfigureAwait(Quietly);
        }
    }
}
