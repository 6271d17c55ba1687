using System.Net;
using Station.Results.Http;

namespace Station.Results.Tests.Http;

public sealed class AnswerRuleTests
{
    private static readonly AnswerRule Rule =
        new("result", Accepted: ["pass", "0"], Retry: ["BUSY", "HTTP 409"], Message: "why");

    [Theory]
    [InlineData(200, """{"result": "pass"}""", "Accepted")]
    [InlineData(201, """{"result": 0}""", "Accepted")]
    [InlineData(200, """{"result": "not passed"}""", "Refused")]
    [InlineData(200, """{"result": "PASS"}""", "Refused")]
    [InlineData(200, """{"result": "BUSY"}""", "Unknown")]
    [InlineData(200, """{"result": null}""", "Unknown")]
    [InlineData(200, "<!DOCTYPE html><html>Please log in", "Unknown")]
    [InlineData(200, "", "Unknown")]
    [InlineData(302, """{"result": "pass"}""", "Unknown")]
    [InlineData(400, "bad serial", "Refused")]
    [InlineData(400, """{"result": "BUSY"}""", "Unknown")]
    [InlineData(401, "", "Unknown")]
    [InlineData(403, "", "Unknown")]
    [InlineData(404, "no such page", "Unknown")]
    [InlineData(404, """{"result": "no such serial"}""", "Refused")]
    [InlineData(200, """{"result": "pass", "why": "cut \ud83d"}""", "Accepted")]
    [InlineData(409, "in progress", "Unknown")]
    [InlineData(429, "", "Unknown")]
    [InlineData(500, """{"result": "pass"}""", "Unknown")]
    public void Answer_is_accepted_refused_or_unknown(int status, string body, string kind) =>
        Assert.Equal(kind, Rule.Judge((HttpStatusCode)status, body).Kind.ToString());

    [Theory]
    [InlineData("""{"data": {"items": [{"code": true}]}}""", "data.items.0.code", "true")]
    [InlineData("""<s:E xmlns:s="u"><s:Body><R xmlns="v"><Code> 0 </Code></R></s:Body></s:E>""", "R.Code", "0")]
    [InlineData("""<E><Out>{"RES": "NG a&amp;b"}</Out></E>""", "Out.RES", "NG a&b")]
    [InlineData("""{"d": "{\"RES\": \"OK\"}"}""", "d.RES", "OK")]
    [InlineData("OK\r\n", ".", "OK")]
    [InlineData("""{"a": 1}""", "a.b", null)]
    public void Field_is_found_in_JSON_in_XML_and_in_one_inside_the_other(string answer, string path, string? value) =>
        Assert.Equal(value, AnswerFields.Find(answer, path));
}
