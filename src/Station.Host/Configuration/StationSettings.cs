using System.Globalization;
using System.Reflection;
using Station.Fixtures.Yaml;
using Station.Host.Languages;
using Station.Results.Http;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Plans;

namespace Station.Host.Configuration;

/// <summary>What station.yaml says. Every key has a default.</summary>
internal sealed record StationSettings
{
    private static readonly string Version = "station "
        + typeof(StationSettings).Assembly
            .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public LineSettings Line { get; init; } = new(Environment.MachineName, Version);

    public string Bench { get; init; } = "sim-single";

    public ShiftCalendar Shifts { get; init; } = new(TimeZoneInfo.Local, [new Shift("day", TimeOnly.MinValue)]);

    public BackupSettings Backup { get; init; } = new(new TimeOnly(3, 0), Keep: 14, Folder: null);

    /// <summary>Null keeps traces for ever.</summary>
    public int? KeepTracesDays { get; init; }

    public int WarnUnderGigabytes { get; init; } = 10;

    /// <summary>Of reports, and of pages until someone chooses another. Null leaves the pages to the browser.</summary>
    public string? Language { get; init; }

    /// <summary>Names that the service answers to, besides its computer's own.</summary>
    public IReadOnlyList<string> Hosts { get; init; } = [];

    /// <summary>The name of a file in route-checks, with its place in station.yaml.</summary>
    public YamlValue? RouteCheck { get; init; }

    /// <summary>The same for files in destinations.</summary>
    public IReadOnlyList<YamlValue> Destinations { get; init; } = [];

    /// <summary>The stages to run as they were given, until <see cref="WithStagesAmong"/> has checked them.</summary>
    public IReadOnlyList<YamlValue> Stages { get; init; } = [];

    public IReadOnlyList<EarlierStation> EarlierStations { get; init; } = [];

    public static StationSettings Read(string path)
    {
        var file = YamlFile.Read(path).Root.Map(
            "name", "bench", "timeZone", "shifts", "maxAttempts", "stopSocketAfter", "holdAfterContactErrors", "backup",
            "routeCheck", "destinations", "language", "hosts", "retention", "stages", "earlierStations", "shiftTarget");
        var retention = file.Find("retention")?.Map("traceDays", "warnUnderGigabytes");
        var backup = file.Find("backup")?.Map("at", "keep", "folder");
        var usual = new StationSettings();
        return new StationSettings
        {
            Line = new LineSettings(file.Find("name")?.Text() ?? usual.Line.Station, Version)
            {
                MaxAttempts = file.Find("maxAttempts")?.WholeNumber(1, 1_000_000) ?? usual.Line.MaxAttempts,
                StopSocketAfter = file.Find("stopSocketAfter")?.WholeNumber(1, 1_000_000) ?? usual.Line.StopSocketAfter,
                HoldAfterContactErrors =
                    file.Find("holdAfterContactErrors")?.WholeNumber(1, 1000) ?? usual.Line.HoldAfterContactErrors,
            },
            Bench = file.Find("bench")?.Text() ?? usual.Bench,
            KeepTracesDays = retention?.Find("traceDays")?.WholeNumber(1, 36_500),
            WarnUnderGigabytes =
                retention?.Find("warnUnderGigabytes")?.WholeNumber(0, 1_000_000) ?? usual.WarnUnderGigabytes,
            Language = file.Find("language")?.OneOf("language", [Translator.English, Translator.Chinese]),
            Hosts = [.. file.Find("hosts")?.Items().Select(host => host.Text()) ?? []],
            RouteCheck = file.Find("routeCheck"),
            Destinations = file.Find("destinations")?.Items() ?? [],
            Stages = file.Find("stages")?.Items() ?? [],
            EarlierStations = [.. file.Find("earlierStations")?.Items().Select(EarlierStation.Read) ?? []],
            Shifts = new ShiftCalendar(
                file.Find("timeZone") is { } zone ? ReadZone(zone) : usual.Shifts.Zone,
                WithTargets(
                    file.Find("shifts") is { } shifts ? ReadShifts(shifts) : usual.Shifts.Shifts,
                    file.Find("shiftTarget"))),
            Backup = new BackupSettings(
                backup?.Find("at") is { } at ? ReadTime(at) : usual.Backup.At,
                backup?.Find("keep")?.WholeNumber(1, 100_000) ?? usual.Backup.Keep,
                backup?.Find("folder") is { } folder ? Beside(path, folder.Text()) : null),
        };
    }

    /// <summary>Gives the line its stages. Each must be one that some plan has.</summary>
    public StationSettings WithStagesAmong(PlanCatalog plans)
    {
        List<string> known = [.. plans.All.SelectMany(plan => plan.Stages).Distinct()];
        var stages = Stages.Select(
            stage => known.Count > 0 ? stage.OneOf("stage", known) : throw stage.Error("no plan has stages"));
        return this with { Line = Line with { Stages = [.. stages.Distinct()] } };
    }

    /// <summary>
    /// A simulated bench may share the configuration and its backup folder, so its files say what they are.
    /// </summary>
    public BackupFolder BackupsOf(string dataPath, bool simulated) => Backup.Folder is { } folder
        ? new BackupFolder(folder, Backup.Keep, simulated ? $"{Line.Station}-simulated" : Line.Station)
        : new BackupFolder(Path.Combine(dataPath, "backups"), Backup.Keep);

    private static string Beside(string file, string name) => Path.Combine(Path.GetDirectoryName(file)!, name);

    private static TimeZoneInfo ReadZone(YamlValue value)
    {
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(value.Text(), out var zone))
        {
            throw value.Error($"\"{value.Text()}\" is not a time zone that this computer knows, such as Asia/Shanghai");
        }

        return zone;
    }

    private static List<Shift> ReadShifts(YamlValue value)
    {
        var shifts = value.Entries().Select(entry => new Shift(entry.Key.Text(), ReadTime(entry.Value))).ToList();
        if (shifts.Count == 0 || shifts.DistinctBy(shift => shift.Start).Count() != shifts.Count)
        {
            throw value.Error("name at least one shift, and give each a start of its own");
        }

        return shifts;
    }

    /// <param name="targets">One number for every shift, or one for each of some by its name.</param>
    private static List<Shift> WithTargets(IReadOnlyList<Shift> shifts, YamlValue? targets)
    {
        var byName = targets is { Scalar: null } ? targets.Map([.. shifts.Select(shift => shift.Name)]) : null;
        YamlValue? TargetOf(Shift shift) => byName is null ? targets : byName.Find(shift.Name);
        return [.. shifts.Select(shift => shift with { Target = TargetOf(shift)?.WholeNumber(1, 1_000_000) })];
    }

    private static TimeOnly ReadTime(YamlValue value) =>
        TimeOnly.TryParseExact(value.Text(), "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : throw value.Error($"\"{value.Text()}\" is not a time of day, such as 06:00");
}

/// <param name="Folder">Null is "backups" in the data folder.</param>
internal sealed record BackupSettings(TimeOnly At, int Keep, string? Folder);
