using Station.Fixtures.Benches;
using Station.Simulator;

namespace Station.Host.Simulation;

/// <summary>The station faults that simulated production draws from: those for which a bench has the parts.</summary>
internal static class BenchFaults
{
    public static Fault[] Of(BenchDefinition bench) =>
        Array.FindAll(Enum.GetValues<Fault>(), fault => CanHave(bench, fault));

    private static bool CanHave(BenchDefinition bench, Fault fault) => fault switch
    {
        Fault.EmptySocket or Fault.LateReply or Fault.LinkDrop => true,
        Fault.VnaNan or Fault.VnaStaleTrace or Fault.VnaFiller => bench.Network is not null,
        Fault.CableLeft or Fault.CableOff or Fault.LoadForgotten or Fault.WrongPort => bench.IsCabledByHand,
        Fault.MatrixStuck => bench.Instruments.Any(instrument => instrument.Role == InstrumentRole.Matrix),
        Fault.ProbeDead or Fault.GeneratorOff or Fault.NoiseFloorHigh =>
            bench.Shielding is not null || bench.Receiver is not null,
        Fault.ReceiverDead or Fault.UnitUnpowered => bench.Receiver is not null,
        Fault.ChannelSkipped or Fault.ChannelStopsEarly => bench.Withstand?.Channels > 1,
        Fault.SensorBounce => bench.Sockets.All(socket => socket.HasSensor),
        Fault.HvOpenContact or Fault.HvContactDrops or Fault.HvMissesDwell or Fault.OuterEarthed or Fault.GuardOpens =>
            bench.Withstand is not null,
        _ when fault.ToString().StartsWith("Hipot", StringComparison.Ordinal) => bench.Withstand is not null,
        _ => bench.Banks.Any(bank => bank.Guard is not null),
    };
}
