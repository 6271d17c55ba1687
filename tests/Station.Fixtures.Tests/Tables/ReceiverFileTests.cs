using System.Text;
using Station.Fixtures.Tables;
using Station.Rf.Files;
using Station.Rf.Saved;

namespace Station.Fixtures.Tests.Tables;

/// <summary>The layouts are those of the R&amp;S ESR, ESU and FSW manuals, and of a Keysight N9000A's file.</summary>
public sealed class ReceiverFileTests : IDisposable
{
    private const string Settings = "Type;ESR-7;\nMode;Receiver;\nx-Unit;Hz;\ny-Unit;dBµV;\nScan 1:\nRBW;9000.0;Hz\n";
    private const string Peak = "TRACE 1:\nDetector;MAX PEAK;\nValues;2;\n150000.0;60.5;\n2000000.0;50.0;\n";
    private const string QuasiPeak = "TRACE 3:\nDetector;QUASI PEAK;\nValues;1;\n2000000.0;41.5;\n";
    private const string Scan = $"{Settings}{Peak}TRACE 2:\nTrace Mode;BLANK;\n{QuasiPeak}";

    private const string XHead = "AllTrace\nSwept SA\nA.10.04,N9010A\nNumber of Points,2\nAverage Type,Voltage\n"
        + "Trace Type,Maxhold,Clearwrite,Clearwrite\nDetector,Peak,QuasiPeak,Peak\nTrace Math,Off,Off,Off\n"
        + "X Axis Units,Hz\nY Axis Units,dBm\nDATA\n";

    private const string XSeries = $"{XHead}150000,-40,-50,-893.01\n2000000,-60,-70.5,-893.01\n";

    private static readonly Column Own = new("quasi_peak_dbuv", IsNumber: true);
    private static readonly Column[] Columns = [Column.Frequency, Own, Own.By(Detector.Peak)];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Savings.All), MemberType = typeof(Savings))]
    public void Blocks_become_a_column_for_each_detector(string way) =>
        AssertScan(TableFile.Read(scratch.Save("a.DAT", Scan, way), Columns));

    [Fact]
    public void Decimal_commas_and_a_unit_in_each_block_make_no_difference()
    {
        AssertScan(Read(Scan.Replace('.', ',')));
        AssertScan(Read(Scan.Replace("TRACE ", "Trace;").Replace(":\n", ";;\n")));
        AssertScan(Read(
            $"{Settings}{Peak}Trace 2;;\nx-Unit;kHz;\ny-Unit;dBmV;\nDetector;Quasipeak;\nValues; 1;\n2000;-18.5"));
    }

    [Theory]
    [InlineData("dB?V")]
    [InlineData("dB\uFFFDV")]
    [InlineData("dB礦")]
    public void Microvolts_that_another_code_page_has_garbled_are_not_taken_for_volts(string unit)
    {
        AssertScan(Read(Scan.Replace("dBµV", unit)));
        Assert.Equal([41.5], Read($"Freq (MHz),QP ({unit})\n2,41.5").Numbers(Own.Name));
    }

    [Fact]
    public void Final_results_go_to_the_detector_of_the_trace_that_each_row_names()
    {
        var table = Read(
            $"{Settings}TRACE 1 FINAL:\nFinal Detector, QUASI PEAK;\nTRACE 2 FINAL:\nFinal Detector;MAX PEAK;\n"
            + "Values;3;\n2;2000000.0;50.0;-6.0;N;GND\n1;2000000.0;41.5;-14.5;N;GND\n2;150000.0;60.5;-5.5;L1;GND\n");

        AssertScan(table);
    }

    [Fact]
    public void Level_is_the_highest_of_the_traces_and_never_one_of_minima()
    {
        const string Auto = "Trace 4;;\nDetector;AUTOPEAK;\nValues;1;\n150000;61;-5\n";
        const string Least = "Trace 5;;\nTrace Mode;MIN HOLD;\nDetector;MAX PEAK;\nValues;1;\n9000;1\n";

        var table = TableFile.Read(
            scratch.Write("a.DAT", Scan + Auto + Least), [Column.Frequency, new("level_dbuv", IsNumber: true)]);

        Assert.Equal([61, 50], table.Numbers("level_dbuv"));
        Assert.Contains("The trace MAX PEAK, trace MIN HOLD is not judged", table.Notes);
    }

    [Fact]
    public void X_series_traces_in_dbm_are_converted_and_an_empty_one_is_left_out()
    {
        var table = TableFile.Read(scratch.Write("a.csv", XSeries), Columns, ohms: 50);

        Assert.Equal([56.99, 36.49], table.Numbers(Own.Name).Select(level => Math.Round(level, 2)));
        Assert.Equal([66.99, 46.99], table.Numbers("peak_dbuv").Select(level => Math.Round(level, 2)));
        Assert.Contains("Trace3 is empty, and was left out", table.Notes);
    }

    [Theory]
    [InlineData(Scan, "2000000.0;50.0;\n", "", ":9: 2 values are announced, and 1 follow")]
    [InlineData(Scan, "Values;2;", "Values;1;", ":11: these figures are not among those")]
    [InlineData(Scan, "Values;2;", "Values;3000001;", "a file may have 3000000")]
    [InlineData(Scan, "Values;1;\n2000000.0;41.5;\n", "", "Trace 3 has no values")]
    [InlineData(Scan, "41.5", "41;5", "a frequency and a level belong here")]
    [InlineData(Scan, "41.5", "-999", "has no reading at 2 MHz")]
    [InlineData(Scan, "x-Unit;Hz", "x-Unit;s", "no unit of frequency")]
    [InlineData(Scan, "dBµV", "dBµA", "cannot be turned into dBµV")]
    [InlineData(Scan, "dBµV", "dBm", "nothing states the impedance")]
    [InlineData(Scan, " PEAK", " RMS", "no trace gives quasi_peak_dbuv")]
    [InlineData(XSeries, "Points,2", "Points,3", "3 points are announced, and 2 follow")]
    [InlineData(XSeries, "-70.5", "-70,5", "one level for each trace")]
    [InlineData(XSeries, "Math,Off", "Math,PowerDiff", "trace math")]
    [InlineData(XSeries, "Maxhold,Clearwrite", "Average,Minhold", "no trace gives")]
    [InlineData(XSeries, "Detector,Peak,QuasiPeak,Peak", "Detector,Peak", "no trace gives")]
    public void Doubtful_export_is_refused_with_its_cause(string text, string old, string damage, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text.Replace(old, damage))).Message);

    [Theory]
    [InlineData(Scan)]
    [InlineData(XSeries)]
    [InlineData($"{Settings}TRACE 1 FINAL:\nFinal Detector;QUASI PEAK;\nValues;2;\n1;2000.0;50.0;-6.0;N\n2;3000;4;5")]
    [InlineData("Impedance,50\nFreq.,Level (dBm),,Port\n(kHz),QP,Peak,\n150,-50.5,---,in\n200,,-40,out")]
    public Task Mutated_export_is_read_or_refused_by_name(string text) => Mutations.AssertReadOrRefusedAsync(
        scratch["a.DAT"], Encoding.UTF8.GetBytes(text), count: 500, () =>
        {
            Assert.NotEqual(0, TableFile.Read(scratch["a.DAT"], Columns, ohms: 50).Rows);
            Assert.NotEmpty((SavedFiles.Find(scratch["a.DAT"]) ?? TableFile.Describe(scratch["a.DAT"])).Traces);
        });

    [Fact]
    public void Trace_whose_name_says_that_it_holds_minima_is_no_level()
    {
        var path = scratch.Write("a.csv", "! DATA Freq,SA Min Hold\n! DATA UNIT dBm\nBEGIN\n1e8,-90\nEND");

        var error = Assert.Throws<InputException>(() => TableFile.Read(path, [new("level_dbpw", true)]));

        Assert.Contains("no trace gives level_dbpw", error.Message);
    }

    private static void AssertScan(Table table)
    {
        Assert.Equal([0.15, 2], table.Numbers("frequency_mhz"));
        Assert.Equal([60.5, 50], table.Numbers("peak_dbuv"));
        Assert.Equal([double.NaN, 41.5], table.Numbers(Own.Name));
    }

    private Table Read(string text) => TableFile.Read(scratch.Write("a.DAT", text), Columns);
}
