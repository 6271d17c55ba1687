using System.Globalization;
using System.Text.RegularExpressions;
using Station.Rf.Networks;

namespace Station.Fixtures.Links;

/// <summary>The habits of SCPI, on top of a <see cref="Connection"/>. Numbers are the same in every locale.</summary>
internal static partial class Scpi
{
    /// <summary>The deepest error queue among the supported instruments.</summary>
    private const int MaxErrors = 100;
    private const int MaxStaleLines = 8;

    /// <summary>Sends any commands and then one query, and reads the answer.</summary>
    public static async Task<string> AskAsync(this Connection connection, params IReadOnlyList<string> lines)
    {
        await connection.SendAsync(lines);
        return await connection.ReadLineAsync();
    }

    public static async Task<double> AskNumberAsync(this Connection connection, params IReadOnlyList<string> lines) =>
        connection.Number(await connection.AskAsync(lines));

    /// <summary>
    /// Takes a frequency with its unit too, as in 4.00000000MHz. Refuses NaN, infinity and SCPI's 9.9e37 for them: none
    /// of these is a reading.
    /// </summary>
    public static double Number(this Connection connection, string text)
    {
        var unit = FrequencyUnit().Match(text);
        var digits = text.AsSpan(0, text.Length - unit.Length);
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        number *= unit.Groups[1].Value switch
        {
            "k" => 1e3,
            "M" => 1e6,
            "G" => 1e9,
            _ => 1,
        };
        return isNumber && Math.Abs(number) < Loss.ScpiInvalid ? number : throw connection.Malformed(text, "a number");
    }

    public static string Text(double number) => number.ToString("0.#########", CultureInfo.InvariantCulture);

    public static async Task<bool> AskFlagAsync(this Connection connection, string query) =>
        await connection.AskAsync(query) switch
        {
            "1" or "+1" or "ON" => true,
            "0" or "+0" or "OFF" => false,
            var other => throw connection.Malformed(other, "1 or 0"),
        };

    /// <summary>Sends the commands and waits until the instrument has carried them out.</summary>
    public static async Task CompleteAsync(
        this Connection connection, IEnumerable<string> commands, TimeSpan busyFor = default)
    {
        var hasQuery = connection.Habits.HasCompletionQuery;
        await connection.SendAsync([.. commands, hasQuery ? "*OPC?" : "*IDN?"]);
        var reply = await connection.ReadLineAsync(busyFor);
        if (hasQuery && reply is not ("1" or "+1"))
        {
            throw connection.Malformed(reply, "1");
        }
    }

    /// <summary>
    /// Sets a value and reads it back, because instruments clamp what is out of range without a word.
    /// </summary>
    public static async Task SetAsync(this Connection connection, string header, double value, double tolerance) =>
        Confirm(header, value, await connection.AskNumberAsync($"{header} {Text(value)}", $"{header}?"), tolerance);

    /// <summary>For values that are set over and over: reads one back the first time only.</summary>
    /// <returns>The command, to be sent along with others.</returns>
    public static async Task<string> ProvenAsync(
        this Connection connection, string header, double value, double tolerance)
    {
        var command = $"{header} {Text(value)}";
        if (!connection.Accepted.Contains(command))
        {
            await connection.SetAsync(header, value, tolerance);
            connection.Accepted.Add(command);
        }

        return command;
    }

    public static void Confirm(string setting, double wanted, double actual, double tolerance)
    {
        if (!(Math.Abs(actual - wanted) <= tolerance))
        {
            throw new StationFaultException(LinkReasons.NotReadBack(setting, Text(wanted), Text(actual)));
        }
    }

    /// <summary>
    /// Asks who is there and reads on until the right instrument says so. That also passes over replies left from
    /// before, which a serial line or a serial-to-TCP server keeps across connections.
    /// </summary>
    public static async Task<string> IdentifyAsync(this Connection connection, string pattern, string query = "*IDN?")
    {
        const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.NonBacktracking;
        StationFaultException WrongModel(string answer) =>
            new(LinkReasons.WrongModel(connection.Malformed(answer, "this model's name").Reason));

        var reply = await connection.AskAsync(query);
        for (var skipped = 0; !Regex.IsMatch(reply, pattern, Options); skipped++)
        {
            if (skipped >= MaxStaleLines)
            {
                throw WrongModel(reply);
            }

            try
            {
                reply = await connection.ReadLineAsync();
            }
            catch (LinkException e) when (e.IsTimeout)
            {
                throw WrongModel(reply);
            }
        }

        return reply;
    }

    public static async Task<List<string>> ReadErrorsAsync(this Connection connection)
    {
        var errors = new List<string>();
        while (connection.Habits.HasErrorQueue && errors.Count <= MaxErrors)
        {
            var reply = await connection.AskAsync("SYST:ERR?");
            if (connection.Number(reply.Split(',')[0]) == 0)
            {
                break;
            }

            errors.Add(reply[..Math.Min(reply.Length, 200)]);
        }

        return errors;
    }

    public static async Task ThrowOnErrorsAsync(this Connection connection)
    {
        if (await connection.ReadErrorsAsync() is [var first, ..])
        {
            throw new StationFaultException(LinkReasons.Reports(first));
        }
    }

    [GeneratedRegex("([kMG]?)Hz$", RegexOptions.RightToLeft)]
    private static partial Regex FrequencyUnit();
}
