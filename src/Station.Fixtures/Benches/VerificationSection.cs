using System.Globalization;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Benches;

/// <summary>Reads the "verification" section of a bench file.</summary>
internal static class VerificationSection
{
    private const double UsualToleranceDb = 0.3;

    public static MapShape Keys => new(
        "verification",
        Key.Required("plan", Shape.Text, "The id of their plan.", "gdj094-tv-dp"),
        Key.Required("golden", Shape.Text, "The serial of the good unit.", "GOLDEN-1"),
        Key.Required("knownBad", Shape.Text, "The serial of the unit that must fail.", "KNOWN-BAD-1"),
        Key.Optional("tolerance", Shape.Either(Shape.Quantity, ToleranceKeys),
            "How far the golden unit may stray. One figure is that of insertion loss.",
            "0.3 dB", "{ insertion-loss: 0.1 dB, return-loss: 0.015 }"));

    private static MapShape ToleranceKeys => new(
        "tolerance",
        Key.Optional("insertion-loss", Shape.Quantity, "Flatness and balance too. 0.3 dB by default.", "0.1 dB"),
        Key.Optional("return-loss", Shape.Text, "In |S|. 0.02 by default.", "0.015"),
        Key.Optional("isolation", Shape.Text, "In |S|. By default three times its uncertainty, up to 0.01.", "0.005"),
        Key.Optional("shielding", Shape.Quantity, "Screening too. 3 dB by default.", "2 dB"));

    public static VerificationSetup Read(YamlValue value)
    {
        var map = value.Map(Keys);
        var each = map.Find("tolerance") is { IsMap: true } several ? several.Map(ToleranceKeys) : null;
        var lossDb = Db(each is null ? map.Find("tolerance") : each.Find("insertion-loss")) ?? UsualToleranceDb;
        var setup = new VerificationSetup(map["plan"], map["golden"].Text(), map["knownBad"].Text(), lossDb);
        return setup with
        {
            ReflectionTolerance = Magnitude(each?.Find("return-loss")) ?? setup.ReflectionTolerance,
            IsolationTolerance = Magnitude(each?.Find("isolation")),
            ShieldingToleranceDb = Db(each?.Find("shielding")) ?? setup.ShieldingToleranceDb,
            AllowsDbForAll = each is null,
        };
    }

    private static double? Db(YamlValue? value) => value?.Within(0.001, 10, Quantities.Db, "0.001 dB to 10 dB");

    private static double? Magnitude(YamlValue? value) => value?.Within(
        1e-5,
        0.2,
        each => double.TryParse(each.Word(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw each.Error($"\"{each.Text()}\" is not a difference in |S|; write a bare number such as 0.02"),
        "0.00001 to 0.2");
}
