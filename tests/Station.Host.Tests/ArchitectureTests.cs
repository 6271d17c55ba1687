using System.Reflection;
using Station.Host.Tests.Layers;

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

    [Theory]
    [InlineData("Station.Rf")]
    [InlineData("Station.Simulator")]
    [InlineData("Station.Fixtures")]
    [InlineData("Station.Sequences")]
    [InlineData("Station.Results")]
    [InlineData("Station.Host")]
    public void Folders_refer_only_to_the_layers_drawn_below_them(string project)
    {
        var drawing = Assert.Single(LayerDrawing.InManual, each => each.Project == project);
        var code = new ProjectCode(project);

        var violations = drawing.Violations(code.Folders, code.References());

        Assert.True(violations.Count == 0, string.Join('\n', violations));
    }

    [Theory]
    [InlineData("Station.Rf")]
    [InlineData("Station.Simulator")]
    [InlineData("Station.Fixtures")]
    [InlineData("Station.Sequences")]
    [InlineData("Station.Results")]
    [InlineData("Station.Host")]
    public void Each_namespace_is_its_folder(string project) => Assert.Empty(new ProjectCode(project).MisplacedFiles());

    [Fact]
    public void At_most_twelve_folders_lie_on_circles() =>
        Assert.InRange(LayerDrawing.InManual.Sum(drawing => drawing.FoldersOnCircles), 0, 12);

    [Theory]
    [InlineData("A\nB, C", "A>B A>C", null)]
    [InlineData("A ⇄ B  # a remark\nC", "A>B B>A B>C", null)]
    [InlineData("A\nB, C", "B>A", "B refers up to A")]
    [InlineData("A\nB, C", "B>C", "B refers sideways to C")]
    [InlineData("A\nB", "A>C", "C is not in the drawing")]
    [InlineData("A\nB, C, D", "A>B", "D is drawn, but")]
    [InlineData("A\nB, C\nA", "A>B", "A is drawn more than once")]
    [InlineData("A ⇄ B\nC", "A>B", "A ⇄ B is no circle")]
    public void Drawing_that_differs_from_the_code_is_found_out(string layers, string references, string? violation)
    {
        var drawing = new LayerDrawing($"Station.Sample\n{layers}");

        var violations = drawing.Violations(
            ["A", "B", "C"], [.. references.Split(' ').Select(each => new FolderReference(each[..1], each[2..], ""))]);

        Assert.Equal(violation is null ? 0 : 1, violations.Count);
        Assert.All(violations, each => Assert.StartsWith(violation, each));
    }

    [Fact]
    public void References_are_found_in_Razor_pages_which_have_no_using_lines_of_their_own() => Assert.Contains(
        new ProjectCode("Station.Host").References(),
        reference => reference.Example == "LoginPage uses Translator");

    [Fact]
    public void No_driver_can_be_reached_from_outside_its_assembly_but_through_a_lease()
    {
        var types = Assembly.Load("Station.Fixtures").GetTypes();
        var drivers = types.Where(types.Single(type => type.Name == "Driver").IsAssignableFrom).ToList();

        Assert.True(drivers.Count > 8);
        Assert.DoesNotContain(drivers, driver => driver.IsVisible);
    }
}
