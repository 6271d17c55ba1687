namespace Station.Simulator.Hardware;

/// <summary>The station faults that are present now.</summary>
internal sealed class Faults(Wiring wiring, Random random)
{
    private readonly List<Present> present = [];

    public void Add(Fault fault, int socket) => present.Add(new Present(fault, socket, random.NextDouble())
    {
        Instrument = wiring.Instruments[random.Next(wiring.Instruments.Count)].Name,
        Countdown = random.Next(fault == Fault.MatrixStuck ? 12 : 3),
    });

    public void Repair(int socket) => present.RemoveAll(each => each.Socket == socket);

    /// <summary>The fault if it is present: in this socket, or anywhere when none is named.</summary>
    public Present? Find(Fault fault, int? socket = null) =>
        present.Count == 0 ? null : present.Find(each => each.Fault == fault && (socket ?? each.Socket) == each.Socket);

    public bool Has(Fault fault, int? socket = null) => Find(fault, socket) is not null;

    /// <summary>Counts one more occasion for a fault that strikes once.</summary>
    /// <returns>The fault, if this is the occasion.</returns>
    public Present? Strikes(Fault fault, string? instrument = null)
    {
        foreach (var each in present)
        {
            if (each.Fault != fault || (instrument is not null && instrument != each.Instrument))
            {
                continue;
            }

            var isDue = each.Countdown == 0;
            each.Countdown--;
            if (isDue)
            {
                return each;
            }
        }

        return null;
    }

    /// <param name="Draw">From 0 to 1: how bad it is, or when it comes.</param>
    internal sealed record Present(Fault Fault, int Socket, double Draw)
    {
        public required string Instrument { get; init; }

        public int Countdown { get; set; }

        /// <summary>For a fault that waits for its moment and comes once.</summary>
        public bool HasStruck { get; set; }
    }
}
