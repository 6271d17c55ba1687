using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Station.Results.Delivery;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Results.Tests.Delivery;

public sealed class SupervisedDeliveryTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly RecordingLog log = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Loop_outlives_store_trouble_and_logs_a_refusal_with_its_fields()
    {
        await using var mes = await TestMes.StartAsync();
        mes.Says(_ => (200, """{"result": "NG", "why": "no route"}"""));
        await using var station = await scratch.OpenAsync();
        var definition = DestinationDefinition.Read(scratch.Write("mes.yaml", mes.Destination()));
        await using var deliveries = Deliveries.Create(station.Data.Outbox, [definition], station.Line, log);
        var record = station.Send("A");
        station.Data.Database.Write(
            "CREATE TRIGGER broken BEFORE UPDATE ON outbox BEGIN SELECT RAISE(ABORT, 'disk trouble'); END");
        using var stopping = new CancellationTokenSource();
        var loop = Assert.Single(deliveries.Loops);
        Assert.Equal(("outbox.mes", false), (loop.Name, loop.IsVital));

        var running = loop.RunAsync(log, stopping.Token);

        await UntilAsync(() => loop.IsStale);
        Assert.Contains("disk trouble", deliveries.States().Single().Problem);
        Assert.Contains("SqliteException", Assert.Single(log.Entries, entry => entry.Level == LogLevel.Error).Text);
        station.Data.Database.Write("DROP TRIGGER broken");
        await UntilAsync(() => !loop.IsStale && deliveries.States() is [{ Parked: 1, Problem: null }]);
        var fields = log.Warnings[0].Fields;
        Assert.Equal(["mes", "A", $"{record.Id}"], [fields["Destination"], fields["Serial"], fields["Run"]]);
        Assert.Single(mes.Heard);
        await stopping.CancelAsync();
        await running;
    }

    [Fact]
    public async Task Exception_of_any_type_is_logged_whole_once_and_without_its_secret()
    {
        // The header's parser quotes the value that it refuses, before any request is made.
        await using var mes = await TestMes.StartAsync();
        var secret = scratch.Write("token", "s3cr3t");
        var file = scratch.Write(
            "mes.yaml", $"http:\n  url: {mes.Url}\n  headers:\n    Content-Type: ${{file:{secret}}}");
        var destinationLog = new DestinationLog(log, "mes");
        await using var destination = DestinationDefinition.Read(file).Open(destinationLog);
        var record = Records.Of("A", Outcome.Fail);

        var reply = await new RetryingSender(destination, Patience, destinationLog)
            .SendAsync(new OutboxEntry(1, 0, $"{record.Id}", "A", StationJson.Write(record)), Cancel);

        Assert.Contains("***", reply!.Text);
        Assert.Matches(@"(?s)System\.FormatException.*\*\*\*.*HttpCall", Assert.Single(log.Warnings).Text);
        Assert.Equal(3, log.Entries.Count);
        Assert.DoesNotContain(log.Entries, entry => entry.Text.Contains("s3cr3t"));
    }

    [Fact]
    public async Task CFX_state_loop_logs_a_broker_that_hangs_up_and_stays_sound()
    {
        using var broker = new TcpListener(IPAddress.Loopback, 0);
        broker.Start();
        await using var station = await scratch.OpenAsync();
        var file = scratch.Write(
            "bus.yaml", $"cfx: {{ broker: 'amqp://{broker.LocalEndpoint}', address: a, handle: h }}");
        await using var deliveries =
            Deliveries.Create(station.Data.Outbox, [DestinationDefinition.Read(file)], station.Line, log);
        Assert.Equal(["outbox.bus", "cfx-state.bus"], deliveries.Loops.Select(loop => loop.Name));
        using var stopping = new CancellationTokenSource();

        var running = deliveries.Loops[1].RunAsync(log, stopping.Token);
        (await broker.AcceptSocketAsync(Cancel)).Dispose();

        await UntilAsync(() => log.Warnings.Count > 0);
        Assert.Equal("bus", log.Warnings[0].Fields["Destination"]);
        Assert.False(running.IsCompleted || deliveries.Loops[1].IsStale);
        await stopping.CancelAsync();
        await running;
    }
}
