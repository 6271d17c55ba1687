using System.Text.RegularExpressions;
using Station.Simulator.Hardware;
using static System.FormattableString;
using static System.Globalization.CultureInfo;

namespace Station.Simulator.Instruments;

/// <summary>
/// A Tonghui TH9320, or with eight channels a TH9010. Where its habits are not known it has the most awkward: it is
/// only BUSY in a cycle, judges its low limit last, says FAIL without saying why, and has no error queue. A cycle that
/// is stopped leaves the result before it, and with no result it does not answer.
/// </summary>
internal sealed partial class Tonghui : VirtualInstrument, ITesterPanel
{
    private const int MaxSteps = 16;

    /// <summary>Each setting's range, and the decimals that it is kept to.</summary>
    private static readonly Dictionary<string, (double Min, double Max, int Decimals)> Ranges = new()
    {
        ["VOLT"] = (50, 5000, 0),
        ["UPPC"] = (0.001, 20, 3),
        ["LOWC"] = (0, 20, 3),
        ["ARC"] = (0, 20, 1),
        ["TTIM"] = (0, 999.9, 1),
        ["RTIM"] = (0, 999.9, 1),
        ["FTIM"] = (0, 999.9, 1),
        ["FREQ"] = (50, 60, 0),
    };

    // Whoever used it last has left two steps behind, and has it report each result unasked.
    private readonly List<Dictionary<string, double>> steps;
    private readonly int channels;
    private bool reportsResults = true;
    private string page = "Meas";
    private double nulledAmperes;
    private string? result;
    private string? unasked;

    public Tonghui(World world, int channels)
        : base(world)
    {
        (Source.Panel, this.channels) = (this, channels);
        steps = [NewStep(volts: 1500), NewStep(volts: 3000)];
    }

    public override bool IsSerial => true;

    private HighVoltageSource Source => World.HighVoltage;

    public override Task<byte[]> HandleAsync(byte[] request) => Task.FromResult(World.Act(() =>
    {
        string?[] lines = [unasked, Answer(Line(request).TrimStart(':').ToUpperInvariant())];
        unasked = null;
        return Bytes(string.Concat(lines.OfType<string>().Select(line => line + "\n")));
    }));

    public override void PowerOff() => Source.Stop();

    public void Misuse(Fault fault)
    {
        switch (fault)
        {
            case Fault.HipotLeftoverSteps:
                steps.AddRange(Enumerable.Range(0, 4).Select(_ => NewStep(volts: 2000)));
                break;
            case Fault.HipotScannerChannel when channels > 1:
                steps[0] = new(steps[0].Where(setting => !IsUnit(setting.Key)).Concat(AllUnitsOn()));
                break;
            case Fault.HipotNulled:
                nulledAmperes = 30e-6;
                break;
            case Fault.HipotSettingsChanged:
                steps[0]["ARC"] = 0;
                break;
            case Fault.HipotStartedByHand:
                Source.StartByHand();
                break;
        }
    }

    public void GoLocal() => page = "Meas";

    public Cycle? PressStart(double time) => page == "Meas" ? FirstStep() : null;

    public void Forget()
    {
        Empty();
        (result, page) = (null, "Meas");
    }

    public void OnEnd(Ending ending)
    {
        if (WordFor(ending) is null)
        {
            return;
        }

        var ofSteps = Enumerable.Range(1, ending == Ending.Pass ? steps.Count : 1);
        result = channels == 1
            ? string.Join(';', ofSteps.Select(_ => $"AC,{Figures(Source.Channel(1), "0.000", perVolt: 1e-3)}"))
            : string.Join(' ', ofSteps.Select(step => $"STEP{step}:AC:{ChannelResults()}"));
        unasked = reportsResults ? result : null;
    }

    private static string? WordFor(Ending ending) => ending switch
    {
        Ending.Pass => "PASS",
        Ending.High or Ending.OverRange or Ending.Low or Ending.Arc or Ending.GroundFault => "FAIL",
        Ending.Unlisted => "ERR7",
        _ => null,
    };

    private static string Figures(Channel channel, string format, double perVolt)
    {
        var (volts, amperes, _, _) = channel.Display;
        var shown = (volts * perVolt).ToString(format, InvariantCulture);
        return Invariant($"{shown},{amperes * 1e3:0.000},{WordFor(channel.Ending) ?? "STOP"}");
    }

    private static bool IsUnit(string setting) => setting.StartsWith("UNIT", StringComparison.Ordinal);

    private string ChannelResults() => string.Join(
        ';', InUse(steps[0]).Select(number => $"{number},{Figures(Source.Channel(number), "0", perVolt: 1)}"));

    private int[] InUse(Dictionary<string, double> step) =>
        [.. Enumerable.Range(1, channels).Where(number => step.GetValueOrDefault($"UNIT{number}", 1) == 1)];

    private IEnumerable<KeyValuePair<string, double>> AllUnitsOn() =>
        Enumerable.Range(1, channels > 1 ? channels : 0).Select(number => KeyValuePair.Create($"UNIT{number}", 1.0));

    private Dictionary<string, double> NewStep(double volts = 50) => new(AllUnitsOn())
    {
        ["VOLT"] = volts,
        ["UPPC"] = 1,
        ["LOWC"] = 0,
        ["ARC"] = 0,
        ["TTIM"] = 0.5,
        ["RTIM"] = 0.5,
        ["FTIM"] = 0.5,
        ["FREQ"] = 50,
    };

    [GeneratedRegex(@"^FUNC(?:TION)?:SOUR(?:CE)?:STEP ([0-9]{1,2}):AC:([A-Z]+[0-9]?)(?:\?| (\S+))$")]
    private static partial Regex StepSetting();

    /// <returns>Null for a command, and for whatever it does not understand.</returns>
    private string? Answer(string line)
    {
        if (StepSetting().Match(line) is { Success: true, Groups: var words })
        {
            var step = steps.ElementAtOrDefault(int.Parse(words[1].Value, InvariantCulture) - 1);
            return step is not null && step.ContainsKey(words[2].Value)
                ? Setting(step, words[2].Value, words[3].Success ? words[3].Value : null)
                : null;
        }

        switch (line)
        {
            case "*IDN?":
                return $"Tonghui,{(channels == 1 ? "TH9320" : "TH9010")},SIMULATED";
            case "FETC?" or "FETCH?":
                Source.OnPoll();
                return Source.IsOn ? "BUSY" : result;
            case "DISP:PAGE?":
                return page;
            case "SYST:OFFS?":
                return nulledAmperes > 0 ? "1" : "0";
            case "FUNC:STOP":
                Source.Stop();
                return null;
            default:
                if (!Source.IsOn)
                {
                    Obey(line);
                }

                return null;
        }
    }

    private void Obey(string command)
    {
        switch (command)
        {
            case "DISP:PAGE MSET" or "DISP:PAGE MEAS":
                page = command.EndsWith('T') ? "Mset" : "Meas";
                break;
            case "FETC:AUTO OFF" or "FETCH:AUTO OFF":
                reportsResults = false;
                break;
            case "SYST:OFFS OFF":
                nulledAmperes = 0;
                break;
            case "FUNC:SOUR:STEP NEW" when page == "Mset":
                Empty();
                break;
            case "FUNC:SOUR:STEP INS" when page == "Mset" && steps.Count < MaxSteps:
                steps.Add(NewStep());
                break;
            case "FUNC:STAR" when page == "Meas":
                World.CountViolation(steps.Count > 1, "a start was sent with someone else's steps in the tester");
                Source.Start(FirstStep());
                break;
        }
    }

    /// <param name="given">Null for a query.</param>
    private string? Setting(Dictionary<string, double> step, string name, string? given)
    {
        var (min, max, decimals) = IsUnit(name) ? (0, 1, 0) : Ranges[name];
        given = IsUnit(name) ? given?.Replace("OFF", "0").Replace("ON", "1") : given;
        if (given is null)
        {
            return step[name].ToString($"F{decimals}", InvariantCulture);
        }

        var isInRange = double.TryParse(given, InvariantCulture, out var value) && value >= min && value <= max;
        var isAllowed = name switch
        {
            "FREQ" => value is 50 or 60,
            "LOWC" => value < step["UPPC"],
            "UPPC" => value > step["LOWC"],
            _ => true,
        };
        if (isInRange && isAllowed && page == "Mset" && !Source.IsOn)
        {
            step[name] = Math.Round(value, decimals);
        }

        return null;
    }

    private void Empty()
    {
        steps.Clear();
        steps.Add(NewStep());
    }

    private Cycle FirstStep()
    {
        var step = steps[0];
        var (high, low, arc) = (step["UPPC"] / 1e3, step["LOWC"] / 1e3, step["ARC"] / 1e3);
        return new Cycle(step["VOLT"], step["FREQ"], step["RTIM"], step["TTIM"], high, low, arc)
        {
            Channels = InUse(step),
            GoesOnAfterFailure = !Quirks.StopsAtFirstFailure,
            JudgesLowAtEnd = true,
            NulledAmperes = nulledAmperes,
        };
    }
}
