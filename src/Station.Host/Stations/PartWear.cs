using Station.Fixtures.Benches;
using Station.Results.Storage;

namespace Station.Host.Stations;

/// <summary>How much of its rated life a connector or relay has used.</summary>
internal sealed record PartWear(string Part, long Operations, int Life)
{
    private const double WarnAtShare = 0.9;

    public double Share => (double)Operations / Life;

    public string? Notice => Share < WarnAtShare
        ? null
        : $"{Part} has made {Operations} of its {Life} operations. "
            + $"Replace it, then run \"station release --part {Part}\".";

    /// <summary>The most worn first.</summary>
    public static List<PartWear> Of(DataFolder data, BenchDefinition bench) =>
    [
        .. data.Overrides.Wear(bench.Name)
            .Select(part => new PartWear(part.Key, part.Value, WearCounter.LifeOf(part.Key, bench.Lives)))
            .OrderByDescending(part => part.Share),
    ];
}
