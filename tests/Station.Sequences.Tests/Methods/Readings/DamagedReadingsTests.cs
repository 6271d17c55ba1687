using System.Text;
using Station.Results.Formats;
using Station.Rf.Files;
using Station.Sequences.Methods.Networks;

namespace Station.Sequences.Tests.Methods.Readings;

/// <summary>From a damaged file all the way to its verdict as JSON, which cannot hold NaN or infinity.</summary>
public sealed class DamagedReadingsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(
        "gb13836-screening", "", "a.csv", "Title\nfrequency_mhz;input_dbpw;radiated_dbpw\n470;100;20,5\n30;99;1")]
    [InlineData(
        "gb16787-radiation",
        "",
        "a.csv",
        "location,frequency_mhz,level_dbuv,antenna_factor_db,distance_m\n门,100,1,2,3\n\"门\",100,4,5,6\n门,100,7,8,9.5")]
    [InlineData(
        "gb16787-survey", "lower=9 dBuV; upper=40 dBuV", "a.csv", "area\tposition\tlevel_dbuv\na\t1\t50\nnoise\t2\t3")]
    [InlineData(
        "gbt6510-response",
        "band=40-900 MHz; variation=3 dB; window=1 MHz; ripple=1 dB",
        "a.csv",
        "outlet,vision_mhz,frequency_mhz,level_dbuv\na,100,99.5,70\na,100,100,70.5\na,100,101,71")]
    [InlineData("gb13836-return-loss-a", "range=35-45 MHz", "a.s1p", "# MHz S DB R 75\n35 -30 0\n39 -25 9\n46 -21.5 0")]
    public Task Mutated_file_gets_a_verdict_or_is_refused_by_name(
        string plan, string settings, string name, string text)
    {
        var judge = new FileJudge(Shipped.Plan(plan, settings), ReferenceChoice.Renormalise);
        return Mutations.AssertReadOrRefusedAsync(scratch[name], Encoding.UTF8.GetBytes(text), count: 600, () =>
        {
            var verdict = judge.Judge(new SavedSweep(scratch[name], null));
            Assert.Contains("\"outcome\"", StationJson.Write(verdict));
            if (verdict.Measurements.Count == 0)
            {
                throw new InputException(verdict.Reason!);
            }
        });
    }
}
