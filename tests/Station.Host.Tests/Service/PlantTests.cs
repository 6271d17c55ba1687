using System.Net;
using System.Net.Sockets;

namespace Station.Host.Tests.Service;

[Collection(nameof(Served))]
public sealed class PlantTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Without_a_PostgreSQL_destination_each_plant_page_says_what_to_set()
    {
        await using var served = await Served.StartAsync(scratch.Setup());

        foreach (var page in (string[])["/plant", "/plant/measurement", "/plant/unit?serial=TV-1"])
        {
            Assert.Contains("destinations/example-postgres.yaml", await served.Api.Http.GetStringAsync(page, Cancel));
        }
    }

    /// <summary>Behind these pages in one queue, the scan would be taken only when most of them had given up.</summary>
    [Fact]
    public async Task Pages_that_wait_for_a_silent_database_hold_up_no_scan()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var connection = $"Host=127.0.0.1; Port={((IPEndPoint)silent.LocalEndpoint).Port}; Username=station";
        scratch.DeliverTo("plant", $"postgres: {{ connection: \"{connection}\" }}\nallowSimulated: true");
        await using var served = await Served.StartAsync(scratch.Setup());
        using var leaving = new CancellationTokenSource();
        var pages = Enumerable.Range(0, 40).Select(_ => served.Api.Http.GetAsync("/plant", leaving.Token)).ToList();
        await UntilAsync(silent.Pending);

        await served.Api.ScanAsync("TV-1");

        Assert.InRange(pages.Count(page => page.IsCompleted), 0, 20);
        await leaving.CancelAsync();
    }
}
