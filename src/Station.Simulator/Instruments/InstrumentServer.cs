using System.Buffers;
using System.IO.Pipelines;
using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>
/// One instrument from power-on to power-off, on a loopback port or behind a bus. It handles one request at a time.
/// </summary>
internal sealed class InstrumentServer : IDisposable
{
    private const int MaxRequestBytes = 1 << 20;
    private const double ThinkingSeconds = 0.012;

    private readonly LoopbackPort? port;
    private readonly CancellationTokenSource power = new();
    private readonly SemaphoreSlim attention = new(1);
    private readonly InstrumentWiring wiring;
    private readonly World world;
    private readonly VirtualInstrument instrument;
    private Stream? newest;

    public InstrumentServer(InstrumentWiring wiring, World world)
    {
        this.world = world;
        instrument = Create(wiring, world);
        this.wiring = wiring;
        port = wiring.Bus is null ? new LoopbackPort(wiring.Port, ServeAsync) : null;
    }

    public Quirks Quirks => instrument.Quirks;

    public InstrumentWiring Wiring => wiring with { Port = port?.Number ?? wiring.Port };

    public bool IsOn => !power.IsCancellationRequested;

    public bool DropsNextReply { get; set; }

    public TimeSpan? NextReplyDelay { get; set; }

    /// <summary>Answers a request that came over a bus.</summary>
    public async Task<(byte[] Reply, bool IsWhole)> AnswerAsync(byte[] request)
    {
        using var reply = new MemoryStream();
        var isWhole = await AnswerAsync(request, reply);
        return (reply.ToArray(), isWhole);
    }

    public void NoteQueryError(int code, string message) => world.Act(() => instrument.NoteQueryError(code, message));

    public void Dispose()
    {
        port?.Dispose();
        power.Cancel();
        world.Act(instrument.PowerOff);
    }

    private static VirtualInstrument Create(InstrumentWiring wiring, World world) => wiring.Model switch
    {
        "keysight-ena" => new Ena(world, isCopperMountain: false),
        "coppermountain-s2" => new Ena(world, isCopperMountain: true),
        "rs-znb" => new Znb(world),
        "siglent-sna5000a" => new Sna5000(world),
        "keysight-34980a" => new Keysight34980(world, wiring.Name),
        "minicircuits-rc" => new MiniCircuits(world, wiring.Name, isModular: false),
        "minicircuits-zt" => new MiniCircuits(world, wiring.Name, isModular: true),
        "chroma-1905x" => new Chroma19052(world),
        "gwinstek-gpt9000" => new Gpt9803(world),
        "chroma-19020" => new Chroma19020(world),
        "tonghui-th9320" => new Tonghui(world, channels: 1),
        "tonghui-th9010" => new Tonghui(world, channels: 8),
        "rs-smb100a" or "rigol-dsg3000" => new VirtualGenerator(world, wiring.Model),
        "rs-fsv" or "siglent-ssa3000x" or "rigol-dsa800" => new VirtualSpectrumAnalyser(world, wiring.Model),
        "scpi" => new VirtualMultimeter(world),
        "modbus-tcp" or "modbus-rtu" => new ModbusServer(world, wiring),
        _ => throw new NotSupportedException($"the simulator does not speak {wiring.Model}"),
    };

    private async Task ServeAsync(Stream stream)
    {
        var reader = PipeReader.Create(stream);
        try
        {
            newest = stream;
            await stream.WriteAsync(instrument.Greeting, power.Token);
            while (await ReadRequestAsync(reader) is { } request)
            {
                if (!await AnswerAsync(request, stream))
                {
                    break;
                }
            }
        }
        finally
        {
            await reader.CompleteAsync();
        }
    }

    private async Task<byte[]?> ReadRequestAsync(PipeReader reader)
    {
        while (true)
        {
            var read = await reader.ReadAsync(power.Token);
            var length = instrument.RequestLength(read.Buffer);
            if (length > 0)
            {
                var request = read.Buffer.Slice(0, length).ToArray();
                reader.AdvanceTo(read.Buffer.GetPosition(length));
                return request;
            }

            if (read.IsCompleted || read.Buffer.Length > MaxRequestBytes)
            {
                return null;
            }

            reader.AdvanceTo(read.Buffer.Start, read.Buffer.End);
        }
    }

    /// <returns>Whether the connection lives on.</returns>
    private async Task<bool> AnswerAsync(byte[] request, Stream stream)
    {
        byte[] reply;
        await attention.WaitAsync(power.Token);
        try
        {
            await OnSerialLineAsync(request.Length, seconds: 0);
            reply = await instrument.HandleAsync(request);
            await OnSerialLineAsync(reply.Length, ThinkingSeconds);
            if (reply.Length > 0 && (NextReplyDelay is not null || Strikes(Fault.LateReply)))
            {
                (var delay, NextReplyDelay) = (NextReplyDelay ?? wiring.Patience * 1.2, null);
                await Task.Delay(delay, power.Token);
                var recipient = instrument.IsSerial ? newest! : stream;
                await recipient.WriteAsync(reply, power.Token);
                return true;
            }
        }
        finally
        {
            attention.Release();
        }

        if (reply.Length == 0)
        {
            return true;
        }

        (var drops, DropsNextReply) = (DropsNextReply || Strikes(Fault.LinkDrop), false);
        await stream.WriteAsync(reply.AsMemory(0, drops ? reply.Length / 2 : reply.Length), power.Token);
        return !drops;
    }

    private Task OnSerialLineAsync(int bytes, double seconds) =>
        instrument.IsSerial && bytes > 0 ? world.OnSerialLineAsync(wiring, bytes, seconds) : Task.CompletedTask;

    private bool Strikes(Fault fault) => world.Act(() =>
    {
        if (instrument is ITesterPanel && world.NextTesterReply == fault)
        {
            world.NextTesterReply = null;
            return true;
        }

        return world.Faults.Strikes(fault, wiring.Name) is not null;
    });
}
