using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Station.EndToEnd.Tests;

/// <summary>
/// The packages as a factory gets them, by the manual's own commands. .ci/run builds them into STATION_PACKAGES.
/// </summary>
[Trait("Needs", "Servers")]
public sealed class PackageTests : IDisposable
{
    private readonly string packages = Environment.GetEnvironmentVariable("STATION_PACKAGES") ?? "";
    private readonly Scratch scratch = new();

    public PackageTests()
    {
        Directory.Delete(scratch.Config, recursive: true);
        Directory.CreateDirectory(scratch["elsewhere"]);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Tool_installs_into_an_empty_folder_and_works_from_another()
    {
        await RunAsTheManualSaysAsync("dotnet");

        await ProveAsync(scratch["tools/station"]);
    }

    [Fact]
    public async Task Linux_build_installs_as_a_service_and_works_from_another_folder()
    {
        await RunAsTheManualSaysAsync("tar");
        Dictionary<string, string> underRoot = new() { ["DESTDIR"] = scratch["root"] };
        await RunAsync(scratch["station/config/service/install.sh"], [], underRoot);
        File.AppendAllText(scratch["root/etc/station/station.yaml"], "language: zh\n");
        await RunAsync(scratch["station/config/service/install.sh"], [], underRoot);
        Directory.Delete(scratch["station"], recursive: true);

        Assert.EndsWith("language: zh\n", File.ReadAllText(scratch["root/etc/station/station.yaml"]));
        await ProveAsync(scratch["root/opt/station/station"]);

        // It must find the program, so the unit is checked with its path moved under the test's folder.
        var unit = File.ReadAllText(scratch["root/etc/systemd/system/station.service"]);
        var moved = scratch.Write("station.service", unit.Replace("=/opt/", $"={scratch["root/opt"]}/"));
        var verified = await RunAsync(Outside.Program("systemd-analyze"), ["verify", moved]);
        Assert.DoesNotContain("station.service", verified.Errors);
    }

    [Fact]
    public void Windows_build_holds_its_program_pages_plans_and_script()
    {
        using var zip = ZipFile.OpenRead(Directory.GetFiles(Built("artifacts"), "*-win-x64.zip").Single());
        string[] needed =
        [
            "station.exe", "coreclr.dll", "e_sqlite3.dll", "wwwroot/scanner.js", "wwwroot/_framework/blazor.web.js",
            "Languages/zh.yaml", "config/plans/gdj094-tv.yaml", "config/service/install.ps1", "LICENSE",
        ];

        Assert.All(needed, name => Assert.True(zip.GetEntry($"station/{name}")?.Length > 0));
    }

    [Fact]
    public async Task Dockerfile_s_program_serves_and_is_healthy_as_a_user_other_than_root()
    {
        var (app, port) = (Built("app"), Child.FreePort());
        var dockerfile = File.ReadAllText(Path.Combine(Outside.Repository, "Dockerfile"));
        string ArrayOf(string instruction) => Regex.Match(dockerfile, $@"(?m)^{instruction} .*?(\[.*)").Groups[1].Value;
        string[] Words(string instruction) =>
        [
            .. JsonSerializer.Deserialize<string[]>(ArrayOf(instruction))!
                .Select(word => word == "/data" ? scratch.Data : word.Replace("/app/", $"{app}/"))
                .Select(word => Regex.Replace(word, @"//[\d.]+:5080", $"//127.0.0.1:{port}")),
        ];
        await RunAsync("sh", ["-c", $"chmod 755 '{scratch[""]}' && mkdir -m 777 '{scratch.Data}'"]);
        string[] asNobody = Environment.IsPrivilegedProcess
            ? ["--reuid=65534", "--regid=65534", "--clear-groups", "env", "HOME=/nonexistent"]
            : [];

        using var service = await Service.AwaitAsync(
            new Child("setpriv", [.. asNobody, .. Words("ENTRYPOINT"), .. Words("CMD")], "/"));

        Assert.DoesNotContain("Uid:\t0\t", File.ReadAllText($"/proc/{service.Process.Id}/status"));
        Assert.Equal("healthy", (await RunAsync("setpriv", [.. asNobody, .. Words("HEALTHCHECK")])).Output);
        await service.Api.AssertPageIsWholeAsync();
    }

    private string Built(string name)
    {
        Outside.Require(packages != "" && OperatingSystem.IsLinux(), "the packages that .ci/run builds");
        return Path.Combine(packages, name);
    }

    private async Task RunAsTheManualSaysAsync(string program)
    {
        Directory.CreateSymbolicLink(scratch["artifacts"], Built("artifacts"));
        await RunAsync(program, Manual.Commands("deployment.md").Single(each => each.Words[0] == program).Words[1..]);
    }

    private async Task ProveAsync(string station)
    {
        Task<Cli> StationAsync(params string[] args) => RunAsync(station, args, folder: "elsewhere");

        Assert.Matches(@"^\d+\.\d+\.\d+", (await StationAsync("--version")).Output);
        var record = (await StationAsync("run", "--serial", "TVDP-1", "--speed", "50", "--json")).Json.Single();
        Assert.Equal("pass", (string?)record["outcome"]);
        await StationAsync("init", "mine");
        await StationAsync("check", "--config", "mine");
        using var demo = await Service.AwaitAsync(
            new Child(station, ["--urls", "http://127.0.0.1:0"], scratch["elsewhere"]));
        await demo.Api.AssertPageIsWholeAsync();
    }

    private async Task<Cli> RunAsync(
        string program, string[] args, Dictionary<string, string>? environment = null, string folder = "")
    {
        using var child = new Child(program, args, scratch[folder], environment);
        var call = await child.EndsAsync();
        Assert.True(call.Status == 0, $"{program}: {call.Output}\n{call.Errors}");
        return call;
    }
}
