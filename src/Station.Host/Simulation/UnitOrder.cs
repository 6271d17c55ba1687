using Station.Fixtures.Yaml;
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
    /// <summary>The port that the defect is on. Null leaves that to chance.</summary>
    public string? Port { get; init; }

    /// <summary>Whether the defect may lie on a path or in a band for which the plan has no limit.</summary>
    public bool IsAnywhere { get; init; }

    /// <summary>The defect whose name the serial ends in, as in TVDP-7-ISOLATION.</summary>
    /// <param name="plan">Only with a plan for equipment does a serial name the defects of equipment.</param>
    public static Defect? DefectNamedIn(string serial, Plan? plan = null) =>
        (plan?.IsForEquipment() == true ? LiveWork.DefectsOf(plan) : Product.AllDefects)
        .Where(defect => serial.EndsWith(StationJson.Word(defect), StringComparison.OrdinalIgnoreCase))
        .Select(defect => (Defect?)defect)
        .FirstOrDefault();

    /// <summary>
    /// The defects that a plan's units can have. None where the simulator has no model of them. A splitter or a tap
    /// has only those of the kinds that its plan is about: one without a blocking capacitor cannot leak.
    /// </summary>
    public static IReadOnlyList<Defect> DefectsOf(Plan plan)
    {
        if (plan.WhyNotLive is not null)
        {
            return [];
        }

        return plan.IsForEquipment() ? LiveWork.DefectsOf(plan)
            : Outlets.DefectsOf(plan.Ports) is [_, ..] ofOutlet ? ofOutlet
            : DefectsFoundBy(plan);
    }

    /// <summary>Those of its units' defects that are of a kind which the plan measures.</summary>
    public static IReadOnlyList<Defect> DefectsFoundBy(Plan plan)
    {
        if (plan.IsForEquipment())
        {
            return LiveWork.DefectsFoundBy(plan);
        }

        var quantities = plan.Quantities.ToHashSet();
        return [.. ProductOf(plan).Defects.Where(defect => QuantitiesOf(defect).Any(quantities.Contains))];
    }

    /// <summary>Refuses an order that the simulator cannot fill.</summary>
    public UnitOrder CheckedFor(Plan plan)
    {
        if (plan.WhyNotLive is { } why)
        {
            throw new InputException($"The {why}");
        }

        var possible = Measured is null
            ? DefectsOf(plan)
            : [.. Product.AllDefects.Where(defect => defect >= Simulator.Units.Defect.Shielding)];
        if (possible.Count == 0)
        {
            throw SimulationReasons.NoModel(string.Join(", ", plan.Ports)).AsInputError();
        }

        if (Defect is { } wanted && !possible.Contains(wanted))
        {
            var choices = string.Join(", ", possible.Select(each => StationJson.Word(each)));
            throw SimulationReasons.ImpossibleDefect(plan.Id, StationJson.Word(wanted), choices).AsInputError();
        }

        RequireRoomOnPort(plan);
        return this;
    }

    /// <summary>A plan that leaves the outputs open is for a product with no blocking capacitor.</summary>
    public VirtualUnit Make(Plan plan, Random random)
    {
        if (plan.IsForEquipment())
        {
            return LiveWork.Make(plan, Defect, random);
        }

        var product = ProductOf(plan, Defect is { } defect && !IsAnywhere ? BandsThatShow(defect, plan) : []);
        var unit = product.Make(Defect, random, PortIn(plan), Measured?.Renormalised(75), Farads);
        if (IsWithstandOnly(plan) && plan.WithstandProfiles.MaxBy(profile => profile.Volts) is { } test)
        {
            unit = unit.RatedFor(test.Volts, test.Dwell);
        }

        return plan.WithstandProfiles.Any(profile => profile.OutputsOpen) ? unit.WithoutCapacitor() : unit;
    }

    /// <summary>Such a plan is all that there is to know about its product, whose ports do not matter.</summary>
    private static bool IsWithstandOnly(Plan plan) => plan.Quantities.SequenceEqual(["leakage"]);

    private static Product ProductOf(Plan plan, IReadOnlyList<JudgedBand>? judged = null) =>
        IsWithstandOnly(plan) && Outlets.DefectsOf(plan.Ports) is []
            ? new Product(["in", "tv"])
            : new Product(plan.Ports, TapDbOf(plan)) { Judged = judged ?? [] };

    /// <summary>A limit with one port is on its reflection. Otherwise its paths lead from its first port.</summary>
    private static List<JudgedBand> BandsThatShow(Defect defect, Plan plan) =>
    [
        .. from limit in Requirement.Of(plan).SelectMany(step => step.Limits)
           where QuantitiesOf(defect).Contains(limit.Quantity) && limit is { FromMHz: not null, ToMHz: not null }
           let ports = limit.Ports.Select(name => plan.Ports.ToList().IndexOf(name)).ToList()
           from other in ports.Count == 1 ? ports : ports.Skip(1)
           select new JudgedBand(ports[0], other, limit.FromMHz!.Value, limit.ToMHz!.Value),
    ];

    /// <summary>A tap's value is its plan's parameter "tap", with or without the unit.</summary>
    private static double? TapDbOf(Plan plan)
    {
        var text = plan.Parameters.GetValueOrDefault("tap", "").Replace("dB", "", StringComparison.OrdinalIgnoreCase);
        try
        {
            return text == "" ? null : YamlValue.Given("tap", $"{text} dB").Db();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string[] QuantitiesOf(Defect defect) => defect switch
    {
        Simulator.Units.Defect.InsertionLoss => ["insertion-loss", "balance"],
        Simulator.Units.Defect.Shielding => ["shielding", "screening"],
        >= Simulator.Units.Defect.Leakage => ["leakage"],
        _ => [StationJson.Word(defect)],
    };

    private int? PortIn(Plan plan) => Port is null ? null : plan.Ports.ToList().IndexOf(Port.ToLowerInvariant());

    private void RequireRoomOnPort(Plan plan)
    {
        if (Port is null)
        {
            return;
        }

        var product = ProductOf(plan);
        var ports = plan.Ports.Where((_, port) => Defect is { } defect && product.CanHave(defect, port)).ToList();
        if (!ports.Contains(Port, StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException(ports.Count > 0
                ? $"This defect cannot be on port {Port}; it can be on {string.Join(", ", ports)}"
                : "--defect-port goes with the defects insertion-loss, isolation, return-loss and shielding");
        }
    }
}
