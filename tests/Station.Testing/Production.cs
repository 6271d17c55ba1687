using Station.Results.Storage;
using Station.Sequences.Limits;
using Station.Sequences.Records;

namespace Station.Testing;

/// <summary>Many made-up units, judged by the product's own limits, for the tests of the dashboards.</summary>
internal static class Production
{
    /// <summary>A value of a band from 5 to 65 MHz, between the ports IN and TV.</summary>
    public static Measurement Band(
        string quantity, double value, double? min = null, double? max = null, double guard = 0) =>
        new Limit(min, max, guard).Judge(Blank(quantity), value, atHertz: 50e6);

    public static Measurement Blank(string quantity) =>
        new() { Name = quantity, Quantity = quantity, Ports = ["in", "tv"], Unit = "dB", FromMHz = 5, ToMHz = 65 };

    /// <summary>A test with a step for each measurement, and then one for its appearance.</summary>
    public static UnitRecord Unit(string serial, params Measurement[] measurements) =>
        Records.Of(serial).With(Verdict.Of(measurements)) with
        {
            Measurements = measurements,
            Steps =
            [
                .. measurements.Select(each => Records.Step(each.Name, each.Outcome) with { Measured = [each.Name] }),
                Records.Step("appearance", Outcome.Pass),
            ],
        };

    public static UnitRecord Dented(this UnitRecord record) => record with
    {
        Outcome = Outcome.Fail,
        Reason = record.Reason ?? "Appearance: dent",
        Steps = [.. record.Steps.SkipLast(1), Records.Step("appearance", Outcome.Fail)],
    };

    /// <summary>Stores them in one transaction, to spare a sync for each.</summary>
    public static void AddAll(this DataFolder data, IEnumerable<UnitRecord> records)
    {
        var last = data.Database.Query<long>("SELECT coalesce(max(sequence), 0) FROM records")[0];
        data.Database.Write(
            db => records.Sum(each => StationStore.InsertProduction(db, each with { Sequence = ++last })));
        data.Database.Write("UPDATE meta SET value = @last WHERE key = 'last_sequence'", new { last });
    }
}
