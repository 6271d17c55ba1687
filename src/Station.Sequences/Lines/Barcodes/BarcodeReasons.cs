using Station.Fixtures.Reasons;

namespace Station.Sequences.Lines.Barcodes;

/// <summary>Why a scan gives no serial.</summary>
internal static class BarcodeReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(BarcodeReasons));

    public static Reason TooLong(int characters) => Texts.Make("scan.too-long/raw", new { characters });

    public static Reason TwoSerials(string first, string second) =>
        Texts.Make("scan.two-serials", new { first, second });

    public static Reason SeveralSerials => Texts.Make("scan.two-serials/label");

    public static Reason NoSerialField(string field) => Texts.Make("scan.no-serial-field", new { field });

    public static Reason RunsOn => Texts.Make("scan.serial-runs-on");

    public static Reason WrongCheckDigit => Texts.Make("scan.check-digit");

    public static Reason CutShort => Texts.Make("scan.cut-short");
}
