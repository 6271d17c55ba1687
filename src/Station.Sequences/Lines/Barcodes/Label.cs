using System.Text.RegularExpressions;

namespace Station.Sequences.Lines.Barcodes;

/// <summary>Labels with several fields: GS1 element strings, and ISO/IEC 15434 messages of format 05 or 06.</summary>
internal static partial class Label
{
    public const char GroupSeparator = '\u001D';
    public const char RecordSeparator = '\u001E';

    private const char EndOfTransmission = '\u0004';
    private const int LongestGs1Serial = 20;

    /// <param name="isGs1">Whether the scanner has said so.</param>
    /// <returns>Null where the code is no such label.</returns>
    public static string? SerialIn(string code, bool isGs1)
    {
        if (MessageHeader().Match(code) is { Success: true } header)
        {
            return InMessage(code[header.Length..]);
        }

        if (BracketedStart().IsMatch(code))
        {
            return InElements(Bracketed().Replace(code, $"{GroupSeparator}$1"));
        }

        var start = Gs1Start().Match(code);
        return isGs1 || start.Success ? InElements(code[start.Length..]) : null;
    }

    private static string InMessage(string message)
    {
        var serials = message.Split([RecordSeparator, EndOfTransmission])
            .Select(format => format.Split(GroupSeparator))
            .SelectMany(fields => fields switch
            {
                ["05", _, ..] => [InElements(string.Join(GroupSeparator, fields[1..]))],

                // ANSI MH10.8.2: S is the serial, where 3S, 4S and 5S name packages.
                ["06", ..] => fields.Where(field => field is ['S' or 's', _, ..]).Select(field => field[1..]),
                _ => [],
            });
        return Only(serials, field: "S");
    }

    private static string InElements(string elements)
    {
        var fields = elements.Split(GroupSeparator, StringSplitOptions.RemoveEmptyEntries).SelectMany(Split).ToList();
        if (fields.Exists(field => field.StartsWith("01", StringComparison.Ordinal) && !HasItsCheckDigit(field[2..])))
        {
            throw BarcodeReasons.WrongCheckDigit.AsInputError();
        }

        var serial = Only(
            fields.Where(field => field is ['2', '1', _, ..]).Select(field => field[2..]),
            field: "21");
        return serial.Length <= LongestGs1Serial
            ? serial
            : throw BarcodeReasons.RunsOn.AsInputError();
    }

    /// <summary>Fields of fixed length follow each other with no separator. Any other takes all that is left.</summary>
    private static IEnumerable<string> Split(string run)
    {
        while (run.Length > 0)
        {
            var length = run switch
            {
                ['0', '0', ..] => 20,
                ['0', >= '1' and <= '3', ..] or ['4', '1', ..] => 16,
                ['1', >= '1' and <= '9', ..] => 8,
                ['2', '0', ..] => 4,
                ['3', >= '1' and <= '6', ..] => 10,
                _ => run.Length,
            };
            if (length > run.Length)
            {
                throw BarcodeReasons.CutShort.AsInputError();
            }

            yield return run[..length];
            run = run[length..];
        }
    }

    private static bool HasItsCheckDigit(string gtin) =>
        gtin.All(char.IsAsciiDigit) && gtin.Select((digit, i) => (digit - '0') * (i % 2 == 0 ? 3 : 1)).Sum() % 10 == 0;

    private static string Only(IEnumerable<string> serials, string field) => serials.Distinct().ToList() switch
    {
        [var serial] => serial,
        [] => throw BarcodeReasons.NoSerialField(field).AsInputError(),
        _ => throw BarcodeReasons.SeveralSerials.AsInputError(),
    };

    /// <summary>Some labels are printed with a stray ">" first.</summary>
    [GeneratedRegex(@"\A>?\[\)>")]
    private static partial Regex MessageHeader();

    /// <summary>What stands before a product number: nothing, FNC1, or an AIM prefix that lost its bracket.</summary>
    [GeneratedRegex(@"\A(?:[Cc]1|[Dd]2|[Qq]3)?\u001D?(?=01[0-9]{14}.)")]
    private static partial Regex Gs1Start();

    [GeneratedRegex(@"\A\(01\)[0-9]{14}")]
    private static partial Regex BracketedStart();

    [GeneratedRegex(@"\(([0-9]{2,4})\)")]
    private static partial Regex Bracketed();
}
