using System.Text.RegularExpressions;
using Station.Rf.Files;
using Station.Sequences.Plans;

namespace Station.Sequences.Lines.Barcodes;

/// <summary>From what a scanner sent to the serial that it means. docs/operating.md lists the forms.</summary>
public static partial class Barcode
{
    private const int MostCharacters = 2000;

    /// <summary>Undoes a Chinese input method, and the stand-ins that some systems type for GS and RS.</summary>
    public static string Fold(string scanned) => string.Concat(scanned.Select(c => c switch
    {
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        '\u3000' => ' ',
        '。' => '.',
        '、' => '/',
        '【' => '[',
        '】' => ']',
        '》' => '>',
        '\uF70B' => Label.GroupSeparator,
        '\uF70C' => Label.RecordSeparator,
        _ => c,
    }));

    public static string WithoutAimPrefix(string code) => AimPrefix().Replace(code, "");

    /// <summary>What Caps Lock does to a scan, and so also what undoes it.</summary>
    public static string WithCaseSwapped(string code) =>
        string.Concat(code.Select(c => char.IsAsciiLetter(c) ? (char)(c ^ 0x20) : c));

    /// <summary>A code that cannot be made into a serial of any plan is given back, for admission to refuse.</summary>
    /// <exception cref="InputException">The scan is a label without a serial, or holds two serials.</exception>
    public static string SerialIn(string scanned, PlanCatalog plans)
    {
        if (scanned.Length > MostCharacters)
        {
            throw BarcodeReasons.TooLong(MostCharacters).AsInputError();
        }

        var lines = scanned.Split('\r', '\n', '\t').Select(line => line.Trim()).Where(line => line.Length > 0);
        return lines.Select(line => Read(line, plans)).Distinct().ToList() switch
        {
            [] => "",
            [var serial] => serial,
            var several => throw TwoUnits(several[0], several[1]),
        };
    }

    private static string Read(string line, PlanCatalog plans)
    {
        var code = Once(Fold(line).Trim(), plans);
        var bare = WithoutAimPrefix(code);
        var isGs1 = Gs1Prefix().IsMatch(code);
        var serial = (isGs1 ? null : AsAPlanHasIt(bare, plans)) ?? Label.SerialIn(bare, isGs1) ?? bare;

        // A plan may want the very characters that folding replaces.
        serial = AsAPlanHasIt(serial, plans) ?? AsAPlanHasIt(line, plans) ?? serial;
        RequireOneUnit(serial, plans);
        return serial;
    }

    /// <summary>A scanner with no suffix, triggered twice, sends its code twice with nothing between.</summary>
    private static string Once(string code, PlanCatalog plans)
    {
        var half = code[..(code.Length / 2)];
        if (code != half + half)
        {
            return code;
        }

        // Under a pattern with no prefix, 123123 may well be a serial of its own.
        var isASerial = AsAPlanHasIt(code, plans) is { } serial ? !HasAPrefix(serial, plans) : half.All(char.IsDigit);
        return isASerial ? code : half;
    }

    private static string? AsAPlanHasIt(string serial, PlanCatalog plans) =>
        Array.Find([serial, WithCaseSwapped(serial), serial.ToUpperInvariant()], each => Accepting(each, plans).Any());

    private static IEnumerable<Plan> Accepting(string serial, PlanCatalog plans)
    {
        try
        {
            return [.. plans.All.Where(plan => plan.Accepts(serial))];
        }
        catch (RegexMatchTimeoutException)
        {
            // Admission meets the same pattern, and names it.
            return [];
        }
    }

    /// <summary>"TV-1TV-2" fits the pattern TV-[A-Z0-9-]+, and would go on record as a unit of its own.</summary>
    private static void RequireOneUnit(string serial, PlanCatalog plans)
    {
        for (var at = 1; at < serial.Length; at++)
        {
            // A first serial has a digit, and ends in no dash. TV-CATV-1 and TV-1-TV-2 are each one.
            var isJoint = char.IsAsciiLetterOrDigit(serial[at - 1])
                && serial.AsSpan(0, at).ContainsAnyInRange('0', '9');
            if (isJoint && AreOfOneLine(serial[..at], serial[at..], plans))
            {
                throw TwoUnits(serial[..at], serial[at..]);
            }
        }
    }

    /// <summary>Passives and powered equipment are not scanned together, so TV-7HALO-2 holds no serial LO-2.</summary>
    private static bool AreOfOneLine(string first, string second, PlanCatalog plans)
    {
        bool IsEquipment(string serial) => Accepting(serial, plans).All(plan => plan.IsOfLiveReadings);

        return HasAPrefix(second, plans) && HasAPrefix(first, plans) && IsEquipment(first) == IsEquipment(second);
    }

    /// <summary>Digits, or a letter or two, turn up inside serials by chance.</summary>
    private static bool HasAPrefix(string serial, PlanCatalog plans) =>
        Accepting(serial, plans).Any(plan => plan.SerialPrefix is [not (>= '0' and <= '9'), _, _, ..]);

    private static InputException TwoUnits(string first, string second) =>
        BarcodeReasons.TwoSerials(first, second).AsInputError();

    [GeneratedRegex(@"\A\][A-Za-z][0-9A-Za-z]")]
    private static partial Regex AimPrefix();

    /// <summary>GS1-128, DataMatrix, QR and DataBar, in either case because of Caps Lock.</summary>
    [GeneratedRegex(@"\A\](C1|d2|Q3|e0)\u001D?[0-9]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Gs1Prefix();
}
