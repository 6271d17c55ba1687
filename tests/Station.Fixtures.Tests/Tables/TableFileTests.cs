using System.IO.Compression;
using System.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using Station.Fixtures.Tables;
using Station.Rf.Files;

namespace Station.Fixtures.Tests.Tables;

public sealed class TableFileTests : IDisposable
{
    private const string Header = "location,frequency_mhz,level_dbuv\n";
    private const string Clean = $"{Header}东门 A,100.5,-3.25\n东门 A,1000,12\n";

    private static readonly Column[] Columns = [new("location", false), Column.Frequency, new("level_dbuv", true)];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Savings.All), MemberType = typeof(Savings))]
    public void Table_reads_the_same_however_it_was_saved(string way) =>
        AssertClean(TableFile.Read(scratch.Save("a.csv", Clean, way), Columns));

    [Theory]
    [InlineData("location;frequency_mhz;level_dbuv\n东门 A;100,5;-3,25\n东门 A;1000;12")]
    [InlineData("location\tfrequency_mhz\tlevel_dbuv\n东门 A\t100,500\t-3,250\n东门 A\t1000\t12")]
    [InlineData($"{Header}东门 A,\"100,5\",\"-3,25\"\n东门 a,1e3,12,\n,,")]
    [InlineData("LEVEL_DBUV, note, Frequency_MHz, LOCATION\n-3.25, x, 100.5, \"东门  A\"\n12, , 1000, 东门 A")]
    [InlineData("sep=;\n5\" mast\nLocation;Frequency (MHz);Level (dBµV)\n;MHz;dBuV\n东门 A;100.5;−3.25\n东门 A;1000;12")]
    [InlineData("location，frequency_mhz，level_dbuv\n东门 A，１００.５ MHz，-3.25dBμV\n东门 A，1000，12")]
    [InlineData("location  frequency_mhz level_dbuv\n\"东门 A\"   100.5  -3.25\n\"东门 A\" 1000 12")]
    [InlineData("Place,Freq (kHz),Amplitude [dBmV]\n东门 A,100500,-63.25\n东门 A,1e6,-48")]
    [InlineData("location,frequency_ghz,Level in dB(µV)\n东门 A,0.1005,-3.25\n东门 A,1,12")]
    [InlineData("Report\n地点,频率,电平\n\n,(Hz),(dBμV)\n东门 A,100500000,-3.25\n东门 A,1000000000,12")]
    [InlineData("Site,Freq.,Reading,Corr.,Result,Result\n,MHz,dBuV,dB,dBuV\n"
        + "东门 A,100.5,0,0,-3.25,ok\n东门 A,1000,0,0,12,ok")]
    [InlineData("Location,Frequency,Level\n东门 A,100500 kHz,-3.25 dBuV\n东门 A,1 GHz,12 dBuV")]
    [InlineData("Location Frequency (MHz) Level (dBuV)\n\"东门 A\" 100.5 -3.25\n\"东门 A\" 1000 12")]
    [InlineData("Location,Frequency (MHz),QP (dBuV),Peak (dBuV)\n东门 A,100.5,-3.25,-\n东门 A,1000,10,12")]
    [InlineData("地点,频率(千赫),骚扰电压(dBμV)\n东门 A,100500,-3.25\n东门 A,1e6,12")]
    [InlineData("Site,Freq (MHz),Reading (dBuV),Corrected Level (dBuV),Limit Level (dBuV)\n"
        + "东门 A,100.5,0,-3.25,9\n东门 A,1000,0,12,9")]
    public void Table_reads_the_same_however_it_was_typed(string text) => AssertClean(Read(text));

    [Theory]
    [InlineData($"{Header}a,100,5,12", 2, "more values than the header's 3 columns")]
    [InlineData($"{Header}a,\"1,000\",12", 2, "may mark thousands or decimals")]
    [InlineData("location;frequency_mhz;level_dbuv\na;1.750;12", 2, "may mark thousands or decimals")]
    [InlineData($"{Header}a,100.5,1\n\na,\"1,000\",12", 4, "has a comma and line 2 a point")]
    [InlineData($"{Header}a,\"1,000.5\",12", 2, "without a mark between the thousands")]
    [InlineData($"{Header}a,100,12 dBm", 2, "not in the unit of its column")]
    [InlineData($"{Header}a,1.2 GHz,12", 2, "not in the unit of its column")]
    [InlineData($"{Header}a,100,NaN", 2, "level_dbuv is \"NaN\", which is not a number")]
    [InlineData($"{Header}a,100,-9.91e37", 2, "no reading")]
    [InlineData($"{Header}a,100", 2, "level_dbuv has no value")]
    [InlineData($"{Header}a,100,1\n,100,1", 3, "location has no value")]
    [InlineData($"{Header}a,-100,1", 2, "-100 is not a frequency")]
    [InlineData($"{Header}a,100,1\n\"b,100,99\nc,100,1", 3, "quotation mark")]
    [InlineData($"{Header}\",100,1\n\",100,99\n", 2, "quotation mark")]
    [InlineData($"{Header}\n", 1, "no rows")]
    [InlineData("Title\nlocation,wavelength_m,level_dbuv\na,1,1", 2, "there is no column frequency_mhz")]
    [InlineData("location,frequency,level_dbuv\na,100,1", 2, "nor this cell names a unit for frequency_mhz")]
    [InlineData($"{Header},Hz,dBuV\na,100,1", 2, "has no value")]
    [InlineData("location;Freq (kHz);level_dbuv\na;150.000;1", 2, "may mark thousands or decimals")]
    [InlineData("location,frequency_mhz,Level (dBm)\na,100,1", 2, "nothing states the impedance")]
    [InlineData("location,frequency_mhz,Level (dBµV/m)\na,100,1", 2, "cannot be turned into dBµV")]
    [InlineData("location,frequency_mhz,Reading (dBuV),Factor (dB)\na,100,1,9", 1, "there is no column level_dbuv")]
    [InlineData($"{Header}??,100,1", 2, "has lost letters")]
    [InlineData($"{Header}\uFFFD门,100,1", 2, "has lost letters")]
    [InlineData("location,frequency_mhz,level_dbuv,Level dBuV\na,1,1,99", 1, "two columns are named level_dbuv")]
    [InlineData("a,100,1", 1, "there is no header")]
    [InlineData($"Title\nb,200,55\n{Header}a,100,1", 2, "above the header")]
    [InlineData("location,frequency_mhz,level_dbuv,remark\na,100,10,\na,471,15,35", 3, "may be decimals")]
    [InlineData("Test no location frequency_mhz level_dbuv margin\n1 a 100 35 -15", 2, "fewer values")]
    [InlineData("location\tfrequency_mhz\tlevel_dbuv\na\t2.600\t70", 2, "may mark thousands or decimals")]
    [InlineData($"{Header}a,100,-999", 2, "no reading")]
    public void Doubtful_table_is_refused_by_line_and_cause(string text, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(text));

        Assert.StartsWith($"{scratch["a.csv"]}:{line}: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Guess_at_a_code_page_is_owned_up_to()
    {
        File.WriteAllBytes(scratch["a.csv"], Encoding.Latin1.GetBytes($"{Header}Allée,100,1"));

        var table = TableFile.Read(scratch["a.csv"], Columns);

        Assert.Equal("Allée", table.Texts("location")[0]);
        Assert.Contains("read as Latin-1", table.Warning);
        Assert.Null(Read(Clean).Warning);
    }

    [Theory]
    [InlineData(936, "东门", "西门")]
    [InlineData(54936, "东门㐀", "东门㐁")]
    [InlineData(950, "東門", "西門")]
    [InlineData(932, "ア", "チ")] // 83 41 and 83 61, which as Latin-1 differ only in case
    [InlineData(932, "亜", "唖")]
    [InlineData(949, "동문", "서문")]
    [InlineData(1251, "Дом", "Том")]
    public void Names_stay_apart_whichever_code_page_is_piped_in(int codePage, string one, string other)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        using var pipe = new StreamReader(new MemoryStream(encoding.GetBytes($"{one},1,1\n{other},1,1\n{one},1,1")));

        var names = TableFile.ReadTyped("-", pipe, Columns).Texts("location");

        Assert.Equal((false, true), (names[0] == names[1], names[0] == names[2]));
        Assert.Equal(codePage is 936 or 54936, names[0] == one);
    }

    [Theory]
    [InlineData("location,frequency_mhz,Level (dBm)", 75, 8.7506)] // 1 mW in 75 ohms is 273.86 mV
    [InlineData("location,frequency_mhz,Level (dBm at 50 Ω)", 75, 6.9897)] // and in 50 ohms 223.61 mV
    [InlineData("Input impedance,50 ohm\nlocation,frequency_mhz,level_dbm", null, 6.9897)]
    public void Power_gives_a_voltage_across_the_impedance_that_is_stated(string header, int? ohms, double dbuv)
    {
        var table = TableFile.Read(scratch.Write("a.csv", $"{header}\na,100,-100"), Columns, ohms);

        Assert.Equal(dbuv, table.Numbers("level_dbuv").Single(), tolerance: 1e-4);
        Assert.Contains("read in dBm at", table.Notes.Single());
    }

    [Fact]
    public void Table_is_described_by_its_columns_of_figures()
    {
        var file = TableFile.Describe(scratch.Write("a.csv", "Freq.,QP,AV,Line\nkHz,dBuV,dBuV\n900,5,--,N\n150,7,3,L"));

        Assert.Equal(["QP dBuV", "AV dBuV"], file.Traces.Select(trace => trace.Name));
        Assert.Equal([150e3, 900e3], file.Traces[0].Hertz);
        Assert.Equal([7, 5, 3], file.Traces.SelectMany(trace => trace.Values));
        Assert.Contains("lines 1 to 2", file.Notes[0]);
        Assert.Contains("\"AV dBuV\" has no figure in 1 of 2 rows", file.Notes);
        Assert.Contains("\"Line\" holds no figures that can be read, and was left out", file.Notes);
    }

    [Fact]
    public void Antenna_factor_may_be_in_decibels_per_metre()
    {
        var path = scratch.Write("a.csv", "Freq (MHz),Antenna factor (dB/m)\n100,9.5");

        var table = TableFile.Read(path, [Column.Frequency, new("antenna_factor_db", true)]);

        Assert.Equal([9.5], table.Numbers("antenna_factor_db"));
    }

    [Fact]
    public void Remark_may_name_the_detector_of_each_row()
    {
        var path = scratch.Write("a.csv", "Freq.,Result,Limit,Remark\nMHz,dBuV,dBuV\n0.2,57.5,64,QP\n2,47.5,46,AVG");

        var table = TableFile.Read(path, [Column.Frequency, new("quasi_peak_dbuv", true), new("average_dbuv", true)]);

        Assert.Equal([57.5, double.NaN], table.Numbers("quasi_peak_dbuv"));
        Assert.Equal([double.NaN, 47.5], table.Numbers("average_dbuv"));
    }

    [Fact]
    public async Task Merged_cell_counts_for_each_of_its_rows_but_a_merged_reading_only_once()
    {
        var path = await WorkbookAsync(
        [
            ["Location", "Frequency", "Level"], ["", "MHz", "dBµV"],
            ["东门 A", 100.5, -3.25], ["hidden", 1000.0, 12.0], ["", "", ""],
        ]);
        string[] ranges = ["A1:A2", "A3:A5", "B4:B5", "C4:C5"];
        var merges = string.Concat(ranges.Select(range => $"<mergeCell ref=\"{range}\"/>"));
        var ending = $"</sheetData><mergeCells>{merges}</mergeCells>";
        ReplaceSheet(path, xml => Encoding.UTF8.GetBytes(xml.Replace("</sheetData>", ending)));

        AssertClean(TableFile.Read(path, Columns));
    }

    [Fact]
    public async Task Workbook_is_read_from_the_one_sheet_that_has_the_columns()
    {
        object[][] readings =
        [
            ["Drive of 2 March"], [], ["Level_dBuV", "location", "frequency_mhz"],
            [-3.25, "东门 A", "100,5"], [], [12.0, "东门 A", 1000.0],
        ];
        object[][] cover = [["location", "Shenzhen"]];

        var table = TableFile.Read(await WorkbookAsync(cover, readings), Columns);
        var twice = await WorkbookAsync(readings, readings);

        AssertClean(table);
        Assert.Equal([4, 6], [table.LineOf(0), table.LineOf(1)]);
        Assert.Contains("both hold", Assert.Throws<InputException>(() => TableFile.Read(twice, Columns)).Message);
    }

    [Fact]
    public async Task Cell_that_shows_a_percentage_is_read_as_shown()
    {
        var path = await WorkbookAsync([["echo_percent"], [0.07m], [7.0]]);

        Assert.Equal([7, 7], TableFile.Read(path, [new("echo_percent", true)]).Numbers("echo_percent"));
    }

    [Fact]
    public async Task Row_of_spreadsheet_errors_is_not_taken_for_a_blank_one()
    {
        var path = await WorkbookAsync([["frequency_mhz"], [100.0], [777.0]]);
        ReplaceSheet(path, xml => Encoding.UTF8.GetBytes(xml.Replace("><v>777</v>", " t=\"e\"><v>#N/A</v>")));

        var error = Assert.Throws<InputException>(() => TableFile.Read(path, [Column.Frequency]));

        Assert.Contains(":3: frequency_mhz is \"#NA\"", error.Message);
    }

    [Fact]
    public async Task Workbook_s_figures_are_never_passed_over_in_silence()
    {
        object[][] readings = [["frequency_mhz"], [100.0], [777.0]];
        var (unsaved, saved) = (await WorkbookAsync(readings), await WorkbookAsync(readings));
        ReplaceSheet(unsaved, xml => Encoding.UTF8.GetBytes(xml.Replace("<v>777</v>", "<f>A2*2</f><v/>")));
        ReplaceSheet(saved, xml => Encoding.UTF8.GetBytes(xml.Replace("<v>777</v>", "<f>A2*2</f><v>200</v>")));
        static Table ReadBook(string path) => TableFile.Read(path, [Column.Frequency]);

        Assert.Contains("has no value", Assert.Throws<InputException>(() => ReadBook(unsaved)).Message);
        Assert.Equal([100, 200], ReadBook(saved).Numbers("frequency_mhz"));
        Assert.Contains("\"Sheet 2\" are not judged", ReadBook(await WorkbookAsync(readings, [[200.0, 55.0]])).Warning);
        var sorted = await WorkbookAsync([[200.0], .. readings]);
        Assert.Contains("above the header", Assert.Throws<InputException>(() => ReadBook(sorted)).Message);
    }

    [Fact]
    public async Task Table_over_a_stated_limit_is_refused()
    {
        var bomb = await WorkbookAsync([["frequency_mhz"]]);
        ReplaceSheet(bomb, _ => new byte[1024 * 1024], times: 257);
        var rows = scratch.Write("rows.csv", $"frequency_mhz\n{string.Concat(Enumerable.Repeat("1\n", 1_000_001))}");
        string Refusal(string path) =>
            Assert.Throws<InputException>(() => TableFile.Read(path, [Column.Frequency])).Message;

        Assert.Contains("may unpack to 256 MB", Refusal(bomb));
        Assert.Contains("may have 1000000 rows", Refusal(rows));
        Assert.Contains("may have 100000 characters", Refusal(scratch.Write("wide.csv", new string(',', 100_001))));
    }

    [Fact]
    public async Task Mutated_workbook_is_read_or_refused_by_name()
    {
        var path = await WorkbookAsync([["frequency_mhz"], [100.0], [200.0]]);

        await Mutations.AssertReadOrRefusedAsync(
            path, File.ReadAllBytes(path), count: 300, () => TableFile.Read(path, [Column.Frequency]));
    }

    private static void AssertClean(Table table)
    {
        Assert.Equal(["东门 A", "东门 A"], table.Texts("location"));
        Assert.Equal([100.5, 1000], table.Numbers("frequency_mhz"));
        Assert.Equal([-3.25, 12], table.Numbers("level_dbuv"));
    }

    private static void ReplaceSheet(string path, Func<string, byte[]> change, int times = 1)
    {
        using var before = new ZipArchive(new MemoryStream(File.ReadAllBytes(path)));
        using var after = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        foreach (var entry in before.Entries)
        {
            var xml = new StreamReader(entry.Open()).ReadToEnd();
            var isSheet = entry.Name == "sheet1.xml";
            var bytes = isSheet ? change(xml) : Encoding.UTF8.GetBytes(xml);
            using var copy = after.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            for (var i = 0; i < (isSheet ? times : 1); i++)
            {
                copy.Write(bytes);
            }
        }
    }

    /// <summary>A decimal stands for a cell that is formatted as a percentage.</summary>
    private async Task<string> WorkbookAsync(params object[][][] sheets)
    {
        var path = scratch[$"{Guid.NewGuid()}.xlsx"];
        await using var file = File.Create(path);
        await using var book = await Spreadsheet.CreateNewAsync(file, cancellationToken: Cancel);
        var percent = book.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Percent) });
        foreach (var (index, rows) in sheets.Index())
        {
            await book.StartWorksheetAsync($"Sheet {index + 1}", token: Cancel);
            foreach (var row in rows)
            {
                var cells = Array.ConvertAll(row, cell => cell switch
                {
                    decimal share => new Cell(share, percent),
                    double number => new Cell(number),
                    _ => new Cell((string)cell),
                });
                await book.AddRowAsync(cells, Cancel);
            }
        }

        await book.FinishAsync(Cancel);
        return path;
    }

    private Table Read(string text) => TableFile.Read(scratch.Write("a.csv", text), Columns);
}
