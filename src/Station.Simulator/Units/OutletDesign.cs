using static Station.Simulator.Units.Design;

namespace Station.Simulator.Units;

/// <summary>The three outlets of GD/J 094-2020.</summary>
internal static class OutletDesign
{
    public static Design? Find(IReadOnlyList<string> ports) => ports switch
    {
        ["in", "tv"] => new(2, [Matched(0), Matched(1), Through(0, 1, (5, 0.2), (300, 0.32), (1000, 0.62))]),
        ["in", "tv", "fm"] => new(
            3,
            [
                Matched(0), Matched(1), Matched(2),
                Through(0, 1, (5, 1.4), (1000, 1.9)),
                Through(0, 2, (5, 8.7), (1000, 9.3)),
                Isolated(1, 2, (5, 34), (1000, 30)),
            ]),
        ["in", "tv", "dp"] => new(
            3,
            [
                // A high-pass filter keeps the return band, 5-65 MHz, out of the TV port.
                Matched(0),
                Match(1, (5, 0.6), (65, 0.6), (87, 23), (1000, 19)),
                Matched(2),
                Through(0, 1, (5, 55), (65, 53), (87, 3.8), (1000, 4.3)),
                Through(0, 2, (5, 3.7), (1000, 4.3)),
                Isolated(1, 2, (5, 70), (65, 68), (87, 33), (1000, 29.5)),
            ]),
        _ => null,
    };

    private static Design.Path Matched(int port) => Match(port, (5, 24), (1000, 19));
}
