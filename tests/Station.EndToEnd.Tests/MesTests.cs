using Microsoft.AspNetCore.Http;

namespace Station.EndToEnd.Tests;

public sealed class MesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Mes_option_posts_the_stored_record_with_its_id_as_the_key()
    {
        await using var mes = await TestMes.StartAsync();
        await scratch.Setup().PrepareDataAsync();
        using var service = await Service.StartAsync(scratch, "--auto-operator", "--speed", "100", "--mes", mes.Url);

        var record = await service.Api.TestAsync("TV-1");

        await UntilAsync(() => !mes.Heard.IsEmpty);
        var heard = mes.Heard.Single();
        Assert.Equal(((string?)record["id"], record.ToJsonString()), (heard.Key, heard.Json.ToJsonString()));
    }

    [Fact]
    public async Task Sign_in_page_of_the_proxy_in_http_proxy_is_no_acceptance_and_loopback_goes_past_it()
    {
        await using var mes = await TestMes.StartAsync();
        await using var proxy = await TestMes.StartAsync();
        proxy.Answer = (_, http) => http.Response.WriteAsync("<html><title>Sign in</title></html>");
        async Task<Cli> SendAsync(string name, string url)
        {
            scratch.DeliverTo(name, $"http: {{ url: '{url}' }}");
            using var station = new Child(
                Child.StationProgram,
                ["mes", "--send", "--destination", name, "--config", scratch.Config],
                environment: new() { ["http_proxy"] = proxy.Url, ["no_proxy"] = "", ["NO_PROXY"] = "" });
            return await station.EndsAsync();
        }

        // Only the proxy is connected to, so the name is never looked up.
        var (far, near) = (await SendAsync("far", "http://mes.test/results"), await SendAsync("near", mes.Url));

        Assert.Equal((2, 0), (far.Status, near.Status));
        Assert.Contains("a web page: Sign in", far.Output);
        Assert.Equal("http://mes.test/results", proxy.Heard.Single().Target);
        Assert.Single(mes.Heard);
    }

    [Fact]
    public async Task Through_kills_and_a_misbehaving_MES_every_record_arrives_in_order_under_one_key_or_is_parked()
    {
        await using var mes = await TestMes.StartAsync();
        var booked = mes.Misbehave(seed: 6);
        scratch.DeliverTo("mes", mes.Destination("timeout: 1 s"))
            .Edit("station.yaml", "maxAttempts: 3", "maxAttempts: 99")
            .Cut("plans/gdj094-tv.yaml", "- withstand:", "- insertion-loss:")
            .Cut("plans/gdj094-tv.yaml", "- shielding:", "the end");
        await scratch.Setup().PrepareDataAsync();
        for (var life = 0; life < 4; life++)
        {
            using var doomed = await Service.StartAsync(scratch, "--auto-operator", "--speed", "100");
            foreach (var serial in new[] { "TV-A", "TV-B", $"TV-NG{life}", "TV-A", $"TV-C{life}", "TV-B" })
            {
                await doomed.Api.TestAsync(serial);
            }

            await doomed.Api.ScanAsync("TV-A");
        }

        using var service = await Service.StartAsync(scratch);
        await UntilAsync(async () =>
            (int)(await service.Api.GetAsync("/api/v1/outbox"))["destinations"]![0]!["waiting"]! == 0);

        var results = await service.Api.GetAsync("/api/v1/results");
        var outbox = await service.Api.GetAsync("/api/v1/outbox");
        var stored = results["results"]!.AsArray().Select(record => (string)record!["id"]!);
        var parked = outbox["parked"]!.AsArray().Select(row => (string)row!["id"]!).ToList();
        Assert.Equal(4, parked.Count);
        Assert.Equal(stored.Order(), booked.Select(request => request.Key).Distinct().Concat(parked).Order());
        Assert.All(mes.Heard, request => Assert.Equal((string?)request.Json["id"], request.Key));
        Assert.True(booked.Count > stored.Count() - parked.Count, "some acknowledgements must have been lost");
        var sequencesBySerial = booked.GroupBy(request => request.Serial, request => (int)request.Json["sequence"]!);
        Assert.All(sequencesBySerial, sequences => Assert.Equal(sequences.Order(), sequences));
    }
}
