using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Station.Results.Delivery;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Results.Tests.Delivery;
using Station.Rf.Files;
using Station.Sequences.Records;

namespace Station.Results.Tests.Http;

public sealed class TemplateTests : IDisposable
{
    private const string Awkward = "A\"},<b>&'\\ 插座{{ id }}";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Shipped_JSON_example_escapes_its_values_and_takes_its_token_from_the_environment()
    {
        Environment.SetEnvironmentVariable("MES_TOKEN", "secret");

        var request = await SendAsync("example-json", """{"result": "OK"}""");

        Assert.Equal(
            (Awkward, "NG", null),
            ((string?)request.Json["sn"], (string?)request.Json["result"], request.Json["workOrder"]));
        Assert.Equal(
            """{"name":"isolation.tv-dp.5-65","value":57.31,"unit":"dB","low":60,"high":null,"pass":false}""",
            request.Json["items"]![1]!.ToJsonString());
        Assert.Equal("Bearer secret", request.Headers["Authorization"]);
    }

    [Fact]
    public async Task Shipped_SOAP_example_escapes_its_values()
    {
        const string Answer = "<E><UploadResultResponse><Code>0</Code></UploadResultResponse></E>";

        var request = await SendAsync("example-soap", Answer);

        var elements = XDocument.Parse(request.Body).Descendants().ToLookup(element => element.Name.LocalName);
        Assert.Equal(Awkward, elements["Serial"].Single().Value);
        Assert.Equal(["0.63", "57.31", ""], elements["Item"].Select(item => item.Attribute("value")!.Value));
        Assert.StartsWith("text/xml", request.Headers["Content-Type"]);
        Assert.Contains("SOAPAction", request.Headers);
    }

    [Theory]
    [InlineData("example-json.json", "\"{{ serial }}\"", "{{ serial }}", "no valid JSON")]
    [InlineData("example-json.json", "{{ serial }}", "{{ serail }}", "serail")]
    [InlineData("example-json.json", "{{ serial }}", "{{ serial | raw }}", "no valid JSON")]
    [InlineData("example-json.json", "{%- endfor %}", "", "example-json.json")]
    [InlineData("example-json.yaml", "{station}", "{nation}", "yaml:3: {nation} is not one of")]
    [InlineData("example-json.yaml", "https://", "ftp://", "not an http or https address")]
    [InlineData("example-json.yaml", "[pass, fail]", "[pass]", "must include fail")]
    public void Mistake_is_refused_when_the_file_is_read(string file, string old, string mistake, string cause)
    {
        scratch.Edit($"destinations/{file}", old, mistake);
        var path = scratch["config/destinations/example-json.yaml"];

        var error = Assert.Throws<InputException>(() => DestinationDefinition.Read(path));

        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData(false, """["appearance.defect","scratch",null,"appearance.defect",",appearance.defect,"]""")]
    [InlineData(true, """["","",null,"",",,"]""")]
    public async Task Codes_reach_a_template_and_are_empty_for_a_record_from_before_them(bool isOld, string expected)
    {
        await using var mes = await TestMes.StartAsync();
        mes.Says(_ => (200, ""));
        scratch.Write("body.json", """
            ["{{ reasonCode }}","{{ defectCode }}",{{ holdCode | json }},"{{ reasonDetail.key }}","
            {%- for step in steps %}{{ step.reasonCode }},{% endfor %}"]
            """);
        var file = scratch.Write("mes.yaml", $"http: {{ url: '{mes.Url}/?c={{reasonCode}}', template: body.json }}");
        await using var destination = DestinationDefinition.Read(file).Open(new(new RecordingLog(), "mes"));
        var json = JsonNode.Parse(StationJson.Write(CodedRecords.Defective("A")))!.AsObject();
        string[] newFields = isOld ? ["reasonCode", "reasonDetail", "defectCode", "holdCode"] : [];
        foreach (var name in newFields)
        {
            json.Remove(name);
            json["steps"]![1]!.AsObject().Remove(name);
        }

        var reply = await destination.SendAsync(new OutboxEntry(1, 0, "", "A", json.ToJsonString()), Cancel);

        Assert.Equal(Reply.Accepted, reply);
        Assert.Equal(expected, mes.Heard.Single().Body);
        Assert.Equal(isOld ? "?c=" : "?c=appearance.defect", mes.Heard.Single().Query);
    }

    [Fact]
    public async Task Missing_secret_is_named_at_start_up()
    {
        scratch.DeliverTo("mes", "http:\n  url: http://127.0.0.1:1/${STATION_TEST_UNSET}\nallowSimulated: true");

        var error = await Assert.ThrowsAsync<InputException>(scratch.OpenAsync);

        Assert.Contains("mes.yaml:2: the environment variable STATION_TEST_UNSET is not set", error.Message);
    }

    private async Task<TestMes.Request> SendAsync(string example, string answer)
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        await using var mes = await TestMes.StartAsync();
        mes.Says(_ => (200, answer));
        var text = await File.ReadAllTextAsync(scratch[$"config/destinations/{example}.yaml"], Cancel);
        var redirected = text.Replace("https://mes.example.com", mes.Url).Replace("allowSimulated: false", "");
        scratch.DeliverTo("mes", redirected + "allowSimulated: true");
        await using var station = await scratch.OpenAsync();
        station.Send(Awkward, Outcome.Fail);
        await station.DeliveredAsync();
        Assert.Equal(0, station.State().Parked);
        return mes.Heard.Single();
    }
}
