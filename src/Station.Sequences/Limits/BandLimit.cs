using Station.Fixtures.Yaml;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Limits;

/// <summary>A limit in dB over a band, both edges included.</summary>
internal sealed record BandLimit(double FromHertz, double ToHertz, Limit Limit)
{
    /// <summary>Frequencies this close count as equal.</summary>
    public const double SameHertz = 1;

    public bool Holds(double hertz) => hertz >= FromHertz - SameHertz && hertz <= ToHertz + SameHertz;

    public Measurement Declare(string quantity, string[] ports, string? source) => Limit.Declare(new Measurement
    {
        Name = Invariant($"{quantity}.{string.Join('-', ports)}.{FromHertz / 1e6}-{ToHertz / 1e6}"),
        Quantity = quantity,
        Ports = ports,
        FromMHz = FromHertz / 1e6,
        ToMHz = ToHertz / 1e6,
        Unit = "dB",
        Source = source,
    });

    public static List<BandLimit> ReadAll(YamlValue list)
    {
        var limits = new List<BandLimit>();
        foreach (var map in list.Items().Select(item => item.Map(["band", .. Limit.Keys])))
        {
            var (from, to) = map["band"].Band();
            var limit = Limit.Read(map, Quantities.Db);

            // An analyser shows −26 dB where the standard says 26, and a minimum of −26 dB would pass anything.
            if (limit.Min < 0 && limit.Max is null)
            {
                throw map.Error("losses are positive figures: write 26 dB, not -26 dB");
            }

            limits.Add(new BandLimit(from, to, limit));
        }

        if (limits.Count == 0)
        {
            throw list.Error("this step has no limits");
        }

        return limits;
    }
}
