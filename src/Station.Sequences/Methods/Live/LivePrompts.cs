using Station.Fixtures.Reasons;
using Station.Sequences.Prompts;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Live;

/// <summary>The prompts of live readings. Each also says what it asks in a form that a program can act on.</summary>
internal static class LivePrompts
{
    public static Prompt Ask(Handling handling, string transducer) => Instruction(
        new Arrangement(handling, transducer),
        handling switch
        {
            Handling.SwitchOn => LiveReasons.SwitchOn,
            Handling.SwitchOff => LiveReasons.SwitchOff,
            Handling.ConnectAnalyser => LiveReasons.ConnectAnalyser(transducer),
            Handling.ConnectPilot => LiveReasons.ConnectPilot(transducer),
            Handling.JoinLeads => LiveReasons.JoinLeads(transducer),
            Handling.Unplug => LiveReasons.Unplug(transducer),
            _ => LiveReasons.ConnectFeed,
        });

    public static Prompt Place(string transducer, IReadOnlyDictionary<string, string> place, string? instruction)
    {
        var text = place.Count > 0 ? LiveReasons.SetUpAt(transducer, Words(place)) : LiveReasons.SetUp(transducer);
        return Instruction(
            new Arrangement(Handling.Place, transducer) { Place = place }, LiveReasons.With(text, instruction));
    }

    public static Prompt Search(string transducer, double fromHertz, double toHertz, bool isScan)
    {
        var frequency = isScan ? LiveReasons.Band(fromHertz, toHertz) : Megahertz((fromHertz + toHertz) / 2);
        var text = LiveReasons.FindMaximum(transducer, frequency);
        return Instruction(new Arrangement(Handling.Search, transducer), text);
    }

    public static Prompt Type(string what, Entry entry, IReadOnlyDictionary<string, string> place, string? instruction)
    {
        var where = $"{Words(place)}, {Megahertz(entry.AtMHz * 1e6)}".TrimStart(',', ' ');
        var text = LiveReasons.With(LiveReasons.TypeValue(what, where, entry.Unit, entry.Min, entry.Max), instruction);
        return new Prompt(PromptKind.Value, text) { Answers = [Answer.Typed], Entry = entry };
    }

    private static string Words(IReadOnlyDictionary<string, string> place) =>
        string.Join(", ", place.Select(each => $"{each.Key.Replace('_', ' ')} {each.Value}"));

    private static Prompt Instruction(Arrangement arrangement, Reason text) =>
        new(PromptKind.Arrange, text) { Answers = [Answer.Ok], Arrangement = arrangement };
}
