using System.Net.Sockets;
using System.Text;

namespace Station.EndToEnd.Tests;

public sealed class SystemdTests
{
    [Fact]
    public async Task Service_is_ready_only_once_it_answers_and_stops_safely_with_its_log_written()
    {
        Outside.Require(OperatingSystem.IsLinux(), "Linux");
        using var scratch = new Scratch();
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(scratch["notify"]));
        async Task<string> AnyNoticeAsync()
        {
            var datagram = new byte[256];
            var length = await systemd.ReceiveAsync(datagram, Cancel).AsTask().WaitAsync(Patience, Cancel);
            return Encoding.UTF8.GetString(datagram, 0, length);
        }

        async Task<string> NoticeAsync() =>
            await AnyNoticeAsync() is not "WATCHDOG=1" and var notice ? notice : await NoticeAsync();

        var url = $"http://127.0.0.1:{Child.FreePort()}";
        Assert.Equal(1, (await Cli.RunAsync("health", "--url", url)).Status);
        using var api = new Api(url);
        using var station = new Child(Child.StationProgram, ["serve"], "/", new()
        {
            ["NOTIFY_SOCKET"] = scratch["notify"],
            ["WATCHDOG_USEC"] = "600000",
            ["STATION_CONFIG"] = scratch.Config,
            ["STATION_DATA_ROOT"] = scratch["state"],
            ["ASPNETCORE_URLS"] = url,
        });

        Assert.Equal("READY=1", await NoticeAsync());
        Assert.Equal("WATCHDOG=1", await AnyNoticeAsync());
        await api.ScanAsync("TV-1");
        Assert.Equal(0, (await Cli.RunAsync("health", "--url", url)).Status);
        station.Signal("TERM");

        Assert.Equal("STOPPING=1", await NoticeAsync());
        Assert.Equal(0, (await station.EndsAsync()).Status);
        var log = Directory.GetFiles(scratch["state/simulated/logs"]).Order().SelectMany(File.ReadLines).ToList();
        Assert.Matches("""^\d{4}-\S+Z INF Tested "TV-1" .*"aborted" "The station was shut down"$""", log[^2]);
        Assert.EndsWith("Stopped, with the bench \"safe\"", log[^1]);
    }
}
