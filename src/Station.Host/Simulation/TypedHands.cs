using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Station.Rf.Files;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;
using Station.Sequences.Verifications;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Simulation;

/// <summary>
/// Works the virtual fixture for someone who rehearses against it from another program. Each line is a short command,
/// or a prompt as the station printed it.
/// </summary>
/// <param name="planOf">The kind of unit that has a serial, or that has none.</param>
/// <param name="order">The defect and the fault that each production unit comes with.</param>
internal sealed class TypedHands(SimulatedBench bench, Func<string?, Plan> planOf, UnitOrder order, int seed)
{
    public const string Help = """
        Paste a prompt of the station, and the hands do what it asks. Or type a command. N is a socket, 1 by default.
          load [N] [SERIAL]  Put a unit in. A serial that ends in a defect's name gives it that defect.
          unload [N]         Take out what is there.
          shut [N]           Shut the guard.
          start [N]          Shut the guard and press start.
          open [N]           Open the guard.
          look               Show the sockets and their lamps.
        """;

    private const string SocketNumber = @"(?<socket>[0-9]{1,3})\b";
    private const string Polarisation = $"(?<polarisation>{Prompt.Vertical}|{Prompt.Horizontal})";
    private const string CableToPort = @"\bport (?<connector>[0-9]{1,3}) to (?<port>[^,\s]+)";
    private const string StandardOnConnector =
        @"the (?<standard>open|short|load) on connector (?<connector>[0-9]{1,3})";

    /// <summary>Long enough for the station to tell a loading or an unloading from a blink of the sensor.</summary>
    private static readonly TimeSpan HandlingTime = TimeSpan.FromSeconds(1);

    private readonly Hands hands = bench.Hardware.Hands;
    private readonly Random random = new(seed);
    private Plan? lastLoaded;

    /// <summary>How the hands let time pass. The station that watches them keeps real time.</summary>
    public Func<TimeSpan, Task> Wait { get; init; } = Task.Delay;

    /// <summary>The first pattern that a line holds decides. Each action says what it did.</summary>
    private (string Pattern, Func<Words, Task<string>> Act)[] Actions =>
    [
        ($@"^load( +{SocketNumber})?( +(?<serial>\S+))?$", LoadAsync),
        ($"^unload( +{SocketNumber})?$", UnloadAsync),
        ($"^shut( +{SocketNumber})?$", AtOnce(words => Shut(words.Socket, pressStart: false))),
        ($"^start( +{SocketNumber})?$", AtOnce(words => Shut(words.Socket, pressStart: true))),
        ($"^open( +{SocketNumber})?$", AtOnce(words => Put(words, hands.UnitIn(words.Socket), "the guard is open"))),
        ("^look$", AtOnce(_ => string.Join("; ", bench.Definition.Sockets.Select(each => Look(each.Number))))),
        ($@"(connect (?<serial>\S+)\. )?({CableToPort}(, )?)+((a load|loads) on (?<loads>.+))?", ConnectAsync),
        ("put the screened reference", AtOnce(words => Put(words, Standards.ScreenedReference(), "it is in"))),
        ("and leave the other sockets of its bank empty", MoveDummyLoadAsync),
        (@"put (?<serial>\S+) into socket", LoadAsync),
        ("take .* out of socket|take the thru off", UnloadAsync),
        ("take everything out of bank (?<bank>.+)", EmptyBankAsync),
        ("shut the guard of bank (?<bank>.+) and press", AtOnce(words => Shut(SocketsOf(words)[0], pressStart: true))),
        ("shut the enclosure and press", AtOnce(words => Shut(words.Socket, pressStart: true))),
        ($"({StandardOnConnector}[, ]*)+", AtOnce(ConnectStandards)),
        ("join connectors (?<connector>[0-9]{1,3}) and (?<connector>[0-9]{1,3})", AtOnce(ConnectThru)),
        ("move the probe", Doing(_ => hands.SearchWithProbe(), "the probe has been round the unit")),
        ("clamp round the cable of (?<port>[^,]+)", Doing(SlideClamp, "the clamp has been along the cable")),
        ($"receiving antenna {Polarisation}", Doing(words => hands.TurnUnit(words.IsVertical), "the unit was turned")),
        ($"unit's place, {Polarisation}", Doing(words => hands.PlaceAntenna(words.IsVertical), "the antenna is there")),
        ("take the transmitting antenna away", Doing(_ => hands.PlaceAntenna(null), "the unit is back")),
        .. LiveWork.Prompts.Select(
            each => (each.Pattern, Doing(words => hands.Obey(each.Handling, words.Match), "it is so"))),
    ];

    /// <returns>One line that begins with "Done:" or "Not done:".</returns>
    public async Task<string> ObeyAsync(string line)
    {
        // A pasted prompt may end in the terminal's hint, such as "[Enter when done]".
        line = Regex.Replace(line, @"\[[^\[]*\]\s*$", "").Trim();
        try
        {
            foreach (var (pattern, act) in Actions)
            {
                if (Find(line, pattern) is { Success: true } match)
                {
                    return $"Done: {await act(new Words(match, SocketIn(line, match)))}.";
                }
            }

            return "Not done: that is no command, and no prompt that asks for hands. Type help.";
        }
        catch (InputException e)
        {
            return $"Not done: {e.Message.TrimEnd('.')}.";
        }
    }

    private static Match Find(string line, string pattern) =>
        Regex.Match(line, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private static int Number(Capture digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static Func<Words, Task<string>> AtOnce(Func<Words, string> act) => words => Task.FromResult(act(words));

    private static Func<Words, Task<string>> Doing(Action<Words> act, string done) => words =>
    {
        act(words);
        return Task.FromResult(done);
    };

    private int SocketIn(string line, Match command)
    {
        var digits = (command.Groups["socket"].Success ? command : Find(line, $"socket {SocketNumber}"))
            .Groups["socket"];
        var (socket, count) = (digits.Success ? Number(digits) : 1, bench.Definition.Sockets.Count());
        return socket >= 1 && socket <= count ? socket : throw new InputException($"the sockets are 1 to {count}");
    }

    private int[] SocketsOf(Words words) =>
        bench.Definition.Banks.FirstOrDefault(bank => bank.Name == words["bank"]) is { } named
            ? [.. named.Sockets.Select(socket => socket.Number)]
            : throw new InputException($"there is no bank {words["bank"]}");

    /// <returns>The connectors that are named, counted from 0.</returns>
    private int[] ConnectorsOf(Words words)
    {
        int[] named = [.. words.Match.Groups["connector"].Captures.Select(digits => Number(digits) - 1)];
        var count = bench.Definition.Connectors.Count;
        return named.All(each => each >= 0 && each < count) && named.Distinct().Count() == named.Length
            ? named
            : throw new InputException($"the connectors are 1 to {count}, and each takes one thing");
    }

    private string Put(Words words, VirtualUnit? unit, string done, Fault? fault = null) =>
        hands.Place(words.Socket, unit, fault) ? done : throw new InputException("the guard is locked");

    private async Task<string> LoadAsync(Words words)
    {
        var (unit, fault) = Make(words["serial"] is "" ? null : words["serial"]);
        if (hands.UnitIn(words.Socket) is not null)
        {
            await UnloadAsync(words);
        }

        var done = Put(words, unit, $"socket {words.Socket} is loaded", fault);
        await Wait(HandlingTime);
        return done;
    }

    private async Task<string> MoveDummyLoadAsync(Words words)
    {
        hands.MoveInto(words.Socket, Standards.DummyLoad());
        await Wait(HandlingTime);
        return $"the dummy load is in socket {words.Socket}";
    }

    private async Task<string> UnloadAsync(Words words)
    {
        var done = Put(words, null, $"socket {words.Socket} is empty");
        await Wait(HandlingTime);
        return done;
    }

    private async Task<string> EmptyBankAsync(Words words)
    {
        foreach (var socket in SocketsOf(words))
        {
            Put(words with { Socket = socket }, null, "");
        }

        await Wait(HandlingTime);
        return $"bank {words["bank"]} is empty";
    }

    /// <summary>The same serial gives the same unit every time, as a golden unit or a retest needs.</summary>
    private (VirtualUnit Unit, Fault? Fault) Make(string? serial)
    {
        if (serial == Verification.DummyLoad)
        {
            return (Standards.DummyLoad(), null);
        }

        var references = bench.Definition.Verification;
        var wanted = serial switch
        {
            null => order,
            _ when serial == references?.GoldenSerial => new UnitOrder(),
            _ when serial == references?.KnownBadSerial => new UnitOrder(Defect.InsertionLoss),
            _ => order with { Defect = UnitOrder.DefectNamedIn(serial, planOf(serial)) ?? order.Defect },
        };
        var spread = serial is null
            ? random
            : new Random(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(serial))));
        lastLoaded = planOf(serial);
        return (wanted.CheckedFor(lastLoaded).Make(lastLoaded, spread), wanted.Fault);
    }

    private string Shut(int socket, bool pressStart)
    {
        hands.ShutGuard(socket, pressStart);
        return pressStart ? "the guard is shut, and start is pressed until it takes" : "the guard is shut";
    }

    private string Look(int socket) =>
        $"socket {socket} is {(hands.UnitIn(socket) is null ? "empty" : "loaded")}" + hands.Lamps(socket) switch
        {
            (true, _) => ", pass lamp on",
            (_, true) => ", fail lamp on",
            _ => "",
        };

    private string ConnectStandards(Words words)
    {
        string[] kinds = [.. bench.Definition.Connectors.Select(_ => "")];
        foreach (var (connector, standard) in ConnectorsOf(words).Zip(words.Match.Groups["standard"].Captures))
        {
            kinds[connector] = standard.Value.ToLowerInvariant();
        }

        return Put(words, Standards.OnePorts(kinds), "the standards are on");
    }

    private string ConnectThru(Words words)
    {
        var ends = ConnectorsOf(words);
        return Put(words, Standards.Thru(ends[0], ends[1]), "the thru is on");
    }

    private async Task<string> ConnectAsync(Words words)
    {
        var cables = bench.Definition.IsCabledByHand
            ? ConnectorsOf(words)
            : throw new InputException("this bench's analyser is wired to its sockets");
        if (words["serial"] != "")
        {
            await LoadAsync(words);
        }

        int[] cabled = [.. words.Match.Groups["port"].Captures.Select(name => PortNamed(name.Value))];
        int[] loaded = [.. words["loads"].Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Select(PortNamed)];
        if (cabled.Union(loaded).Count() < cabled.Length + loaded.Length)
        {
            throw new InputException("each port takes one thing");
        }

        var portOfCable = new int?[bench.Definition.Connectors.Count];
        foreach (var (cable, port) in cables.Zip(cabled))
        {
            portOfCable[cable] = port;
        }

        hands.Connect(portOfCable, loaded);
        return "the cables are on";
    }

    private void SlideClamp(Words words) => hands.SlideClamp(PortNamed(words["port"]) + 1);

    /// <returns>Its place among the unit's ports, from 0.</returns>
    private int PortNamed(string name) =>
        (lastLoaded ?? planOf(null)).Ports.ToList().IndexOf(name.ToLowerInvariant()) is >= 0 and var port
            ? port
            : throw new InputException($"the unit has no port {name}");

    /// <summary>What a line has said, and the socket that it is about.</summary>
    private sealed record Words(Match Match, int Socket)
    {
        public bool IsVertical => this["polarisation"].Equals(Prompt.Vertical, StringComparison.OrdinalIgnoreCase);

        public string this[string group] => Match.Groups[group].Value;
    }
}
