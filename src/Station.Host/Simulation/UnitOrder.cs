using Station.Results.Formats;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Sequences.Plans;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Simulation;

/// <summary>The unit that the simulator is to make for a run, and the station fault that comes with it.</summary>
/// <param name="Measured">S-parameters to use instead of the simulator's model.</param>
internal sealed record UnitOrder(
    Defect? Defect = null, Fault? Fault = null, Network? Measured = null, double Farads = Outlets.NominalFarads)
{
    /// <summary>The defect whose name the serial ends in, as in TVDP-7-ISOLATION.</summary>
    public static Defect? DefectNamedIn(string serial) => Enum.GetValues<Defect>()
        .Where(defect => serial.EndsWith(StationJson.Word(defect), StringComparison.OrdinalIgnoreCase))
        .Select(defect => (Defect?)defect)
        .FirstOrDefault();

    /// <summary>The defects that a plan's units can have. None where the simulator has no model of them.</summary>
    public static IReadOnlyList<Defect> DefectsOf(Plan plan) => Outlets.DefectsOf(plan.Ports);

    /// <summary>Refuses an order that the simulator cannot fill.</summary>
    public UnitOrder CheckedFor(Plan plan)
    {
        var possible = Measured is null
            ? DefectsOf(plan)
            : [.. Enum.GetValues<Defect>().Where(defect => defect >= Simulator.Units.Defect.Shielding)];
        if (possible.Count == 0)
        {
            throw new InputException(
                $"The simulator has no model of a unit with the ports {string.Join(", ", plan.Ports)}. "
                + "\"station run --unit FILE\" takes one from a file.");
        }

        if (Defect is { } wanted && !possible.Contains(wanted))
        {
            var choices = string.Join(", ", possible.Select(each => StationJson.Word(each)));
            throw new InputException(
                $"This unit of {plan.Id} cannot have the defect {StationJson.Word(wanted)}; it can have {choices}");
        }

        return this;
    }

    public VirtualUnit Make(Plan plan, Random random) =>
        Outlets.Make(plan.Ports, Defect, random, Measured?.Renormalised(75), Farads);
}
