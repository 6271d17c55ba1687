using Station.Fixtures.Inputs;
using Station.Fixtures.Leases;

namespace Station.Fixtures.Benches;

/// <summary>A place for one unit. Without a lease it is cut off from both the tester and the matrix.</summary>
public sealed class TestSocket
{
    private readonly Rack rack;

    internal TestSocket(SocketDefinition definition, Bank bank, Rack rack)
    {
        Definition = definition;
        Bank = bank;
        this.rack = rack;
    }

    public int Number => Definition.Number;

    public Bank Bank { get; }

    /// <inheritdoc cref="SocketDefinition.Channel"/>
    public int Channel => Definition.Channel;

    /// <summary>Whether it can both tie a unit's outputs to the tester's return and leave them open.</summary>
    public bool SwitchesOutputs => Definition.OpenOutputsCoil is not null;

    /// <summary>Without a sensor the station has only the operator's word that a unit is in.</summary>
    public bool HasSensor => Definition.HasSensor;

    /// <summary>By the latest reading. Without a sensor it never changes.</summary>
    public Occupancy Occupancy => HasSensor ? rack.Inputs.OccupancyOf(Number) : default;

    internal SocketDefinition Definition { get; }

    public async Task<RfLease> LeaseRfAsync(CancellationToken cancel)
    {
        await Bank.SocketsLock.EnterAsync(cancel);
        var hasInstruments = false;
        try
        {
            await rack.RfLock.EnterAsync(cancel);
            hasInstruments = true;
            rack.RequireSafe();
            return new RfLease(this, rack);
        }
        catch
        {
            if (hasInstruments)
            {
                rack.RfLock.Leave();
            }

            Bank.SocketsLock.Leave();
            throw;
        }
    }

    /// <summary>By a new reading, once the sensor is not bouncing.</summary>
    public async Task<Occupancy> ReadOccupancyAsync(CancellationToken cancel)
    {
        await rack.Inputs.SettleSocketsAsync([Number], cancel);
        return Occupancy;
    }

    public async Task RequireUnitAsync(CancellationToken cancel)
    {
        if (HasSensor && !(await ReadOccupancyAsync(cancel)).IsOccupied)
        {
            throw new StationFaultException(BenchReasons.SocketEmptied(Number));
        }
    }

    public async Task ShowAsync(bool pass, bool fail)
    {
        (int? Coil, bool On)[] lamps = [(Definition.FailCoil, fail), (Definition.PassCoil, pass)];
        foreach (var (coil, on) in lamps)
        {
            await rack.SetCoilAsync(coil, on, CancellationToken.None);
        }
    }
}
