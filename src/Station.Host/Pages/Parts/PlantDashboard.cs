using Microsoft.AspNetCore.Components;
using Station.Results.Postgres;

namespace Station.Host.Pages.Parts;

/// <summary>A dashboard that is made from the plant's database.</summary>
public abstract class PlantDashboard : DashboardPage
{
    private static readonly TimeSpan WaitForSummaries = TimeSpan.FromSeconds(3);

    /// <summary>Why the database could not be read.</summary>
    private protected string? Outage { get; private set; }

    private protected PlantReport? Report { get; private set; }

    /// <summary>One, or none where no destination is PostgreSQL.</summary>
    [Inject]
    private IEnumerable<PlantDatabase> Databases { get; set; } = [];

    [CascadingParameter]
    private HttpContext Http { get; set; } = null!;

    /// <summary>Names a group of stations in an address.</summary>
    private protected static string KeyOf(PlantScope scope) =>
        $"{scope.Plan}/{scope.Stage}{(scope.Simulated ? "/simulated" : null)}";

    protected override Task OnInitializedAsync() => TryAsync(async () =>
    {
        try
        {
            if (Databases.FirstOrDefault() is { } plant)
            {
                await LoadAsync(plant, Http.RequestAborted);
            }
        }
        catch (PlantDatabaseException e)
        {
            Outage = e.Message;
        }
        catch (OperationCanceledException) when (Http.RequestAborted.IsCancellationRequested)
        {
            // The reader has gone.
        }
    });

    private protected virtual async Task LoadAsync(PlantDatabase plant, CancellationToken cancel) =>
        Report = await plant.ReportAsync(Query.Selection(), WaitForSummaries, cancel);
}
