using Station.Results.Storage;
using Station.Rf.Networks;
using Station.Sequences.Records;
using Station.Sequences.Verifications;

namespace Station.Testing;

/// <summary>Verifications and traces with chosen values, for the pages that must find them.</summary>
internal static class Planted
{
    /// <summary>A run of the shipped benches' golden unit, with an insertion loss and a return loss.</summary>
    public static UnitRecord Golden(int socket, DateTime at, double lossDb, double returnLossDb = 20)
    {
        var loss = Records.Reading("", lossDb, null, 10).Measurements[0];
        var match = loss with { Name = "match", Quantity = "return-loss", Ports = ["in"], Max = null };
        return Records.Of("GOLDEN-1") with
        {
            Plan = new PlanReference("gdj094-tv-dp", "1", "00"),
            Purpose = Purpose.Verification,
            Socket = socket,
            StartedAt = at,
            EndedAt = at,
            Measurements = [loss, match with { Value = returnLossDb }],
        };
    }

    public static void Verify(this DataFolder data, string bench, bool learns, params UnitRecord[] runs)
    {
        var ids = runs.Select(run => data.Add(run).Id).ToList();
        if (learns)
        {
            var values = runs[0].Measurements.ToDictionary(each => each.Name, each => each.Value!.Value);
            data.Store.SaveGolden(runs[0].Plan.Id, runs[0].Serial, values);
        }

        data.Store.Save(
            new Verification(Guid.NewGuid(), bench, runs[0].EndedAt, null, [], [], ids) { Learned = learns });
    }

    /// <summary>A unit with a limit of 5 dB from 100 to 900 MHz on the loss from IN to TV, and that trace.</summary>
    public static (UnitRecord Record, Network Traces) Swept(string serial, Func<double, double> lossAtMHz, int stepMHz)
    {
        var megahertz = Enumerable.Range(0, (800 / stepMHz) + 1).Select(step => 100.0 + (step * stepMHz)).ToList();
        var traces = new Network([.. megahertz.Select(at => at * 1e6)], ports: 2, referenceOhms: 75);
        var losses = megahertz.ConvertAll(at => lossAtMHz(at));
        foreach (var (point, db) in losses.Index())
        {
            traces[1, 0][point] = Math.Pow(10, -db / 20);
        }

        var record = Records.Reading(serial, losses.Max(), null, 5);
        var worstAt = megahertz[losses.IndexOf(losses.Max())];
        var loss =
            record.Measurements[0] with { FromMHz = 100, ToMHz = 900, AtMHz = worstAt, Margin = 5 - losses.Max() };
        return (record with { Ports = ["in", "tv"], Measurements = [loss] }, traces);
    }
}
