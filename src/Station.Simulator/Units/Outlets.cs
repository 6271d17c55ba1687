using Station.Rf.Networks;

namespace Station.Simulator.Units;

/// <summary>The outlets among the simulator's <see cref="Product"/>s.</summary>
public static class Outlets
{
    public const double NominalFarads = 1e-9;

    /// <summary>The defects that an outlet with these ports can have. None where there is no such outlet.</summary>
    public static IReadOnlyList<Defect> DefectsOf(IReadOnlyList<string> ports) =>
        OutletDesign.Find(ports) is null ? [] : new Product(ports).Defects;

    /// <param name="measured">S-parameters to use instead of the model's.</param>
    public static VirtualUnit Make(
        IReadOnlyList<string> ports,
        Defect? defect,
        Random random,
        Network? measured = null,
        double farads = NominalFarads) => new Product(ports).Make(defect, random, port: null, measured, farads);
}
