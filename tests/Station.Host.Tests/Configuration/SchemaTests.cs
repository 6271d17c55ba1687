using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Station.Fixtures.Benches;
using Station.Fixtures.Yaml;
using Station.Host.Commands;
using Station.Rf.Files;
using Station.Sequences.Plans;

namespace Station.Host.Tests.Configuration;

public sealed class SchemaTests : IDisposable
{
    private const string Stranger = "stranger";

    private const string Validator = """
        import json, jsonschema, sys, yaml
        schema = json.load(open(sys.argv[1], "rb"))
        jsonschema.Draft7Validator.check_schema(schema)
        validator = jsonschema.Draft7Validator(schema)
        def causes(errors):
            return [cause for error in errors for cause in causes(error.context) or [error.message]]
        print(json.dumps({
            path: "; ".join(causes(validator.iter_errors(yaml.safe_load(open(path, "rb"))))) for path in sys.argv[2:]}))
        """;

    /// <summary>Every map and every choice. The shipped plans will not do: a template's steps are not read.</summary>
    private const string WholePlan = """
        id: whole
        title: { en: Whole }
        ports: [in, a, b]
        passive: true
        onFailure: stop
        requires: [presence]
        steps:
          - appearance: { check: Clean, stage: only, sample: { every: 2 } }
          - withstand:
              { port: in, voltage: 2 kV, frequency: 50 Hz, ramp: 2 s, dwell: 3 s, leakage: { max: 5 mA },
                outputs: open }
          - insertion-loss: { ports: [in, a], limits: { band: 5-65 MHz, max: 4 dB to 5 dB, slope: log } }
          - isolation: { ports: [a, b], limits: &least [{ band: 5-65 MHz, min: 20 dB }] }
          - return-loss: { ports: in, limits: *least }
          - flatness: { ports: [in, a], limits: &most [{ band: 5-65 MHz, max: 1 dB }] }
          - balance: { ports: [in, every output], limits: *most }
          - shielding: &fed { port: in, through: a, level: 120 dBuV, frequencies: 50 MHz, limits: *least }
          - screening: *fed
          - swept-shielding: { port: a, through: in, limits: *least }
          - measure: { quantity: r, instrument: aux-dmm, query: 'READ?', unit: ohm, limit: { max: 1 ohm } }
          - readings: { quantity: level, formula: level_db, unit: dB, take: worst, limits: *most }
          - readings:
              { quantity: noise, formula: ratio_db, unit: dB, limits: *least,
                live: { transducer: outlet, frequencies: 50 MHz, bandwidth: 300 kHz, detector: peak, search: false,
                        across: { below: 1 MHz, above: 1 MHz, step: 1 MHz },
                        noise: { offset: 2 MHz, bandwidth: 5 MHz } } }
          - readings:
              { quantity: leak, formula: level_dbpw, unit: dB, limits: *most,
                live: { transducer: clamp, frequencies: 50 MHz, bandwidth: 9 kHz,
                        feed: { level: 90 dBuV, at: output } } }
          - survey: { lower: 20 dBuV, upper: 40 dBuV, samples: 9, under: 10 %, noise: { area: n, max: 1 % } }
        """;

    private const string PlanOfParameters = """
        id: p-$n
        family: { n: 3, flag: yes, then: stop, take: median, slope: log, all: [in, out] }
        ports: $all
        passive: $flag
        onFailure: $then
        steps:
          readings:
            quantity: level
            formula: level_db
            unit: dB
            each: frequency_mhz
            take: $take
            atLeast: $n
            limits: { band: 5-65 MHz, max: $n dB to 9 dB, slope: $slope }
        """;

    private readonly Scratch scratch = new();

    public static TheoryData<string> Kinds => [.. SchemaCommand.Schemas.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Shipped_schema_is_what_the_command_prints(string kind)
    {
        var printed = (await Cli.RunAsync("schema", kind)).Output;

        Assert.True(
            printed.ReplaceLineEndings() == File.ReadAllText(SchemaPath(kind)).ReplaceLineEndings(),
            $"Run: dotnet run --project src/Station.Host -- schema {kind} > config/schemas/{kind}.schema.json");
    }

    [Theory]
    [InlineData("plan", "plans")]
    [InlineData("bench", "benches")]
    [InlineData("instrument", "instruments")]
    public async Task Shipped_files_name_their_schema_and_meet_it(string kind, string folder)
    {
        var files = Directory.GetFiles(scratch[$"config/{folder}"], "*.yaml");
        var modeline = $"# yaml-language-server: $schema=../schemas/{kind}.schema.json";

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(modeline, File.ReadLines(file).First()));
        Assert.All(await FaultsAsync(kind, files), file => Assert.Equal("", file.Value));
    }

    [Fact]
    public async Task Documented_plans_parameters_and_lone_values_meet_the_schema()
    {
        var page = File.ReadAllText(Path.Combine(Outside.Repository, "docs/plans.md"));
        var samples = Regex.Matches(page, @"```yaml\s+(id:[^`]+)```").Select(match => match.Groups[1].Value).ToList();
        var files = samples.Concat([WholePlan, PlanOfParameters])
            .Select((text, i) => scratch.Write($"{i}.yaml", text))
            .ToArray();

        Assert.NotEmpty(samples);
        Assert.All(files, file => Read("plan", file));
        Assert.All(await FaultsAsync("plan", files), file => Assert.Equal("", file.Value));
    }

    [Theory]
    [InlineData("plan", "plans/gdj094-tv-dp.yaml", "dwell:", "dwel:", "'dwel' was unexpected")]
    [InlineData("plan", "plans/gdj094-tv-dp.yaml", "- isolation:", "- crosstalk:", "'crosstalk' was unexpected")]
    [InlineData("bench", "benches/sim-single.yaml", "presence:", "presense:", "'presense' was unexpected")]
    [InlineData("bench", "benches/sim-single.yaml", "modbus-tcp", "modbus-udp", "'modbus-udp' is not one of")]
    [InlineData("bench", "benches/sim-single.yaml", "modbus-tcp", "rs-znb", "'rs-znb' is not one of")]
    public async Task Mistake_is_underlined(string kind, string file, string right, string wrong, string fault)
    {
        scratch.Edit(file, right, wrong);

        Assert.Contains(fault, Assert.Single(await FaultsAsync(kind, scratch[$"config/{file}"])).Value);
    }

    [Fact]
    public void Plan_schema_offers_the_keys_methods_and_choices_that_the_reader_takes() =>
        AssertAsReader("plan", scratch.Write("whole.yaml", WholePlan));

    [Fact]
    public void Bench_schema_offers_the_keys_and_models_that_the_reader_takes() =>
        AssertAsReader(
            "bench",
            [
                .. Directory.GetFiles(scratch["config/benches"], "*.yaml"),
                scratch.Write("meter.yaml", "instruments: { aux-dmm: { model: scpi, address: '192.0.2.30:5025' } }"),
            ]);

    [Fact]
    public void Instrument_schema_offers_the_keys_and_choices_that_the_reader_takes() => AssertAsReader(
        "instrument",
        scratch["config/instruments/rs-znb.yaml"],
        scratch["config/instruments/rs-fsv.yaml"],
        scratch["config/instruments/scpi.yaml"],
        scratch["config/instruments/keysight-34980a.yaml"],
        scratch.Write("mine.yaml", "{ extends: rs-smb100a, lineEnding: CR, generator: { frequency: { unit: MHz } } }"));

    private static void Read(string kind, string path) => _ = kind switch
    {
        "plan" => PlanCatalog.Read([path]),
        "instrument" => InstrumentProfiles.Read(path),
        _ => (object)BenchFile.Read(path),
    };

    private static JsonNode ToJson(YamlValue value) => value switch
    {
        { Scalar: { } text } => JsonValue.Create(text),
        { IsMap: true } => new JsonObject(
            value.Entries().Select(entry => KeyValuePair.Create(entry.Key.Text(), (JsonNode?)ToJson(entry.Value)))),
        _ => new JsonArray([.. value.Items().Select(ToJson)]),
    };

    private static IEnumerable<JsonNode> Children(JsonNode? node) => node switch
    {
        JsonObject map => map.Select(entry => entry.Value!),
        JsonArray list => list.Select(item => item!),
        _ => [],
    };

    private static IEnumerable<JsonNode> Tree(JsonNode node) => Children(node).SelectMany(Tree).Prepend(node);

    /// <summary>A schema with all that it refers to or combines, a list's items included.</summary>
    private static IEnumerable<JsonNode> Parts(JsonNode? schema) => schema switch
    {
        null => [],
        _ when (string?)schema["$ref"] is { } target => Parts(schema.Root["definitions"]![target.Split('/')[^1]]),
        _ => Children(schema["anyOf"]).Concat(Children(schema["allOf"])).Append(schema["items"])
            .SelectMany(Parts)
            .Prepend(schema),
    };

    private static bool IsClosedMap(JsonNode schema) =>
        schema is JsonObject && schema["additionalProperties"]?.GetValueKind() == JsonValueKind.False;

    private static bool IsChoice(JsonNode schema) => schema is JsonObject && schema["enum"] is not null;

    /// <summary>Each value of a document for which the schema lists the keys or the choices.</summary>
    private static IEnumerable<(JsonNode Value, JsonNode Rule)> Places(JsonNode value, List<JsonNode> parts)
    {
        static JsonNode? RuleOf(JsonNode part, string key) => part["properties"]?[key]
            ?? part["patternProperties"]?.AsObject().FirstOrDefault(each => Regex.IsMatch(key, each.Key)).Value
            ?? part["additionalProperties"] as JsonObject;

        IEnumerable<(JsonNode, JsonNode)> Under(KeyValuePair<string, JsonNode?> entry) =>
            Places(entry.Value!, [.. parts.SelectMany(part => Parts(RuleOf(part, entry.Key)))]);

        return value switch
        {
            JsonArray list => list.SelectMany(item => Places(item!, parts)),
            JsonObject map => parts.Where(IsClosedMap).Select(rule => (value, rule)).Concat(map.SelectMany(Under)),
            _ => parts.Where(IsChoice).Select(rule => (value, rule)),
        };
    }

    private string SchemaPath(string kind) => scratch[$"config/schemas/{kind}.schema.json"];

    /// <summary>
    /// Puts an unknown word in each place in turn, and compares the reader's refusal, which lists what it takes there,
    /// with the schema. Then leaves out each required key in turn, which the reader must refuse too.
    /// </summary>
    private void AssertAsReader(string kind, params string[] samples)
    {
        var schema = JsonNode.Parse(File.ReadAllText(SchemaPath(kind)))!;
        var places = samples
            .SelectMany(sample => Places(ToJson(YamlFile.Read(sample).Root), [.. Parts(schema)]))
            .DistinctBy(place => (place.Value.GetPath(), place.Rule))
            .ToList();

        Assert.All(places, place =>
        {
            var offered = place.Rule["properties"]?.AsObject().Select(entry => entry.Key)
                ?? Children(place.Rule["enum"]).Select(choice => choice.ToString());
            Assert.Equal(
                $"{place.Value.GetPath()}: {string.Join(", ", TakenAt(kind, place.Value).Order())}",
                $"{place.Value.GetPath()}: {string.Join(", ", offered.Order())}");
        });
        foreach (var (value, rule) in places)
        {
            foreach (var key in Children(rule["required"]).Select(key => key.ToString()))
            {
                var without = value.DeepClone().AsObject();
                without.Remove(key);
                Assert.Contains($"\"{key}\"", Refusal(kind, value, without));
            }
        }

        var rules = Tree(schema).Where(node => IsClosedMap(node) || IsChoice(node));
        var untried = rules.Except(places.Select(place => place.Rule)).Select(rule => rule.GetPath());
        Assert.NotEmpty(places);
        Assert.Empty(untried);
        var open = Tree(schema).OfType<JsonObject>().Where(map => map["properties"] is not null && !IsClosedMap(map));
        Assert.All(open, node => Assert.Equal("allOf", node.Parent!.GetPropertyName()));
    }

    private string[] TakenAt(string kind, JsonNode place)
    {
        var refusal = Refusal(kind, place, place is JsonObject ? new JsonObject { [Stranger] = 1 } : Stranger);
        var list = Regex.Match(refusal, $"\"{Stranger}\"(?:; the keys here are| is not one of) (.+)");
        Assert.True(list.Success, refusal);
        return list.Groups[1].Value.Split(", ");
    }

    /// <summary>What the reader says to the document that holds this place, with another value there.</summary>
    private string Refusal(string kind, JsonNode place, JsonNode instead)
    {
        string Written(JsonNode node) => node switch
        {
            _ when node == place => Written(instead),
            JsonObject map => $"{{ {string.Join(", ", map.Select(each => $"{each.Key}: {Written(each.Value!)}"))} }}",
            JsonArray list => $"[{string.Join(", ", Children(list).Select(Written))}]",
            _ => $"'{node.ToString().Replace("'", "''")}'",
        };

        // Beside the benches, where their loss tables are.
        var path = scratch.Write("config/benches/probe.yaml", Written(place.Root));
        return Assert.Throws<InputException>(() => Read(kind, path)).Message;
    }

    /// <returns>For each file, what python-jsonschema finds wrong with it. The schema itself must be valid.</returns>
    private async Task<Dictionary<string, string>> FaultsAsync(string kind, params string[] files)
    {
        using var python = new Child(
            Outside.PythonWith("jsonschema, yaml"), ["-c", Validator, SchemaPath(kind), .. files]);
        var call = await python.EndsAsync();
        Assert.True(call.Status == 0, call.Errors);
        return JsonSerializer.Deserialize<Dictionary<string, string>>(call.Output)!;
    }
}
