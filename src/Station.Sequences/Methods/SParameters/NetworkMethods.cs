using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.SParameters;

/// <summary>The methods that make a <see cref="NetworkStep"/>. They differ in their figure and their ports.</summary>
internal static class NetworkMethods
{
    public static TestMethod InsertionLoss => Method(
        "insertion-loss",
        "The loss along ports: [from, to].",
        "{ ports: [in, out], limits: [{ band: 5-1000 MHz, max: 4 dB }] }",
        NetworkFigures.Loss,
        (ports, groups) => Apart(Forward(ports, groups)));

    public static TestMethod Isolation => Method(
        "isolation",
        "The worse direction between two ports, or each pair in a group.",
        "{ ports: each pair of outputs, limits: [{ band: 5-1000 MHz, min: 22 dB }] }",
        NetworkFigures.Loss,
        (ports, groups) => Apart(BothDirections(ports, groups)));

    public static TestMethod ReturnLoss => Method(
        "return-loss",
        "Each port is judged by itself.",
        "{ ports: every port, limits: [{ band: 5-1000 MHz, min: 14 dB }] }",
        NetworkFigures.Loss,
        (ports, groups) => Apart(Reflections(ports, groups)));

    public static TestMethod Flatness => Method(
        "flatness",
        "The greatest loss in a band less the least, so ±0.5 dB is max: 1 dB.",
        "{ ports: [in, out], limits: [{ band: 5-1000 MHz, max: 1 dB }] }",
        NetworkFigures.Flatness,
        (ports, groups) => Apart(Forward(ports, groups)));

    public static TestMethod Balance => Method(
        "balance",
        "At each frequency, the greatest loss to a group's ports less the least.",
        "{ ports: [in, every output], limits: [{ band: 5-1000 MHz, max: 1 dB }] }",
        NetworkFigures.Balance,
        (ports, groups) => [Fan(ports, groups)]);

    private static MapShape Keys => new(
        "network",
        Key.Required("ports", Shape.List(Shape.Text, min: 1), "Ports, or groups of them.",
            "[in, out]", "[in, every output]", "each pair of outputs", "every port"),
        TestMethod.SourceKey,
        BandLimit.LimitsKey);

    /// <param name="subjects">Reads "ports". Each set of pairs that it gives is judged as one.</param>
    private static TestMethod Method(
        string name,
        string description,
        string example,
        Figure figure,
        Func<YamlValue, PortGroups, List<PortPair[]>> subjects) =>
        new(name, description, example, Keys, (map, product) =>
            new NetworkStep(name, figure, product, map, subjects(map["ports"], product.Groups)));

    private static List<PortPair[]> Apart(IEnumerable<PortPair> pairs) => [.. pairs.Select(pair => new[] { pair })];

    private static PortPair[] Forward(YamlValue list, PortGroups groups) =>
        [.. groups.Pairs(list).Select(pair => new PortPair(pair.From, pair.To))];

    private static PortPair[] Fan(YamlValue list, PortGroups groups) =>
        Forward(list, groups) is [var first, _, ..] pairs
        && (pairs.All(pair => pair.From == first.From) || pairs.All(pair => pair.To == first.To))
            ? pairs
            : throw list.Error("balance compares the ways between one port and a group, as in [in, every output]");

    private static IEnumerable<PortPair> BothDirections(YamlValue list, PortGroups groups) => groups.Pairs(list)
        .Select(pair => new PortPair(Math.Min(pair.From, pair.To), Math.Max(pair.From, pair.To), AndBack: true))
        .Distinct();

    private static IEnumerable<PortPair> Reflections(YamlValue list, PortGroups groups) =>
        groups.Each(list) is [_, ..] ports
            ? ports.Select(port => new PortPair(port, port))
            : throw list.Error("name the ports whose return loss is judged");
}
