using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Http.HttpResults;
using Station.Host.Stations;
using Station.Results.Queries;
using Station.Rf.Touchstone;

namespace Station.Host.Api;

/// <summary>The routes that an MES pulls from. Records go out exactly as they were stored.</summary>
internal static class ResultRoutes
{
    private const int UsualPage = 100;
    private const int LargestPage = 1000;
    private const string Json = "application/json";

    public static RouteGroupBuilder MapResults(this RouteGroupBuilder api)
    {
        api.MapGet("/results", Page);
        api.MapGet("/results/{id}", One);
        api.MapGet("/results/{id:guid}/touchstone", Touchstone);
        api.MapGet("/yield", Yield);
        return api;
    }

    private static ContentHttpResult Page(RunningStation station, long after = 0, int limit = UsualPage, string? serial = null)
    {
        if (after < 0 || limit < 1)
        {
            throw new BadHttpRequestException("\"after\" is 0 or more, and \"limit\" is 1 or more");
        }

        var page = station.Data.Results.Page(after, Math.Min(limit, LargestPage), serial is "" ? null : serial);
        return TypedResults.Text($$"""{"results":[{{string.Join(',', page.Records)}}],"next":{{page.Next}}}""", Json, Encoding.UTF8);
    }

    private static IResult One(string id, RunningStation station) => Guid.TryParse(id, out var guid) && station.Data.Results.Find(guid) is { } record
        ? TypedResults.Text(record, Json, Encoding.UTF8)
        : Problems.NotFound("No record with this id is stored");

    /// <summary>The file is named by the record's id, because a serial is never part of a path.</summary>
    private static IResult Touchstone(Guid id, RunningStation station) => station.Data.Results.Traces(id) is { } network
        ? TypedResults.File(
            Encoding.UTF8.GetBytes(TouchstoneFile.Write(network, $"Record {id}, corrected, with its ports in the plan's order")),
            "text/plain",
            $"{id}.s{network.Ports}p")
        : Problems.NotFound("No traces with this id are stored");

    private static Yield Yield(RunningStation station, string? from = null, string? to = null, string? plan = null) =>
        station.Data.Results.Yield(Time(from, nameof(from)), Time(to, nameof(to)), plan is "" ? null : plan);

    private static DateTime? Time(string? text, string name) =>
        string.IsNullOrEmpty(text) ? null
        : DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time.UtcDateTime
        : throw new BadHttpRequestException($"\"{name}\" is not a time such as 2026-03-02T06:00:00Z; in a URL, write + as %2B");
}
