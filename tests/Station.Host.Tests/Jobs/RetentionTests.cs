using Station.Rf.Networks;
using Station.Sequences.Records;

namespace Station.Host.Tests.Jobs;

[Collection(nameof(Served))]
public sealed class RetentionTests
{
    [Fact]
    public async Task Old_traces_are_pruned_unless_their_record_is_undelivered_and_a_low_disk_warns()
    {
        await using var mes = await TestMes.StartAsync();
        mes.Says(request => request.Serial switch
        {
            "WAITING" => (500, ""),
            "PARKED" => (400, ""),
            _ => (200, """{"result": "OK"}"""),
        });
        using var scratch = new Scratch()
            .Edit("station.yaml", "# retention: { traceDays: 90,", "retention: { traceDays: 30,")
            .Edit("station.yaml", "warnUnderGigabytes: 10", "warnUnderGigabytes: 1000000")
            .DeliverTo("mes", mes.Destination());
        var stored = new List<UnitRecord>();
        await using (var before = await scratch.Setup().StartAsync())
        {
            foreach (var (serial, days) in new[] { ("OLD", 31), ("YOUNG", 29), ("WAITING", 31), ("PARKED", 31) })
            {
                var record = Records.Of(serial) with { EndedAt = DateTime.UtcNow.AddDays(-days) };
                stored.Add(before.Data.Add(record, new Network([5e6], 1, 75)));
            }

            await UntilAsync(() => before.Data.Outbox.Backlogs() is [{ Waiting: 1, Parked: 1 }]);
        }

        await using var served = await Served.StartAsync(scratch.Setup());

        var results = served.Station.Data.Results;
        await UntilAsync(() => results.Traces(stored[0].Id) is null);
        var traced = stored.Where(record => results.Traces(record.Id) is not null);
        Assert.Equal(["YOUNG", "WAITING", "PARKED"], traced.Select(record => record.Serial));
        Assert.All(stored, record => Assert.NotNull(results.Find(record.Id)));
        Assert.Contains("GB left", (await served.Api.GetAsync("/healthz"))["notices"]!.ToJsonString());
    }
}
