using System.Diagnostics;
using System.Net;

namespace Station.Benchmarks;

/// <summary>
/// The real service's resident memory, handles and threads over 10,000 units scanned through its API.
/// </summary>
internal static class Memory
{
    private const int Units = 10_000;

    public static async Task RunAsync()
    {
        using var scratch = new Scratch().Edit("station.yaml", "stopSocketAfter: 5", "stopSocketAfter: 1000");
        using var service = await Service.StartAsync(
            scratch, "--bench", "sim-gang", "--auto-operator", "--speed", "200");
        for (var unit = 1; unit <= Units; unit++)
        {
            var scan = new { code = $"TVDP-{unit}" };
            while ((await service.Api.PostAsync("/api/v1/scans", scan)).Status != HttpStatusCode.Accepted)
            {
                await Task.Delay(20);
            }

            if (unit % 1000 == 0)
            {
                await service.Api.Http.GetStringAsync("/metrics");
                using var process = Process.GetProcessById(service.Process.Id);
                Console.WriteLine(
                    $"{unit,6} units: {process.WorkingSet64 / 1e6:0} MB, peak {process.PeakWorkingSet64 / 1e6:0} MB, "
                    + $"{process.HandleCount} handles, {process.Threads.Count} threads");
            }
        }

        Console.WriteLine(await service.Api.Http.GetStringAsync("/api/v1/yield"));
    }
}
