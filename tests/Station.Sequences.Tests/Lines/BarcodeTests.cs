using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Lines.Barcodes;
using Station.Sequences.Plans;

namespace Station.Sequences.Tests.Lines;

/// <summary>In these codes | stands for GS, ^ for RS and $ for EOT.</summary>
public sealed class BarcodeTests
{
    private const string Gtin = "0108806388269617";

    private static readonly PlanCatalog Plans = ReadPlans();

    public static TheoryData<string, string> Forms => new()
    {
        { "TVDP-000123\r\n", "TVDP-000123" },
        { " TVDP-000123\t", "TVDP-000123" },
        { "]C0TVDP-000123", "TVDP-000123" },
        { "]d1TVDP-000123", "TVDP-000123" },
        { "]C1TVDP-000123", "TVDP-000123" },
        { "tvdp-00a123", "TVDP-00A123" },
        { "Tvdp-00a123", "TVDP-00A123" },
        { "mIX-12aB", "Mix-12Ab" },
        { "ＴＶＤＰ－０００１２３\u3000", "TVDP-000123" },
        { "】Ｑ１ｔｖ－１", "TV-1" },
        { "TV-1TV-1", "TV-1" },
        { "]Q1TV-1]Q1TV-1", "TV-1" },
        { "TV-1\r\nTV-1\r\n", "TV-1" },
        { "123123", "123123" },
        { "TVDP-CATV-1", "TVDP-CATV-1" },
        { "TV-7HALO-2", "TV-7HALO-2" },
        { $"{Gtin}112302141728021310230214A3263-01|21059|240ARO4808C", "059" },
        { $"]d2{Gtin}112302141728021310230214A3263-01|21059|240ARO4808C", "059" },
        { $"]c1{Gtin}21tv-9", "TV-9" },
        { $"C1{Gtin}21TV-9", "TV-9" },
        { $"|{Gtin}10LOT21X\uF70B21TV-9", "TV-9" },
        { "(01)08806388269617(10)LOT(21)TV-9", "TV-9" },
        { "[)>^06|1PTV-OUTLET|3SBOX-1|STV-9|Q1^$", "TV-9" },
        { ">[)>06|P123|STV-9", "TV-9" },
        { "]d1[)>\uF70C06\uF70Bstv-9\uF70C", "TV-9" },
        { "[)>^06|STV-9^$[)>^06|STV-9^$", "TV-9" },
        { $"[)>^05|{Gtin}|21TV-9^$", "TV-9" },
    };

    [Theory]
    [MemberData(nameof(Forms))]
    public void Serial_is_found_in_what_scanners_send(string code, string serial) => Assert.Equal(serial, Read(code));

    [Theory]
    [InlineData("TV-1TV-2", "two serials")]
    [InlineData("TVDP-12ATVDP-13B", "two serials")]
    [InlineData("MAINS-1LO-2", "two serials")]
    [InlineData("tvdp-1tv-2", "two serials")]
    [InlineData("TV-1\rTV-2", "two serials")]
    [InlineData($"]C1{Gtin}10LOT21TV-9", "GS separator")]
    [InlineData($"]C1{Gtin}21TV-9240ARO4808C10230214A3263", "GS separator")]
    [InlineData("[)>061PTV-OUTLETSTV-9Q1", "GS separator")]
    [InlineData("[)>^06|3STV-9^$", "no serial field")]
    [InlineData("[)>^06|STV-8|STV-9^$", "several serials")]
    [InlineData("]C1010880638826961821TV-9", "check digit")]
    [InlineData("]C10108806388", "cut short")]
    public void Code_that_could_name_the_wrong_unit_is_refused(string code, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(code)).Message);

    [Fact]
    public void Mutated_code_gives_a_serial_or_a_named_error()
    {
        string[] forms = [.. Forms.Select(row => row.Data.Item1)];
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var code = Edited(Edited(forms[trial % forms.Length], random), random);
            var refusal = Record.Exception(() => new Scan(Read(code)).PlanAmong(Plans));
            Assert.True(refusal is null or InputException, $"trial {trial}: {refusal}");
        }
    }

    private static string Edited(string code, Random random)
    {
        var at = random.Next(code.Length + 1);
        var put = random.GetString("|^$[]()>012SsTV-\r\0＃\uD83D", random.Next(4));
        return code[..at] + put + code[Math.Min(code.Length, at + random.Next(6))..];
    }

    private static string Read(string code) =>
        Barcode.SerialIn(code.Replace('|', '\u001D').Replace('^', '\u001E').Replace('$', '\u0004'), Plans);

    private static PlanCatalog ReadPlans()
    {
        using var scratch = new Scratch();
        var outlet = File.ReadAllText(scratch["config/plans/gdj094-tv.yaml"]);
        string Variant(string id, string pattern) => scratch.Write(
            $"{id}.yaml", outlet.Replace("id: gdj094-tv", $"id: {id}").Replace("TV-[A-Z0-9-]+", $"'{pattern}'"));

        return PlanCatalog.Read(
        [
            .. Directory.GetFiles(scratch["config/plans"], "gdj094-*"),
            scratch["config/plans/gb13836-mains-voltage.yaml"],
            scratch["config/plans/gb13836-oscillator-power.yaml"],
            Variant("digits", "[0-9]{3,8}"),
            Variant("mixed", "Mix-[0-9]+Ab"),
        ]);
    }
}
