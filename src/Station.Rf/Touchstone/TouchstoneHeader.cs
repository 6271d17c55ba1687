using System.Globalization;
using System.Text.RegularExpressions;

namespace Station.Rf.Touchstone;

/// <summary>
/// What a file's name, option line and keywords say about its numbers. Faults are <see cref="FormatException"/>.
/// </summary>
internal sealed partial class TouchstoneHeader(string path)
{
    private const int MaxPorts = 128;

    private readonly List<double> keywordOhms = [];
    private readonly List<double> optionOhms = [];
    private string matrixFormat = "FULL";
    private bool rowsFirstInTwoPort;
    private bool hasReferenceKeyword;

    public bool IsVersion2 { get; private set; }

    public bool HasOptions { get; private set; }

    public int Ports { get; private set; } = PortsInName(path);

    public int? Points { get; private set; }

    public double HertzPerUnit { get; private set; } = 1e9;

    public char Parameter { get; private set; } = 'S';

    public string Format { get; private set; } = "MA";

    public bool IsTriangular => matrixFormat != "FULL";

    /// <summary>Whether [Reference] still lacks values. They may run on over several lines.</summary>
    public bool AwaitsReferences => hasReferenceKeyword && keywordOhms.Count < Ports;

    public static bool IsTouchstoneName(string path) =>
        PortsInName(path) > 0 || path.EndsWith(".ts", StringComparison.OrdinalIgnoreCase);

    /// <summary>For a file whose name does not tell, takes the ports from the numbers of one frequency.</summary>
    public void CountPorts(int numbers)
    {
        var ports = (int)Math.Sqrt((numbers - 1) / 2);
        Ports = 1 + (2 * ports * ports) == numbers ? ports : 0;
    }

    public void ReadOptions(string line)
    {
        HasOptions = true;
        foreach (var word in Words(line.ToUpperInvariant()))
        {
            switch (word)
            {
                case "HZ" or "KHZ" or "MHZ" or "GHZ" or "THZ":
                    HertzPerUnit = Math.Pow(1000, "HKMGT".IndexOf(word[0]));
                    break;
                case "S" or "Y" or "Z":
                    Parameter = word[0];
                    break;
                case "G" or "H":
                    throw new FormatException($"{word}-parameters are not read; save the file as S-parameters");
                case "DB" or "MA" or "RI":
                    Format = word;
                    break;
                case "R" or "OHM" or "OHMS":
                    break;
                case ['(', .. var real, '+', '0', 'J', ')']:
                    // As Python prints a complex number.
                    optionOhms.Add(Ohms(real));
                    break;
                case ['R', >= '0' and <= '9', ..] or [>= '0' and <= '9' or '+' or '-' or '.', ..]:
                    optionOhms.Add(Ohms(word.TrimStart('R')));
                    break;
                default:
                    throw new FormatException($"\"{word}\" is no option; expected a line such as # MHz S DB R 75");
            }
        }
    }

    public void ReadKeyword(string keyword, string value)
    {
        switch (keyword)
        {
            case "VERSION":
                if (!value.StartsWith('2'))
                {
                    throw new FormatException($"version {value} is not known");
                }

                IsVersion2 = true;
                break;
            case "NUMBER OF PORTS":
                Ports = Count(value);
                break;
            case "NUMBER OF FREQUENCIES":
                Points = Count(value);
                break;
            case "TWO-PORT DATA ORDER":
                rowsFirstInTwoPort = OneOf(value, "12_21", "21_12") == "12_21";
                break;
            case "MATRIX FORMAT":
                matrixFormat = OneOf(value, "FULL", "LOWER", "UPPER");
                break;
            case "REFERENCE":
                hasReferenceKeyword = true;
                ReadReferences(value);
                break;
            case "NUMBER OF NOISE FREQUENCIES":
                break;
            case "MIXED-MODE ORDER":
                throw new FormatException("mixed-mode data is not read; save the file as single-ended S-parameters");
            default:
                throw new FormatException($"[{keyword}] is not a Touchstone keyword");
        }
    }

    public void ReadReferences(string line) => keywordOhms.AddRange(Words(line).Select(Ohms));

    public double[] ReferenceOhms()
    {
        var given = hasReferenceKeyword ? keywordOhms : optionOhms;
        if (given.Count == Ports)
        {
            return [.. given];
        }

        if (hasReferenceKeyword || given.Count > 1)
        {
            throw new FormatException($"the header gives {given.Count} reference impedances for {Ports} ports");
        }

        return [.. Enumerable.Repeat(given.FirstOrDefault(50), Ports)];
    }

    /// <summary>The place in the matrix of each pair of numbers, in the file's order.</summary>
    public (int To, int From)[] Layout()
    {
        if (Ports is < 1 or > MaxPorts)
        {
            throw new FormatException(Ports == 0
                ? "the number of ports is not known; end the file's name in .s2p, .s3p and so on"
                : $"{Ports} ports are more than the {MaxPorts} that are read");
        }

        var columnsFirst = Ports == 2 && !IsTriangular && !rowsFirstInTwoPort;
        return
        [
            .. from row in Enumerable.Range(0, Ports)
               from column in Enumerable.Range(0, Ports)
               where IsListed(row, column)
               select columnsFirst ? (column, row) : (row, column),
        ];
    }

    private bool IsListed(int row, int column) => matrixFormat switch
    {
        "LOWER" => column <= row,
        "UPPER" => column >= row,
        _ => true,
    };

    private static int PortsInName(string path)
    {
        var extension = Extension().Match(path);
        return extension.Success ? int.Parse(extension.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
    }

    private static string[] Words(string line) =>
        line.Split([' ', '\t', ';', '\u00A0'], StringSplitOptions.RemoveEmptyEntries);

    private static double Ohms(string word)
    {
        var text = word.Replace(',', '.');
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var ohms);
        return isNumber && ohms is > 0 and < 1e9
            ? ohms
            : throw new FormatException($"\"{word}\" is not a reference impedance");
    }

    private static int Count(string value) =>
        int.TryParse(value, CultureInfo.InvariantCulture, out var count) && count > 0
            ? count
            : throw new FormatException($"\"{value}\" is not a count");

    private static string OneOf(string value, params string[] choices) =>
        choices.FirstOrDefault(choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase))
        ?? throw new FormatException($"\"{value}\" is not one of {string.Join(", ", choices)}");

    [GeneratedRegex(@"\.[syz]([0-9]{1,4})p$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();
}
