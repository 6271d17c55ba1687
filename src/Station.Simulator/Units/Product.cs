using Station.Rf.Networks;

namespace Station.Simulator.Units;

/// <summary>
/// A kind of outlet, splitter or tap, known by the names of its ports. Its units have manufacturing spread, and a
/// defect spoils its own quantity and leaves the others alone.
/// </summary>
/// <param name="tapDb">For a tap, its value.</param>
public sealed class Product(IReadOnlyList<string> ports, double? tapDb = null)
{
    private readonly Design? design = OutletDesign.Find(ports) ?? PassiveDesign.Find(ports, tapDb);

    /// <summary>The defects of passives.</summary>
    public static IEnumerable<Defect> AllDefects => Enum.GetValues<Defect>().Where(defect => defect < Defect.Emission);

    /// <summary>The defects that its units can have. None where there is no model of it.</summary>
    public IReadOnlyList<Defect> Defects => design is null
        ? []
        : [.. AllDefects.Where(defect => defect != Defect.Isolation || ports.Count > 2)];

    /// <summary>Where a defect of the S-parameters is put, if it can be. With none it may be anywhere.</summary>
    public IReadOnlyList<JudgedBand> Judged { get; init; } = [];

    public bool CanHave(Defect defect, int port) => defect == Defect.Shielding
        || design?.Paths.Any(path => path.SpoiledBy == defect && path.Touches(port)) == true;

    /// <param name="port">Where the defect is, counted from 0. Null leaves that to chance.</param>
    /// <param name="measured">S-parameters to use instead of the model's.</param>
    public VirtualUnit Make(
        Defect? defect,
        Random random,
        int? port = null,
        Network? measured = null,
        double farads = Outlets.NominalFarads)
    {
        var model = measured is null ? design!.Sample(defect, port, Judged, random) : measured.At;
        var leakyDb = design?.LeakyShieldDb ?? 70;
        var shielding = defect == Defect.Shielding ? random.Between(leakyDb, leakyDb + 14) : random.Between(99, 106);
        var onset = defect == Defect.Leakage ? random.Between(0, 1200) : 0;
        var bearing = random.Between(0, Math.Tau);
        double SecondsUntil(Defect failure) => defect == failure ? random.Between(0.1, 59.9) : double.PositiveInfinity;

        return new VirtualUnit(model)
        {
            Defect = defect,
            Leak = new ShieldLeak(shielding, Math.Tau * port / ports.Count ?? bearing) { Ports = ports.Count },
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
}
