using Station.Fixtures.Links;

namespace Station.Fixtures.Signals;

/// <summary>The command words of one family of signal generators. Levels are in dBm.</summary>
internal sealed record GeneratorModel(string Name, string Identity, string Frequency, string Level, string Output)
{
    public Habits Habits { get; init; } = new();

    public static IReadOnlyList<GeneratorModel> All { get; } =
    [
        new(
            "rs-smb100a",
            Identity: "^Rohde.?Schwarz,SM[ABC]",
            Frequency: "SOUR:FREQ",
            Level: "SOUR:POW",
            Output: "OUTP:STAT"),
        new(
            "rigol-dsg3000",
            Identity: "^Rigol.*,DSG",
            Frequency: "FREQ",
            Level: "LEV",
            Output: "OUTP:STAT")
        {
            Habits = new Habits
            {
                Reset = "SYST:PRES",
                HasErrorQueue = false,
                HasCompletionQuery = false,
                BetweenCommands = TimeSpan.FromMilliseconds(40),
            },
        },
    ];
}
