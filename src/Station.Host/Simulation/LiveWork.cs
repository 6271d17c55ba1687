using System.Globalization;
using System.Text.RegularExpressions;
using Station.Fixtures.Benches;
using Station.Fixtures.Switching;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Simulation;

/// <summary>Which simulated units a plan of live readings is for, and what hands do at its prompts.</summary>
internal static class LiveWork
{
    private const string Named = "\"(?<transducer>[^\"]+)\"";

    /// <summary>How each prompt is known when it is pasted as text.</summary>
    public static (string Pattern, Handling Handling)[] Prompts =>
    [
        ("switch the unit on", Handling.SwitchOn),
        ("switch the unit off", Handling.SwitchOff),
        ($"connect the spectrum analyser to the transducer {Named}", Handling.ConnectAnalyser),
        ($"connect the generator to the pilot input of {Named}", Handling.ConnectPilot),
        ("connect the generator to the lead", Handling.ConnectFeed),
        ("join the lead that feeds", Handling.JoinLeads),
        ("take the lead of .* off the unit", Handling.Unplug),
        (@"set the unit up|set the transducer .* up at ((?<column>[a-z ]+) (?<name>[^\s,.]+)(, )?)+", Handling.Place),
        ("move the transducer", Handling.Search),
    ];

    /// <summary>Whether the plan is for an amplifier or a system, and not for a passive that its ports name.</summary>
    public static bool IsForEquipment(this Plan plan) =>
        plan.WhyNotLive is null && (plan.Ports.Count == 0 || plan.Transducers.Any());

    public static IReadOnlyList<Defect> DefectsOf(Plan plan) =>
        plan.Transducers.Any() ? (IsForSystem(plan) ? Equipment.SystemDefects : Equipment.AmplifierDefects)
        : [Defect.Immunity, Defect.Distortion];

    public static IReadOnlyList<Defect> DefectsFoundBy(Plan plan) =>
        [.. DefectsOf(plan).Intersect(plan.Quantities.Select(DefectThatSpoils).OfType<Defect>())];

    public static VirtualUnit Make(Plan plan, Defect? defect, Random random) =>
        Equipment.Make(IsForSystem(plan), defect, random);

    /// <param name="words">What one of <see cref="Prompts"/> has matched.</param>
    public static void Obey(this Hands hands, Handling handling, Match words)
    {
        var place = words.Groups["column"].Captures.Zip(words.Groups["name"].Captures)
            .DistinctBy(each => each.First.Value);
        hands.Obey(new Arrangement(handling, words.Groups["transducer"].Value)
        {
            Place = place.ToDictionary(each => each.First.Value, each => each.Second.Value),
        });
    }

    public static void Obey(this Hands hands, Arrangement arrangement)
    {
        Action act = arrangement.Handling switch
        {
            Handling.SwitchOn => () => hands.SwitchUnit(on: true),
            Handling.SwitchOff => () => hands.SwitchUnit(on: false),
            Handling.ConnectAnalyser => () => hands.PlugAnalyser(arrangement.Transducer),
            Handling.ConnectPilot => () => hands.PlugGenerator(arrangement.Transducer),
            Handling.ConnectFeed => () => hands.PlugGenerator(ReceiverWiring.ToUnit),
            Handling.JoinLeads => () => hands.PlaceTransducer(null, joinsLeads: true),
            Handling.Unplug => () => hands.PlaceTransducer(null),
            Handling.Place => () => hands.PlaceTransducer(arrangement.Place),
            _ => hands.SearchWithProbe,
        };
        act();
    }

    /// <returns>What a person would type, or null where the simulator has no model of it.</returns>
    public static string? Read(this Hands hands, int socket, Entry entry) =>
        hands.Observe(socket, entry.Column, entry.AtMHz * 1e6) is { } value
            ? Math.Clamp(value, entry.Min, entry.Max).ToString("0.######", CultureInfo.InvariantCulture)
            : null;

    public static ReceiverWiring? WiringOf(ReceiverSetup? setup, Func<Relay[], Contact[]> contacts)
    {
        Contact[]? Way(GeneratorWay? way) => way is null ? null : contacts(way.Relays);

        var transducers = setup?.Transducers
            .Select(each => new TransducerWiring(each.Name, contacts(each.Relays), Way(each.Pilot)));
        return transducers is null ? null : new ReceiverWiring([.. transducers], Way(setup!.Feed));
    }

    private static bool IsForSystem(Plan plan) => plan.Transducers.Any(name => name is "outlet" or "dipole");

    private static Defect? DefectThatSpoils(string quantity) => quantity.Split('-') switch
    {
        [.., "voltage" or "power"] => Defect.Emission,
        [.., "immunity" or "rejection"] => Defect.Immunity,
        ["vision", "level"] or ["level", "difference"] => Defect.Level,
        [.., "noise"] => Defect.Noise,
        ["channel", _] => Defect.Response,
        [.., "isolation"] => Defect.Isolation,
        ["differential" or "echo" or "chrominance" or "carrier" or "signal", ..] => Defect.Distortion,
        _ => null,
    };
}
