using System.Text.Json.Nodes;
using Station.Rf.Networks;
using Station.Rf.Touchstone;

namespace Station.Rf.Tests.Networks;

public sealed class NetworkTests
{
    [Fact]
    public void Matched_50_ohm_load_has_14_dB_of_return_loss_at_75_ohms() =>
        Assert.Equal(13.979, Loss.Db(new Network([1e6], 1, 50).Renormalised(75)[0, 0][0]), 3);

    [Fact]
    public void Renormalising_agrees_with_scikit_rf_on_every_public_file()
    {
        var folder = Outside.Data("touchstone");
        var files = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsArray();
        var compared = 0;
        foreach (var file in files.Where(file => file!["lossAt75Ohms"] is not null))
        {
            var network = TouchstoneFile.Read(Path.Combine(folder, (string)file!["file"]!)).Renormalised(75);
            foreach (var (name, range) in file["lossAt75Ohms"]!.AsObject())
            {
                var least = network[name[1] - '1', name[2] - '1'].Min(Loss.Db);
                Assert.True(Math.Abs(least - (double)range!["min"]!) < 1e-3, $"{file["file"]} {name}: {least}");
                compared++;
            }
        }

        Assert.True(compared > 300);
    }

    [Fact]
    public void Interpolation_takes_the_short_way_round_in_phase()
    {
        var network = new Network([1, 3], 1, 75);
        network[0, 0][0] = System.Numerics.Complex.FromPolarCoordinates(1, 3);
        network[0, 0][1] = System.Numerics.Complex.FromPolarCoordinates(0.5, -3);

        Assert.Equal(-0.75, network.At([2])[0, 0][0].Real, 9);
    }
}
