namespace Station.Fixtures.Benches;

internal readonly record struct GuardState(bool Closed, bool Contactor, bool Start)
{
    /// <summary>An open bank that is still on the tester's bus.</summary>
    public bool IsExposed => Contactor && !Closed;
}

/// <summary>
/// Reads all the guards at once, because the banks share one tester and a fault in any endangers its operator.
/// </summary>
internal sealed class Guards(Rack rack)
{
    /// <summary>How long a sound contactor may take to drop out.</summary>
    private static readonly TimeSpan DropOutTime = TimeSpan.FromMilliseconds(200);

    private readonly List<(string Bank, GuardDefinition Guard)> guards =
        [.. from bank in rack.Definition.Banks where bank.Guard is not null select (bank.Name, bank.Guard!)];

    /// <summary>
    /// Reads the guards, and makes it a hazard for the whole bench if an open one leaves its contactor in.
    /// </summary>
    public async Task<Dictionary<string, GuardState>> ReadSoundAsync(CancellationToken cancel)
    {
        var states = await ReadAsync(cancel);
        var exposed = states.Where(each => each.Value.IsExposed).Select(each => each.Key).ToList();
        if (exposed.Count == 0)
        {
            return states;
        }

        await rack.Clock.WaitAsync(DropOutTime, cancel);
        var later = await ReadAsync(cancel);
        if (exposed.Find(bank => later[bank].IsExposed) is { } welded)
        {
            rack.Hazard = BenchReasons.ContactorWelded(welded);
            throw new StationFaultException(BenchReasons.ContactorWelded(welded));
        }

        return states;
    }

    public async Task<Dictionary<string, GuardState>> ReadAsync(CancellationToken cancel)
    {
        var inputs = guards.SelectMany(
            each => new[] { each.Guard.ClosedInput, each.Guard.ContactorInput, each.Guard.StartInput });
        var on = await rack.Io.ReadInputsAsync(inputs, cancel);
        return guards.ToDictionary(
            each => each.Bank,
            each => new GuardState(
                on.Contains(each.Guard.ClosedInput),
                on.Contains(each.Guard.ContactorInput),
                on.Contains(each.Guard.StartInput)));
    }
}
