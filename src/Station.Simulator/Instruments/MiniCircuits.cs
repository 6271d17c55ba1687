using System.Text.RegularExpressions;
using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>A Mini-Circuits RC box or ZT rack on its Telnet port. It answers every line, and at once.</summary>
internal sealed partial class MiniCircuits(World world, string name, bool isModular) : VirtualInstrument(world)
{
    public override byte[] Greeting => Bytes("\n");

    public override Task<byte[]> HandleAsync(byte[] request) =>
        Task.FromResult(Bytes(World.Act(() => Answer(Line(request).ToUpperInvariant())) + "\r\n"));

    private string Answer(string line)
    {
        switch (line)
        {
            case "MN?":
                return isModular ? "MN=ZTM-999" : "MN=RC-8SPDT-A18";
            case "SN?":
                return "SN=SIMULATED";
            case "SWPORT?" when !isModular:
                return $"{Enumerable.Range(0, 8).Sum(PortBit)}";
        }

        var parts = (isModular ? ModuleCommand() : BoxCommand()).Match(line).Groups;
        var (which, argument) = (parts["switch"].Value, parts["argument"].Value);
        if (World.Switches.Commanded(name, which) is not { } position)
        {
            return "0";
        }

        if (argument == "?")
        {
            return $"{position}";
        }

        if (argument[0] - '0' > HighestPosition(which))
        {
            return "0";
        }

        World.Switches.Move(new Contact(name, which, argument[0] - '0'));
        return "1";
    }

    private int PortBit(int bit) => (World.Switches.Commanded(name, $"{(char)('A' + bit)}") ?? 0) << bit;

    private int HighestPosition(string which) => which switch
    {
        ['S', 'P', >= '4' and <= '8' and var throws, ..] => throws - '0',
        _ => isModular ? 2 : 1,
    };

    [GeneratedRegex(
        @"^(?:SET(?<switch>[A-H])=(?<argument>\d)|(?<switch>SP\dT[A-H]):STATE(?::(?<argument>\d)|(?<argument>\?)))$")]
    private static partial Regex BoxCommand();

    [GeneratedRegex(@"^:(?<switch>\w+:\w+):STATE(?::(?<argument>\d)|(?<argument>\?))$")]
    private static partial Regex ModuleCommand();
}
