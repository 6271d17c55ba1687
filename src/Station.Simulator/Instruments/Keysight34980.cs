using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>A Keysight 34980A with 34942A multiplexers: four channels a bank, one of them always through.</summary>
internal sealed class Keysight34980 : ScpiInstrument
{
    private readonly string name;

    public Keysight34980(World world, string name)
        : base(world, "Agilent Technologies,34980A,SIMULATED,2.51-2.43-2.07-1.05")
    {
        this.name = name;
        Command("ROUTe:CLOSe", call => Channels(call).ForEach(World.Switches.Move));
        Query("ROUTe:CLOSe", call => string.Join(',', Channels(call).Select(
            channel => World.Switches.Commanded(name, channel.Switch) == channel.Position ? 1 : 0)));
        Command("ROUTe:OPEN", _ => throw new Refusal(-221, "Settings conflict; RF modules cannot open a channel"));
        Query("SYSTem:CTYPe", _ => "Agilent Technologies,34942A,SIMULATED,2.06");
    }

    protected override double BusyUntil => World.Switches.SettledAt;

    private List<Contact> Channels(Call call) => call.Argument is ['(', '@', .. var list, ')']
        ? [.. list.Split(',', StringSplitOptions.TrimEntries).Select(Channel)]
        : throw new Refusal(-102, "Syntax error");

    private Contact Channel(string text) =>
        text is [.. var bank, >= '1' and <= '4' and var last] && World.Switches.Commanded(name, bank) is not null
            ? new Contact(name, bank, last - '0')
            : throw new Refusal(112, "Channel list: channel number out of range");
}
