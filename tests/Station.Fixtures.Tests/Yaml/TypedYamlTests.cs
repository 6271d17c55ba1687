using Station.Fixtures.Yaml;

namespace Station.Fixtures.Tests.Yaml;

public sealed class TypedYamlTests
{
    [Theory]
    [InlineData("""a: {"b":"c，d: 0,5 dB; e: f", 'g':'it''s; h: i'}""")]
    [InlineData("a: { b: text/xml; charset=utf-8, c: [1101,2101] } # d：[e；f")]
    [InlineData("a: 外观：完好，无锈蚀\nb: [划痕，裂纹]\nc: { zh: 输出口，TV、FM：两用 }")]
    [InlineData("a: |\n  b：{ c：0,5 dB }\n\n  d：e\nf: T-[0-9]{1,3}; g")]
    public void Text_that_is_valid_as_it_stands_is_left_alone(string yaml) =>
        Assert.Equal(yaml, TypedYaml.Mend(yaml.Split('\n')));
}
