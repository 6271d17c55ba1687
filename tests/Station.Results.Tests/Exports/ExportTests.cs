using System.Text;
using System.Text.Json.Nodes;
using Station.Results.Analyses;
using Station.Results.Exports;
using Station.Results.Storage;

namespace Station.Results.Tests.Exports;

public sealed class ExportTests
{
    [Theory]
    [InlineData(false, "名称,b,c\r\n-1.5,2026-03-02 08:00:00,\r\n")]
    [InlineData(true, "名称;b;c\r\n-1,5;2026-03-02 08:00:00;\r\n")]
    public async Task CSV_has_a_byte_order_mark_and_the_locale_s_marks(bool decimalComma, string expected)
    {
        var bytes = await CsvAsync(new Sheet("", ["名称", "b", "c"], [[-1.5, Records.Morning, null]]), decimalComma);

        Assert.Equal([0xEF, 0xBB, 0xBF, .. Encoding.UTF8.GetBytes(expected)], bytes);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("＝1", "'＝1")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("000123", "\"=\"\"000123\"\"\"")]
    [InlineData("1\"&A1&\"", "\"1\"\"&A1&\"\"\"")]
    [InlineData("MAR-1", "\"=\"\"MAR-1\"\"\"")]
    [InlineData("TV-1", "TV-1")]
    [InlineData("", "")]
    [InlineData(" a\tb ", " a\tb ")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("a\nb", "\"a\nb\"")]
    [InlineData("a\rb", "\"a\rb\"")]
    public async Task Text_stays_text_in_CSV(string text, string cell) => Assert.EndsWith(
        $"\r\n{cell}\r\n", Encoding.UTF8.GetString(await CsvAsync(new Sheet("", ["a"], [[text]]), false)));

    [Fact]
    public async Task German_CSV_quotes_a_comma_in_text_but_not_in_a_number_however_long_the_row()
    {
        var text = new string('x', 20_000);

        var bytes = await CsvAsync(new Sheet("", ["a", "b", "c", "d"], [[null, "a,b", 0.1234567, text]]), true);

        Assert.Equal($"\uFEFFa;b;c;d\r\n;\"a,b\";0,123457;{text}\r\n", Encoding.UTF8.GetString(bytes));
    }

    [Fact]
    public async Task Openpyxl_finds_typed_cells_in_the_plant_s_time_and_no_formula()
    {
        var python = Outside.PythonWith("openpyxl");
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        data.Add(Records.Reading("000123", 4.25, null, 5) with { WorkOrder = "=1+1" });
        data.Add(Records.Reading("序列号<2>\uFFFF", 5.5, null, 5));
        var shanghai = TimeZoneInfo.FindSystemTimeZoneById("Asia/Shanghai");
        await using (var file = File.Create(scratch["a.xlsx"]))
        {
            var sheets = new ReportSheets(data.Analysis, new Selection(new()), shanghai, english => english);
            await Workbook.WriteAsync(file, sheets.All(), Cancel);
        }

        const string Script = """
            import json, openpyxl, sys
            book = openpyxl.load_workbook(sys.argv[1])
            print(json.dumps({s.title: [[f"{c.data_type} {c.value}" for c in row] for row in s] for s in book}))
            """;
        using var reader = new Child(python, ["-c", Script, scratch["a.xlsx"]]);
        var book = JsonNode.Parse((await reader.EndsAsync()).Output)!;
        string[] Row(string sheet, int row) => [.. book[sheet]![row]!.AsArray().Select(cell => (string)cell!)];

        Assert.Equal(
            ["d 2026-03-02 16:01:10", "s 000123", "n 1", "s gdj094-tv", "n 1", "s =1+1"], Row("Tests", 1)[..6]);
        Assert.Equal(("s 序列号<2>\uFFFD", "n 5.5"), (Row("Tests", 2)[1], Row("Tests", 2)[^1]));
        Assert.Equal(["s First-pass yield, %", "n 50"], Row("Summary", 5));
    }

    [Fact]
    public void Codes_follow_the_record_and_a_reason_is_translated_by_its_code_where_it_has_one()
    {
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        data.Add(CodedRecords.Defective("A"));
        data.Add(Records.Reading("OLD", 5.5, null, 5));

        var sheet = new ReportSheets(data.Analysis, new Selection(new()), TimeZoneInfo.Utc, english => $"<{english}>")
        {
            SayReason = reason => $"[{reason.Code}]",
        }.Tests();

        Assert.Equal(["<Record>", "<Reason code>", "<Defect code>"], sheet.Headings.Skip(10).Take(3));
        Assert.Equal(
            ["[appearance.defect] appearance.defect scratch", "<outside its limit>  "],
            sheet.Rows.Select(row => $"{row[8]} {row[11]} {row[12]}"));
    }

    private static async Task<byte[]> CsvAsync(Sheet sheet, bool decimalComma)
    {
        using var output = new MemoryStream();
        await CsvFile.WriteAsync(output, sheet, decimalComma, Cancel);
        return output.ToArray();
    }
}
