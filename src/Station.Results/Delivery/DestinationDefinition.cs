using Microsoft.Extensions.Logging;
using Station.Fixtures.Reasons;
using Station.Fixtures.Yaml;
using Station.Results.Cfx;
using Station.Results.Csv;
using Station.Results.Destinations;
using Station.Results.Http;
using Station.Results.Postgres;
using Station.Results.Programs;
using Station.Results.Storage;
using Station.Results.Templates;
using Station.Rf.Files;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Results.Delivery;

/// <summary>The settings in a destination's file. docs/mes.md describes the format.</summary>
public sealed record DestinationDefinition
{
    /// <summary>Keeps a record's time within Polly's limits. A retry goes on from where it was.</summary>
    private const int MostRequestsTimed = 24;

    private static readonly TimeSpan UsualTimeout = TimeSpan.FromSeconds(10);

    /// <summary>The reader of each kind. It checks the settings at once, and needs no secret.</summary>
    private static readonly Dictionary<string, Func<YamlValue, CommonSettings, Connector>> Kinds = new()
    {
        ["http"] = (value, common) =>
            PeerDestination.Read(value, common, names => new WebPeer(value.Map(WebPeer.Keys), names)),
        ["program"] = (value, common) => PeerDestination.Read(value, common, names => new ProgramPeer(value, names)),
        ["cfx"] = (value, common) => CfxDestination.Read(WithoutFields(value, common), common),
        ["csv"] = (value, common) => CsvDestination.Read(WithoutFields(value, common), common),
        ["postgres"] = (value, common) => common.Codes is null
            ? new Connector(PostgresDestination.To(new(value)), entry => [new Exchange("insert", entry.Json)])
            : throw value.Error("PostgreSQL gets the station's own codes, so \"codes\" does not apply; join a table"),
    };

    private readonly CommonSettings common;

    private DestinationDefinition(string name, Connector connector, CommonSettings common) =>
        (Name, Connector, this.common) = (name, connector, common);

    /// <summary>The name that identifies this destination's rows in the outbox.</summary>
    public string Name { get; }

    public bool AllowsSimulated { get; private init; }

    public Recipient Recipient => new(Name, AllowsSimulated) { Filter = Takes };

    /// <summary>Whether it can tell a stage's record from a unit's, and so gets them all.</summary>
    internal bool WantsStages { get; private init; }

    internal Connector Connector { get; }

    /// <summary>Whether it is PostgreSQL, which <see cref="OpenPlantDatabase"/> can read.</summary>
    public bool IsPlantDatabase => PostgresSettings is not null;

    internal OpenDestination Open => Connector.Open;

    /// <summary>For one try of a record, which may take several requests.</summary>
    internal TimeSpan TimeForRecord => common.Timeout * Math.Min(Connector.Peer?.MostRequests ?? 1, MostRequestsTimed);

    /// <summary>How many records may be in flight at once. No two of them have the same serial.</summary>
    internal int Parallel { get; private init; } = 4;

    internal Subscription Subscription => new(Name, Takes);

    private YamlValue? PostgresSettings { get; init; }

    private IReadOnlyList<Outcome> Outcomes => common.Outcomes!;

    public static DestinationDefinition Read(string path)
    {
        var root = YamlFile.Read(path).Root;
        var file = root.Map([.. Kinds.Keys, "allowSimulated", "outcomes", "stages", "timeout", "parallel", "codes"]);
        if (Kinds.Keys.Where(kind => file.Find(kind) is not null).ToList() is not [var kind])
        {
            throw file.Error($"a destination is exactly one of {string.Join(", ", Kinds.Keys)}");
        }

        var timeout = file.Find("timeout") is { } time ? MesTimeout.Read(time) : UsualTimeout;
        var common = new CommonSettings(Secrets.In(root), timeout)
        {
            Outcomes = file.Find("outcomes") is { } outcomes ? ReadOutcomes(outcomes) : Enum.GetValues<Outcome>(),
            Codes = file.Find("codes") is { } codes ? new CodeTable(codes) : null,
        };
        var connector = Kinds[kind](file[kind], common);
        var defaults = new DestinationDefinition(Path.GetFileNameWithoutExtension(path), connector, common);
        return defaults with
        {
            AllowsSimulated = file.Find("allowSimulated")?.Flag() ?? false,
            PostgresSettings = file.Find("postgres"),
            WantsStages = file.Find("stages")?.Flag() ?? false,
            Parallel = file.Find("parallel")?.WholeNumber(1, 32) ?? defaults.Parallel,
        };
    }

    /// <summary>
    /// The destination "mes": each record is posted to this address as it was stored, simulated or not.
    /// </summary>
    public static DestinationDefinition PostingTo(string url)
    {
        var address = Address.IsWebAddress(url)
            ? YamlValue.Given("--mes", url)
            : throw new InputException($"\"{url}\" is not an http or https address");
        var common = new CommonSettings(Secrets.In(address), UsualTimeout) { Outcomes = Enum.GetValues<Outcome>() };
        var peer = new WebPeer(address.Under("url").Map(WebPeer.Keys), Vocabulary.OfRecords(common));
        return new DestinationDefinition("mes", PeerDestination.Of(peer, common), common) { AllowsSimulated = true };
    }

    /// <summary>Checks what a destination in use needs beyond its file: secrets, its program, and its codes.</summary>
    /// <returns>Doubts that only the station's own environment can settle.</returns>
    /// <exception cref="InputException">Something is missing for certain.</exception>
    public IReadOnlyList<string> CheckInUse(ReasonCatalog reasons, PlanCatalog plans)
    {
        common.Codes?.RequireKnown(reasons, plans);
        return common.CheckInUse(Connector.Peer);
    }

    public PlantDatabase OpenPlantDatabase(ILogger log) => new(new(PostgresSettings!), new DestinationLog(log, Name));

    /// <summary>Whether it gets such a record from a real bench.</summary>
    public bool WouldTake(UnitRecord record) => Takes(record with { Simulated = false });

    /// <summary>
    /// Whether this destination gets the record. One with a hold is sent whatever its outcome, because it casts doubt
    /// on an earlier pass.
    /// </summary>
    internal bool Takes(UnitRecord record) =>
        (AllowsSimulated || !record.Simulated)
        && (WantsStages || record.SpeaksForUnit)
        && (Outcomes.Contains(record.Outcome) || record.Hold is not null);

    /// <summary>For settings in which {serial} would be used as it stands.</summary>
    private static YamlValue WithoutFields(YamlValue settings, CommonSettings common) => settings.Replacing(value =>
        Vocabulary.OfRecords(common).ShortFieldsIn(value.Scalar ?? "") is [var (path, _), ..]
            ? throw value.Error($"{{{path}}} is not filled in here, since this setting is the same for every record")
            : value);

    private static List<Outcome> ReadOutcomes(YamlValue list)
    {
        var outcomes = OutcomeList.Read(list);

        // A destination that hears of passes alone would keep a unit's old pass after it has failed.
        return outcomes.Contains(Outcome.Fail) ? outcomes : throw list.Error("the outcomes must include fail");
    }
}
