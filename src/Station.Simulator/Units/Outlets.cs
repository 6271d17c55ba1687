using System.Numerics;
using Station.Rf.Networks;

namespace Station.Simulator.Units;

/// <summary>
/// Makes outlets with manufacturing spread. A defect spoils its own quantity and leaves the others alone.
/// </summary>
public static class Outlets
{
    public const double NominalFarads = 1e-9;

    /// <summary>
    /// The defects that a unit with these ports can have. None where there is no model of such a unit.
    /// </summary>
    public static IReadOnlyList<Defect> DefectsOf(IReadOnlyList<string> ports) => OutletDesign.Find(ports) is null
        ? []
        : [.. Enum.GetValues<Defect>().Where(defect => defect != Defect.Isolation || ports.Count > 2)];

    /// <param name="measured">S-parameters to use instead of the model's.</param>
    public static VirtualUnit Make(
        IReadOnlyList<string> ports,
        Defect? defect,
        Random random,
        Network? measured = null,
        double farads = NominalFarads)
    {
        var model = measured is null ? Model(OutletDesign.Find(ports)!, defect, random) : measured.At;
        var shielding = defect == Defect.Shielding ? random.Between(70, 84) : random.Between(99, 106);
        var onset = defect == Defect.Leakage ? random.Between(0, 1200) : 0;
        double SecondsUntil(Defect failure) => defect == failure ? random.Between(0.1, 59.9) : double.PositiveInfinity;

        return new VirtualUnit(model)
        {
            Defect = defect,
            Leak = new ShieldLeak(shielding, random.Between(0, Math.Tau)),
            Insulation = new Insulation
            {
                Farads = farads * random.Between(0.9, 1.1),
                OnsetVolts = onset,
                Ohms = defect == Defect.Leakage
                    ? (2000 - onset) / random.Between(0.007, 0.012)
                    : random.Between(1e9, 1e10),
                BreakdownAfterSeconds = SecondsUntil(Defect.Breakdown),
                FlashoverAfterSeconds = SecondsUntil(Defect.Flashover),
            },
        };
    }

    private static Func<double[], Network> Model(OutletDesign design, Defect? defect, Random random)
    {
        var spoilable = design.Paths.Where(path => path.SpoiledBy == defect).ToList();
        var spoiled = spoilable.Count > 0 ? spoilable[random.Next(spoilable.Count)] : null;
        var paths = new List<(OutletDesign.Path Path, Func<double, double> Db, Phase Phase)>();
        foreach (var path in design.Paths)
        {
            paths.Add((path, Spread(path, path == spoiled, random), Phase.Random(random, 0.2e-9, 1.2e-9)));
        }

        return hertz =>
        {
            var network = new Network(hertz, design.Ports.Length, 75);
            foreach (var (path, db, phase) in paths)
            {
                for (var i = 0; i < hertz.Length; i++)
                {
                    var s = Complex.FromPolarCoordinates(Loss.Magnitude(db(hertz[i] / 1e6)), phase.At(hertz[i]));
                    network[path.A, path.B][i] = network[path.B, path.A][i] = s;
                }
            }

            return network;
        };
    }

    private static Func<double, double> Spread(OutletDesign.Path path, bool isSpoiled, Random random)
    {
        var scale = random.Between(0.96, 1.04);
        var centre = random.Between(700, 950);
        var severity = random.Between(0, 1);
        double Good(double megahertz) => path.Db(megahertz) * scale;
        double Towards(double worst, double megahertz) =>
            double.Lerp(Good(megahertz), worst, Math.Exp(-Math.Pow((megahertz - centre) / 60, 2)));

        return path.SpoiledBy switch
        {
            _ when !isSpoiled => Good,
            Defect.InsertionLoss => megahertz => Good(megahertz) + 2 + severity,
            Defect.Isolation => megahertz => Towards(20 + (4 * severity), megahertz),
            _ => megahertz => Towards(11 + (2 * severity), megahertz),
        };
    }
}
