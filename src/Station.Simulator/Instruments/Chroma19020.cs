using System.Globalization;
using System.Text.RegularExpressions;
using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>
/// A Chroma 19020, with ten channels. Like a 19052, it judges its low limit only at the end of the dwell. A channel
/// that is off keeps its old result, and one that has failed shows no voltage while the others run on.
/// </summary>
internal sealed partial class Chroma19020 : ScpiInstrument, ITesterPanel
{
    private const string Safety = "[SOURce:]SAFety";
    private const int ChannelCount = 10;
    private const int MaxSteps = 10;

    private static readonly int[] AllChannels = [.. Enumerable.Range(1, ChannelCount)];

    // Whoever used it last has left two steps behind, and has it end a cycle at the first failure.
    private readonly List<Step> steps = [new() { Volts = 1500 }, new() { Volts = 3000 }];
    private int[] enabled = AllChannels;
    private bool goesOnAfterFailure;
    private double hertz = 50;
    private double nulledAmperes;
    private bool interruptsGroundFaults;
    private int stepsOfResult = 2;
    private bool areVerdictsLost;

    public Chroma19020(World world)
        : base(world, "Chroma,19020,SIMULATED,2.10")
    {
        Source.Panel = this;
        Setting("AC[:LEVel]", 50, 5000, (step, value) => step.Volts = Math.Round(value));
        Setting("AC:LIMit[:HIGH]", 1e-6, 0.01, (step, value) => step.High = value);
        Setting("AC:LIMit:LOW", 0, 0.01, (step, value) => step.Low = value);
        Setting("AC:LIMit:ARC", 0, 0.02, (step, value) => step.Arc = value);
        Setting("AC:TIME[:TEST]", 0, 999.9, (step, value) => step.Dwell = Math.Round(value, 1));
        Setting("AC:TIME:RAMP", 0, 999.9, (step, value) => step.Ramp = Math.Round(value, 1));
        Setting("AC:TIME:FALL", 0, 999.9, (step, value) => step.Fall = value);
        Change($"{Safety}:STEP#:AC:CHANnel", call => Existing(call).Channels = ChannelList(call));
        Change($"{Safety}:STEP#:DELete", call => steps.Remove(Existing(call)));
        Change("SYSTem:TCONtrol:CHANnel", call => enabled = ChannelList(call));
        Change(
            "SYSTem:TCONtrol:FAIL:OPERation", call => goesOnAfterFailure = call.Choice("CONTinue", "STOP") == "CONT");
        Query("SYSTem:LOCK:REQuest", _ => "1");
        Query($"{Safety}:SNUMBer", _ => $"+{steps.Count}");
        Query($"{Safety}:STEP#:SET", ListSettings);
        Command($"{Safety}:STARt", _ => Start());
        Command($"{Safety}:STOP", _ => Stop());
        Command($"{Safety}:RESult:AREPort", call => call.Choice("OFF", "0"));
        Query($"{Safety}:STATus", _ =>
        {
            Source.OnPoll();
            return Source.IsOn ? "RUNNING" : "STOPPED";
        });
        Result("", channel => $"{Judgement(channel)}");
        Result(":MMETerage", channel => Meter(channel.Ending == Ending.OverRange ? 9.91e37 : channel.Display.Amperes));
        Result(":TIME", channel => Meter(Math.Round(channel.Display.DwellSeconds, 1)));
        AddUnconfirmedWords();
    }

    public override bool IsSerial => true;

    protected override string Terminator => "\r\n";

    private HighVoltageSource Source => World.HighVoltage;

    public override void PowerOff() => Source.Stop();

    public void Misuse(Fault fault)
    {
        switch (fault)
        {
            case Fault.HipotScannerChannel:
                enabled = AllChannels;
                steps.ForEach(step => step.Channels = AllChannels);
                break;
            case Fault.HipotLeftoverSteps:
                steps.Clear();
                steps.AddRange(Enumerable.Range(1, 5).Select(_ => new Step { Volts = 2000 }));
                (stepsOfResult, interruptsGroundFaults, goesOnAfterFailure) = (steps.Count, false, false);
                break;
            case Fault.HipotNulled:
                nulledAmperes = 30e-6;
                break;
            case Fault.HipotSettingsChanged:
                steps.ForEach(step => step.Arc = 0);
                break;
            default:
                Source.StartByHand();
                break;
        }
    }

    public void GoLocal()
    {
    }

    public Cycle? PressStart(double time) => null;

    public void Forget()
    {
        steps.Clear();
        steps.Add(new Step());
        (enabled, goesOnAfterFailure, interruptsGroundFaults) = (AllChannels, false, false);
    }

    private static string Meter(double value) =>
        value.ToString("+0.000000E+00;-0.000000E+00", CultureInfo.InvariantCulture);

    private static int[] ChannelList(Call call) => ThreeDigitList().IsMatch(call.Argument)
        ? [.. call.Argument[2..^1].Split(',').Select(each => InRange(int.Parse(each, CultureInfo.InvariantCulture)))]
        : throw new Refusal(-102, "Syntax error");

    private static int InRange(int channel) =>
        channel is >= 1 and <= ChannelCount ? channel : throw new Refusal(-222, "Data out of range");

    [GeneratedRegex(@"^\(@[0-9]{3}(,[0-9]{3})*\)$")]
    private static partial Regex ThreeDigitList();

    /// <summary>These are its sister models' words. No source shows them on a 19020.</summary>
    private void AddUnconfirmedWords()
    {
        T IfKnown<T>(T value) => Quirks.KnowsOnlyConfirmedWords ? throw new Refusal(-113, "Undefined header") : value;

        Result(":OMETerage", channel => IfKnown(Meter(channel.Display.Volts)));
        Query($"{Safety}:CHANnel#:FETCh", call => IfKnown(string.Join(',', call.Words.Select(Fetch(ChannelOf(call))))));
        Query($"{Safety}:PRESet:AC:FREQuency", _ => IfKnown(Meter(hertz)));
        Change($"{Safety}:PRESet:AC:FREQuency", call => hertz = IfKnown(call.Choice("50", "60")) == "50" ? 50 : 60);
        Flag($"{Safety}:PRESet:GFI", () => IfKnown(interruptsGroundFaults), on => interruptsGroundFaults = IfKnown(on));
        Query($"{Safety}:STARt:OFFSet", _ => IfKnown(nulledAmperes > 0 ? "1" : "0"));
        Change($"{Safety}:STARt:OFFSet", call =>
        {
            IfKnown(call.Choice("OFF"));
            nulledAmperes = 0;
        });
    }

    /// <summary>A command that is refused while a cycle runs.</summary>
    private void Change(string header, Action<Call> change) =>
        Command(header, call => change(Source.IsOn ? throw new Refusal(-221, "Settings conflict") : call));

    private void Setting(string header, double min, double max, Action<Step, double> set) =>
        Change($"{Safety}:STEP#:{header}", call =>
        {
            var value = call.Number(min, max);
            if (call.Suffix == steps.Count + 1 && steps.Count < MaxSteps)
            {
                steps.Add(new Step());
            }

            set(Existing(call), value);
        });

    private void Result(string item, Func<Channel, string> read)
    {
        Query($"{Safety}:CHANnel#:RESult:STEP1{item}", call => read(ChannelOf(call)));
        Query(
            $"{Safety}:CHANnel#:RESult:ALL{item}",
            call => string.Join(',', Enumerable.Repeat(read(ChannelOf(call)), stepsOfResult)));
    }

    private Step Existing(Call call) =>
        steps.ElementAtOrDefault(call.Suffix - 1) ?? throw new Refusal(-114, "Header suffix out of range");

    private Channel ChannelOf(Call call) => call.Suffix is >= 1 and <= ChannelCount
        ? Source.Channel(call.Suffix)
        : throw new Refusal(-114, "Header suffix out of range");

    private string ListSettings(Call call)
    {
        var step = Existing(call);
        double[] values = [step.Volts, step.High, step.Low, step.Arc, step.Ramp, step.Dwell, step.Fall];
        return $"101,{call.Suffix},AC,{string.Join(',', values.Select(Meter))},0,0";
    }

    private void Start()
    {
        var step = steps.FirstOrDefault() ?? throw new Refusal(-200, "Execution error");
        World.CountViolation(steps.Count > 1, "a start was sent with someone else's steps in the tester");
        if (!World.Faults.Has(Fault.HipotStartIgnored))
        {
            (stepsOfResult, areVerdictsLost) = (steps.Count, false);
        }

        Source.Start(new Cycle(step.Volts, hertz, step.Ramp, step.Dwell, step.High, step.Low, step.Arc)
        {
            Channels = [.. enabled.Intersect(step.Channels).Where(channel => !IsDead(channel))],
            GoesOnAfterFailure = goesOnAfterFailure,
            JudgesLowAtEnd = true,
            NulledAmperes = nulledAmperes,
            InterruptsGroundFaults = interruptsGroundFaults,
        });
    }

    private bool IsDead(int channel) => channel == Quirks.ChannelThatDiesAfterDwell
        && Source.Channel(channel) is { Ending: Ending.Pass, Display.DwellSeconds: >= 60 };

    private void Stop()
    {
        areVerdictsLost |= Source.IsOn && Quirks.LosesVerdictsAtStop;
        Source.Stop();
    }

    private static Func<string, string> Fetch(Channel channel) => item =>
    {
        var (volts, amperes, _, _) = channel.IsOn ? channel.Display : default;
        if (new Call(item, 1).Choice("OMETerage", "MMETerage") == "OMET")
        {
            return Meter(volts);
        }

        return channel.Meters.TakeFlip() ? Regex.Replace(Meter(amperes), "E-0[0-9]", "E-00") : Meter(amperes);
    };

    private int Judgement(Channel channel) => channel.Ending switch
    {
        _ when channel.IsOn => 115,
        _ when areVerdictsLost => 112,
        Ending.Pass => 116,
        Ending.High => 33,
        Ending.Low => 34,
        Ending.Arc => 35,
        Ending.OverRange => 36,
        Ending.GroundFault => 121,
        Ending.Unlisted => 99,
        _ => 112,
    };

    private sealed class Step
    {
        public double Volts { get; set; } = 50;

        public double High { get; set; } = 0.0005;

        public double Low { get; set; }

        public double Arc { get; set; }

        public double Dwell { get; set; } = 3;

        public double Ramp { get; set; }

        public double Fall { get; set; }

        public int[] Channels { get; set; } = AllChannels;
    }
}
