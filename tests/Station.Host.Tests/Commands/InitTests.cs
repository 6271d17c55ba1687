namespace Station.Host.Tests.Commands;

public sealed class InitTests
{
    [Fact]
    public async Task Init_writes_a_valid_configuration_and_never_over_an_edited_one()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, (await Cli.RunAsync("init", scratch["mine"])).Status);
        Assert.Equal(0, (await Cli.RunAsync("check", "--config", scratch["mine"])).Status);
        File.Delete(scratch["mine/station.yaml"]);
        scratch.Write("mine/plans/gdj094-tv.yaml", "edited");

        var again = await Cli.RunAsync("init", scratch["mine"]);

        Assert.Equal((2, "edited"), (again.Status, File.ReadAllText(scratch["mine/plans/gdj094-tv.yaml"])));
        Assert.False(File.Exists(scratch["mine/station.yaml"]));
    }
}
