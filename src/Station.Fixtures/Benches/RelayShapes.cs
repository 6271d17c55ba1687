using Station.Fixtures.Yaml;

namespace Station.Fixtures.Benches;

/// <summary>The shape of the relays that many keys of a bench file take.</summary>
internal static class RelayShapes
{
    public static Shape Relays => Shape.List(Relay).Named("relays");

    private static Shape Relay => Shape.Either(new WholeNumberShape(100, 9999), Shape.Words).Named(
        "relay",
        "A channel, or a switch and its state. On a further matrix, put its name first.",
        "1101", "A=1", "SP6TA=3", "SP4T:1=2", "matrix-2/1101");
}
