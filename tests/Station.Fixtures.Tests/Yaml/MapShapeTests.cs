using Station.Fixtures.Yaml;
using Station.Rf.Files;

namespace Station.Fixtures.Tests.Yaml;

public sealed class MapShapeTests
{
    private static MapShape Keys => new(
        "cable",
        Key.Required("name", Shape.Text, "What it is called."),
        Key.Optional("loss", Shape.Quantity, "Its loss.", "2 dB"));

    [Fact]
    public void Declared_keys_are_read_in_any_case()
    {
        var map = Parse("{ NAME: feed }").Map(Keys);

        Assert.Equal("feed", map["name"].Text());
        Assert.Null(map.Find("loss"));
    }

    [Fact]
    public void Key_in_a_file_that_is_not_declared_is_the_users_mistake() => Assert.Equal(
        "cable.yaml:1: unknown key \"los\"; the keys here are name, loss",
        Assert.Throws<InputException>(() => Parse("{ name: feed, los: 2 dB }").Map(Keys)).Message);

    [Fact]
    public void Reading_a_key_that_is_not_declared_fails_even_where_the_file_lacks_it()
    {
        var map = Parse("{ name: feed }").Map(Keys);

        Assert.Contains("\"length\"", Assert.Throws<InvalidOperationException>(() => map.Find("length")).Message);
    }

    [Fact]
    public void Examples_in_yaml_become_json_values()
    {
        var root = new MapShape("file", Key.Optional("a", Shape.Text, "A.", "8", "true", "{ 5 MHz: [1 dB, 1101] }"));

        Assert.Equal(
            """[8,true,{"5 MHz":["1 dB",1101]}]""",
            new FileSchema("Title", "About.", root).ToJson()["properties"]!["a"]!["examples"]!.ToJsonString());
    }

    [Fact]
    public void Two_different_shapes_cannot_share_a_name()
    {
        var root = new MapShape("file", Key.Optional("a", Keys, "A."), Key.Optional("b", new MapShape("cable"), "B."));

        Assert.Throws<InvalidOperationException>(() => new FileSchema("Title", "About.", root).ToText());
    }

    private static YamlValue Parse(string yaml) => new YamlTree("cable.yaml", yaml).Read();
}
