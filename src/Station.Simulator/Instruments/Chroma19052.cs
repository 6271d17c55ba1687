using System.Globalization;
using Station.Simulator.Hardware;

namespace Station.Simulator.Instruments;

/// <summary>A Chroma 19052. It keeps its last result through a stop, and through a start that does not take.</summary>
internal sealed class Chroma19052 : ScpiInstrument
{
    private const string Safety = "[SOURce:]SAFEty";
    private const int MaxSteps = 99;

    private static readonly Cycle NewStep = new(Volts: 50, Hertz: 0, Ramp: 0, Dwell: 3, High: 0.0005, Low: 0, Arc: 0);

    // Whoever used it last has left two steps behind.
    private readonly List<Step> steps = [new(NewStep with { Volts = 1500 }), new(NewStep with { Volts = 3000 })];
    private double hertz = 60;

    public Chroma19052(World world)
        : base(world, "Chroma,19052,SIMULATED,5.14")
    {
        Setting("AC[:LEVel]", 50, 5000, step => step.Cycle.Volts, (step, value) => step.Cycle = step.Cycle with { Volts = Math.Round(value) });
        Setting("AC:LIMit[:HIGH]", 1e-4, 0.03, step => step.Cycle.High, (step, value) => step.Cycle = step.Cycle with { High = value });
        Setting("AC:LIMit:LOW", 0, 0.03, step => step.Cycle.Low, (step, value) => step.Cycle = step.Cycle with { Low = value });
        Setting("AC:LIMit:ARC", 0, 0.015, step => step.Cycle.Arc, (step, value) => step.Cycle = step.Cycle with { Arc = value });
        Setting("AC:LIMit:REAL", 0, 0.03, step => step.Real, (step, value) => step.Real = value);
        Setting("AC:TIME[:TEST]", 0, 999, step => step.Cycle.Dwell, (step, value) => step.Cycle = step.Cycle with { Dwell = Math.Round(value, 1) });
        Setting("AC:TIME:RAMP", 0, 999, step => step.Cycle.Ramp, (step, value) => step.Cycle = step.Cycle with { Ramp = Math.Round(value, 1) });
        Setting("AC:TIME:FALL", 0, 999, step => step.Fall, (step, value) => step.Fall = value);
        Command($"{Safety}:PRESet:AC:FREQuency", call => hertz = call.Number() is (50 or 60) and var given ? given : throw new Refusal(-222, "Data out of range"));
        Query($"{Safety}:PRESet:AC:FREQuency", _ => Meter(hertz));
        Query($"{Safety}:SNUMber", _ => $"+{steps.Count}");
        Command($"{Safety}:STEP#:DELete", call => steps.Remove(Existing(call)));
        Query($"{Safety}:STEP#:SET", ListSettings);
        Command($"{Safety}:STARt", _ => Source.Start((steps.FirstOrDefault() ?? throw new Refusal(-200, "Execution error")).Cycle with { Hertz = hertz }));
        Command($"{Safety}:STOP", _ => Source.Stop());
        Query($"{Safety}:STATus", _ => Source.IsOn ? "RUNNING" : "STOPPED");
        Query($"{Safety}:FETCh", call => string.Join(',', call.Words.Select(Fetch)));
        Query($"{Safety}:RESult:LAST[:JUDGment]", _ => $"{Judgement()}");
        Query($"{Safety}:RESult:LAST:OMETerage", _ => Meter(Source.Volts));
        Query($"{Safety}:RESult:LAST:MMETerage", _ => Meter(Source.Amperes));
        Query($"{Safety}:RESult:LAST:RMETerage", _ => Meter(9.91e37));
        Query($"{Safety}:RESult:ALL:TIME[:ELAPsed][:TEST]", _ => Meter(Math.Floor(Math.Round(Source.DwellSeconds * 10, 3)) / 10));
        Command($"{Safety}:RESult:AREPort", call => call.Choice("OFF", "0"));
        Command("SYSTem:KLOCk", call => call.Choice("ON", "OFF", "1", "0"));
    }

    public override bool IsSerial => true;

    private HighVoltageSource Source => World.HighVoltage;

    public override void PowerOff() => Source.Stop();

    private static string Meter(double value) => value.ToString("+0.000000E+00;-0.000000E+00", CultureInfo.InvariantCulture);

    private void Setting(string header, double min, double max, Func<Step, double> get, Action<Step, double> set)
    {
        Query($"{Safety}:STEP#:{header}", call => Meter(get(Existing(call))));
        Command($"{Safety}:STEP#:{header}", call =>
        {
            var value = Source.IsOn ? throw new Refusal(-221, "Settings conflict") : call.Number(min, max);
            if (call.Suffix == steps.Count + 1 && steps.Count < MaxSteps)
            {
                steps.Add(new Step(NewStep));
            }

            set(Existing(call), value);
        });
    }

    private Step Existing(Call call) => steps.ElementAtOrDefault(call.Suffix - 1) ?? throw new Refusal(-114, "Header suffix out of range");

    private string ListSettings(Call call)
    {
        var step = Existing(call);
        double[] values = [step.Cycle.Volts, step.Cycle.High, step.Cycle.Low, step.Cycle.Arc, step.Cycle.Dwell, step.Cycle.Ramp, step.Fall, step.Real];
        return $"{call.Suffix},AC,{string.Join(',', values.Select(Meter))},(@(0)),(@(0))";
    }

    private string Fetch(string item) => new Call(item, 1).Choice("STEP", "MODE", "OMETerage", "MMETerage") switch
    {
        "STEP" => "1",
        "MODE" => "AC",
        "OMET" => Meter(Source.Volts),
        _ => Meter(Source.Amperes),
    };

    private int Judgement() => Source.Ending switch
    {
        Ending.Pass => 116,
        Ending.High => 17,
        Ending.Low => 18,
        Ending.Arc => 19,
        Ending.Stopped => 113,
        Ending.Interlock => 114,
        _ => Source.IsOn ? 115 : 112,
    };

    private sealed class Step(Cycle cycle)
    {
        public Cycle Cycle { get; set; } = cycle;

        public double Fall { get; set; }

        public double Real { get; set; }
    }
}
