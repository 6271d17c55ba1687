using System.Reflection;

namespace Station.Host.Tests;

public sealed class ArchitectureTests
{
    [Theory]
    [InlineData("Station.Rf")]
    [InlineData("Station.Simulator", "Station.Rf")]
    [InlineData("Station.Fixtures", "Station.Rf")]
    [InlineData("Station.Sequences", "Station.Fixtures", "Station.Rf")]
    [InlineData("Station.Results", "Station.Sequences", "Station.Fixtures", "Station.Rf")]
    public void References_point_one_way(string project, params string[] allowed) => Assert.Empty(
        Assembly.Load(project).GetReferencedAssemblies()
            .Select(reference => reference.Name!)
            .Where(name => name.StartsWith("Station", StringComparison.OrdinalIgnoreCase))
            .Except(allowed));

    [Fact]
    public void No_driver_can_be_reached_from_outside_its_assembly_but_through_a_lease()
    {
        var types = Assembly.Load("Station.Fixtures").GetTypes();
        var drivers = types.Where(types.Single(type => type.Name == "Driver").IsAssignableFrom).ToList();

        Assert.True(drivers.Count > 8);
        Assert.DoesNotContain(drivers, driver => driver.IsVisible);
    }
}
