using System.Buffers.Binary;
using Station.Fixtures.Links;
using Station.Fixtures.Reasons;

namespace Station.Fixtures.Io;

/// <summary>Discrete inputs and coils over Modbus TCP.</summary>
internal sealed class ModbusIo(Link link) : Driver(link)
{
    private const byte ReadCoils = 1;
    private const byte ReadInputs = 2;
    private const byte WriteCoil = 5;
    private const byte ExceptionFlag = 0x80;
    private const int MaxStaleFrames = 8;

    private ushort transaction;

    /// <summary>An input that is known to exist, to ask for as a sign of life.</summary>
    public int PingInput { get; set; }

    /// <returns>Those of the inputs that are on.</returns>
    public Task<HashSet<int>> ReadInputsAsync(IEnumerable<int> inputs, CancellationToken cancel) =>
        Link.RepeatAsync(connection => ReadBitsAsync(connection, ReadInputs, inputs), cancel);

    /// <summary>Sets the coils in the order given, and reads them back.</summary>
    public Task WriteCoilsAsync(IReadOnlyList<int> coils, bool on, CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            foreach (var coil in coils)
            {
                await RequestAsync(connection, WriteCoil, coil, on ? 0xFF00 : 0);
            }

            var energised = await ReadBitsAsync(connection, ReadCoils, coils);
            if (coils.Where(coil => energised.Contains(coil) != on).ToList() is [var wrong, ..])
            {
                throw new StationFaultException(on ? IoReasons.CoilNotOn(wrong) : IoReasons.CoilNotOff(wrong));
            }
        },
        cancel);

    protected override async Task SetUpAsync(Connection connection)
    {
        await PingAsync(connection);
        Identity = $"Modbus TCP unit {Link.Instrument.ModbusUnit}";
    }

    protected override Task PingAsync(Connection connection) => ReadBitsAsync(connection, ReadInputs, [PingInput]);

    /// <summary>
    /// Asks for each unbroken run of addresses by itself, because a device refuses a range with a hole in it.
    /// </summary>
    private async Task<HashSet<int>> ReadBitsAsync(Connection connection, byte function, IEnumerable<int> addresses)
    {
        var on = new HashSet<int>();
        var runs = addresses.Distinct().Order().Index().GroupBy(each => each.Item - each.Index, each => each.Item);
        foreach (var run in runs)
        {
            var (first, count) = (run.First(), run.Count());
            var data = await RequestAsync(connection, function, first, count);
            if (data.Length != 1 + ((count + 7) / 8))
            {
                throw connection.Malformed(Convert.ToHexString(data), $"{count} bits");
            }

            on.UnionWith(run.Where((_, bit) => ((data[1 + (bit / 8)] >> (bit % 8)) & 1) == 1));
        }

        return on;
    }

    private async Task<byte[]> RequestAsync(Connection connection, byte function, int address, int value)
    {
        var id = ++transaction;
        connection.Asked = $"Modbus function {function} at address {address}";
        await connection.SendAsync(
            [.. Word(id), 0, 0, 0, 6, Link.Instrument.ModbusUnit, function, .. Word(address), .. Word(value)]);
        var reply = await ReadFrameAsync(connection, id);
        return reply switch
        {
            [_, var code, .. var data] when code == function => data,
            [_, var code, 6] when code == (function | ExceptionFlag) => throw new LinkException(IoReasons.Busy),
            [_, var code, var cause] when code == (function | ExceptionFlag) =>
                throw new StationFaultException(LinkReasons.RefusedBecause(connection.Asked, Refusal(cause))),
            _ => throw connection.Malformed(Convert.ToHexString(reply), "that function's reply"),
        };
    }

    /// <summary>Passes over frames that answer earlier requests.</summary>
    private static async Task<byte[]> ReadFrameAsync(Connection connection, ushort id)
    {
        for (var frame = 0; frame < MaxStaleFrames; frame++)
        {
            var header = (await connection.ReadAsync(6)).ToArray();
            if (header is not [_, _, 0, 0, 0, >= 3 and var length])
            {
                throw connection.Malformed(Convert.ToHexString(header), "a Modbus TCP header");
            }

            var body = await connection.ReadAsync(length);
            if (BinaryPrimitives.ReadUInt16BigEndian(header) == id)
            {
                return body.ToArray();
            }
        }

        throw new LinkException(IoReasons.NoMatchingReply(connection.Asked));
    }

    private static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];

    private static Reason Refusal(byte code) => code switch
    {
        1 => IoReasons.IllegalFunction,
        2 => IoReasons.IllegalAddress,
        3 => IoReasons.IllegalValue,
        4 => IoReasons.DeviceFailure,
        _ => IoReasons.OtherException(code),
    };
}
