using System.Text.Json.Serialization;
using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Results.Storage;

namespace Station.Host.Stations;

/// <summary>How much of its rated life a connector or relay has used.</summary>
internal sealed record PartWear(string Part, long Operations, int Life)
{
    private const double WarnAtShare = 0.9;

    public double Share => (double)Operations / Life;

    [JsonIgnore]
    public Reason? Notice => Share < WarnAtShare ? null : StationReasons.Worn(Part, Operations, Life);

    [JsonPropertyName("notice")]
    public string? NoticeText => Notice?.Text;

    /// <summary>The most worn first.</summary>
    public static List<PartWear> Of(Overrides overrides, BenchDefinition bench) =>
    [
        .. overrides.Wear(bench.Name)
            .Select(part => new PartWear(part.Key, part.Value, WearCounter.LifeOf(part.Key, bench.Lives)))
            .OrderByDescending(part => part.Share),
    ];
}
