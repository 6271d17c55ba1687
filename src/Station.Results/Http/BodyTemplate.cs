using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;
using Fluid;
using Fluid.Values;
using Station.Fixtures.Yaml;
using Station.Results.Formats;
using Station.Rf.Files;

namespace Station.Results.Http;

/// <summary>
/// A Liquid template for a request's body. Every value is escaped for the body's format, JSON or XML.
/// </summary>
internal sealed class BodyTemplate
{
    private readonly TemplateOptions options = new() { StrictFilters = true };
    private readonly IFluidTemplate template;

    /// <param name="sample">Values like those it will be given, to try it with.</param>
    public BodyTemplate(YamlValue name, string folder, JsonObject sample)
    {
        var path = Path.Combine(folder, name.Text());
        IsXml = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".xml" => true,
            ".json" => false,
            _ => throw name.Error("a template's name ends in .json or .xml, which says how its values are escaped"),
        };
        var text = Encoding.UTF8.GetString(TextFile.ReadUtf8(path, maxMegabytes: 1).Span);
        if (!new FluidParser().TryParse(text, out template, out var error))
        {
            throw new InputException($"{path}: {error}");
        }

        // JSON text stands as it is in a JSON body, and is escaped once more inside XML.
        options.Filters.AddFilter("json", (value, _, _) => new StringValue(ToJson(value), encode: IsXml));
        try
        {
            Render(sample);
        }
        catch (InvalidDataException e)
        {
            throw new InputException($"{path}: {e.Message}");
        }
    }

    public bool IsXml { get; }

    /// <exception cref="InvalidDataException">These values give no well-formed body.</exception>
    public string Render(JsonObject values)
    {
        // Fluid takes a null for undefined, so its own strict mode would refuse a record without a work order.
        var context = new TemplateContext(options)
        {
            Undefined = name => values.ContainsKey(name.Split('.')[0])
                ? NilValue.Instance
                : throw new InvalidDataException($"the template asks for \"{name}\", and there is no such value"),
        };
        foreach (var (name, value) in values)
        {
            context.SetValue(name, ToFluid(value));
        }

        try
        {
            TextEncoder encoder = IsXml
                ? HtmlEncoder.Create(UnicodeRanges.All)
                : JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
            var body = template.Render(context, encoder).Trim();
            RequireWellFormed(body);
            return body;
        }
        catch (Exception e) when (e is FluidException or XmlException or JsonException)
        {
            throw new InvalidDataException($"the template gives no valid {(IsXml ? "XML" : "JSON")}: {e.Message}");
        }
    }

    private void RequireWellFormed(string body)
    {
        if (IsXml)
        {
            _ = XDocument.Parse(body);
        }
        else
        {
            _ = JsonNode.Parse(body);
        }
    }

    private FluidValue ToFluid(JsonNode? node) => node switch
    {
        JsonObject fields =>
            FluidValue.Create(fields.ToDictionary(field => field.Key, field => ToFluid(field.Value)), options),
        JsonArray items => new ArrayValue([.. items.Select(ToFluid)]),
        _ => node?.GetValueKind() switch
        {
            JsonValueKind.String => new StringValue((string)node!),
            JsonValueKind.Number => NumberValue.Create(node.Deserialize<decimal>()),
            JsonValueKind.True or JsonValueKind.False => BooleanValue.Create((bool)node),
            _ => NilValue.Instance,
        },
    };

    private static string ToJson(FluidValue value) => StationJson.Write(Plain(value));

    private static object? Plain(FluidValue value) => value.ToObjectValue() switch
    {
        IFluidIndexable fields =>
            fields.Keys.ToDictionary(key => key, key => fields.TryGetValue(key, out var field) ? Plain(field) : null),
        _ when value is ArrayValue items => items.Values.Select(Plain).ToList(),
        var plain => plain,
    };
}
