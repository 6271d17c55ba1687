using Station.Rf.Networks;

namespace Station.Simulator.Units;

/// <summary>The nominal losses of one kind of outlet, in dB over frequency in MHz.</summary>
internal sealed record OutletDesign(string[] Ports, OutletDesign.Path[] Paths)
{
    private static readonly OutletDesign[] All =
    [
        new(["in", "tv"], [Match(0), Match(1), Through(0, 1, (5, 0.2), (300, 0.32), (1000, 0.62))]),
        new(
            ["in", "tv", "fm"],
            [
                Match(0), Match(1), Match(2),
                Through(0, 1, (5, 1.4), (1000, 1.9)),
                Through(0, 2, (5, 8.7), (1000, 9.3)),
                Isolated(1, 2, (5, 34), (1000, 30)),
            ]),
        new(
            ["in", "tv", "dp"],
            [
                // A high-pass filter keeps the return band, 5-65 MHz, out of the TV port.
                Match(0),
                new(1, 1, Defect.ReturnLoss, (5, 0.6), (65, 0.6), (87, 23), (1000, 19)),
                Match(2),
                Through(0, 1, (5, 55), (65, 53), (87, 3.8), (1000, 4.3)),
                Through(0, 2, (5, 3.7), (1000, 4.3)),
                Isolated(1, 2, (5, 70), (65, 68), (87, 33), (1000, 29.5)),
            ]),
    ];

    public static OutletDesign? Find(IReadOnlyList<string> ports) =>
        All.FirstOrDefault(design => design.Ports.SequenceEqual(ports));

    private static Path Match(int port) => new(port, port, Defect.ReturnLoss, (5, 24), (1000, 19));

    private static Path Through(int a, int b, params (double, double)[] curve) =>
        new(a, b, Defect.InsertionLoss, curve);

    private static Path Isolated(int a, int b, params (double, double)[] curve) => new(a, b, Defect.Isolation, curve);

    internal sealed record Path(int A, int B, Defect SpoiledBy, params (double Megahertz, double Db)[] Curve)
    {
        private readonly double[] corners = [.. Curve.Select(corner => corner.Megahertz)];

        public double Db(double megahertz)
        {
            var (below, above, share) = Interpolation.Locate(corners, megahertz);
            return double.Lerp(Curve[below].Db, Curve[above].Db, share);
        }
    }
}
