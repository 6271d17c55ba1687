namespace Station.Simulator;

/// <summary>The transducers for live readings. Where a way has no contacts, hands plug its lead in.</summary>
/// <param name="Feed">From the generator to the unit. Null where there is no such way.</param>
public sealed record ReceiverWiring(IReadOnlyList<TransducerWiring> Transducers, Contact[]? Feed)
{
    /// <summary>Stands for the unit's feed among the places that the generator's lead can go to.</summary>
    public const string ToUnit = "";

    internal IEnumerable<Contact[]> Contacts => AnalyserWays.Concat(GeneratorWays).Select(way => way.Contacts);

    internal IEnumerable<(string Name, Contact[] Contacts)> AnalyserWays =>
        Transducers.Select(each => (each.Name, each.Contacts));

    internal IEnumerable<(string Name, Contact[] Contacts)> GeneratorWays =>
        from way in Transducers.Select(each => (each.Name, Contacts: each.Pilot)).Append((Name: ToUnit, Contacts: Feed))
        where way.Contacts is not null
        select (way.Name, way.Contacts);
}

/// <param name="Name">Says what it is: mains-network, input, output, clamp, horn, dipole or outlet.</param>
/// <param name="Pilot">From the generator into it. Null where there is no such way.</param>
public sealed record TransducerWiring(string Name, Contact[] Contacts, Contact[]? Pilot);
