using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;

namespace Station.Sequences.Prompts;

public enum PromptKind
{
    Unload,
    Load,
    Start,
    Appearance,
    MoveProbe,
    ConnectStandards,
    ConnectThru,
    EmptySockets,
    MoveClamp,
    TurnUnit,
    PlaceAntenna,
    RemoveAntenna,
    Terminate,
    ScreenedReference,
    Connect,
    MoveLeads,
    Arrange,
    Value,
    DummyLoad,
}

/// <summary>
/// Something the operator is asked to do. One without answers ends when the fixture senses that it was done.
/// </summary>
public sealed record Prompt(PromptKind Kind, string Text)
{
    public const string Vertical = "vertical";
    public const string Horizontal = "horizontal";

    internal Prompt(PromptKind kind, Reason detail)
        : this(kind, detail.Text) => Detail = detail;

    public string? Code => Detail?.Code;

    public Reason? Detail { get; init; }

    public Guid Id { get; init; } = Guid.NewGuid();

    public IReadOnlyList<string> Answers { get; init; } = [];

    /// <summary>The codes that may go with the answer "ng".</summary>
    public IReadOnlyList<string> Defects { get; init; } = [];

    public IReadOnlyList<int> Sockets { get; init; } = [];

    /// <summary>For a calibration, what goes on each connector: "open", "short", "load", "thru" or nothing.</summary>
    public IReadOnlyList<string> Standards { get; init; } = [];

    /// <summary>For a unit that is cabled by hand, what goes on each of its ports.</summary>
    public Cabling? Cabling { get; init; }
    /// <summary>For a further instrument, the connectors that get its leads, from 0.</summary>
    public IReadOnlyList<int> Leads { get; init; } = [];

    /// <summary>For the clamp, the connector whose cable it goes round, from 1.</summary>
    public int? Connector { get; init; }

    /// <summary>For an antenna, <see cref="Vertical"/> or <see cref="Horizontal"/>.</summary>
    public string? Polarisation { get; init; }

    /// <summary>For a live reading, what is to be moved or switched.</summary>
    public Arrangement? Arrangement { get; init; }

    /// <summary>The value that is to be typed. The answer is that value, with or without its unit.</summary>
    public Entry? Entry { get; init; }

    internal static Prompt Start(Bank bank) =>
        new(PromptKind.Start, bank.HasGuard ? PromptReasons.Start(bank.Name) : PromptReasons.StartAtTester)
        {
            Sockets = [.. bank.Sockets.Select(socket => socket.Number)],
        };
}

/// <param name="Prompt">
/// The id of the prompt that is meant. Given, it keeps a slow answer from landing on the next one.
/// </param>
public sealed record Answer(string Choice, string? Defect = null, Guid? Prompt = null)
{
    public const string Ok = "ok";
    public const string NotGood = "ng";

    /// <summary>Declines an instruction that may be left out.</summary>
    public const string Skip = "skip";

    /// <summary>Stands among a prompt's answers for the number that its <see cref="Entry"/> asks for.</summary>
    public const string Typed = "value";

    /// <summary>That number, once it has been checked.</summary>
    internal double? Value { get; init; }

    /// <summary>Whether this "ok" replaces an "ng" that the operator had begun to give.</summary>
    public bool TakesBackNotGood { get; init; }
}
