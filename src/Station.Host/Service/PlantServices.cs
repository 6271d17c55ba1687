using Station.Host.Hosting;
using Station.Results.Delivery;
using Station.Results.Postgres;

namespace Station.Host.Service;

internal static class PlantServices
{
    private static readonly TimeSpan SummariseEvery = TimeSpan.FromMinutes(5);

    /// <summary>
    /// The loop only starts the summaries. They may take minutes or fail, and neither is a trouble of this station.
    /// </summary>
    public static void AddPlantDatabase(this IServiceCollection services, DestinationDefinition destination)
    {
        services.AddSingleton(provider => destination.OpenPlantDatabase(provider.Get<ILogger<PlantDatabase>>()));
        services.AddLoop(provider => new("plant", SummariseEvery, stopping =>
        {
            _ = provider.Get<PlantDatabase>().SummariseAsync();
            return Task.CompletedTask;
        })
        {
            StaleAfter = SummariseEvery * 3,
        });
    }
}
