using System.Text.RegularExpressions;

namespace Station.Testing;

/// <summary>The real program, serving.</summary>
internal sealed record Service(Child Process, string Url, Api Api) : IDisposable
{
    public static Task<Service> StartAsync(Scratch scratch, params string[] args)
    {
        string[] folders = ["--config", scratch.Config, "--data", scratch.Data];
        return AwaitAsync(Child.Station(["serve", .. folders, "--urls", "http://127.0.0.1:0", .. args]));
    }

    public static async Task<Service> AwaitAsync(Child process)
    {
        var url = Regex.Match(await process.SaysAsync("Operator page"), @"http://\S+").Value;
        return new Service(process, url, new Api(url));
    }

    public void Dispose()
    {
        Api.Dispose();
        Process.Dispose();
    }
}
