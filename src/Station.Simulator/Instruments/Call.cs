using System.Globalization;

namespace Station.Simulator.Instruments;

/// <summary>What follows a SCPI header, and the last number within the header.</summary>
internal sealed record Call(string Argument, int Suffix)
{
    private static readonly (string Unit, double Scale)[] Units =
        [("GHZ", 1e9), ("MHZ", 1e6), ("KHZ", 1e3), ("HZ", 1), ("DBM", 1), ("", 1)];

    public string[] Words => [.. Argument.Split(',').Select(word => word.Trim().Trim('\'', '"'))];

    public double Number()
    {
        var (unit, scale) = Units.First(each => Argument.EndsWith(each.Unit, StringComparison.OrdinalIgnoreCase));
        return Parse(Argument[..^unit.Length]) * scale;
    }

    public double Number(double min, double max)
    {
        var number = Number();
        return number >= min && number <= max ? number : throw new Refusal(-222, "Data out of range");
    }

    public double[] Numbers() => Array.ConvertAll(Words, Parse);

    /// <returns>The short form of the choice that was given.</returns>
    public string Choice(params string[] choices)
    {
        var given = Argument.Replace(" ", "").ToUpperInvariant();
        foreach (var choice in choices)
        {
            var longForm = choice.ToUpperInvariant();
            var shortForm = string.Concat(choice.Where(c => !char.IsLower(c)));
            if (given == longForm || given == shortForm)
            {
                return shortForm;
            }
        }

        throw new Refusal(-224, "Illegal parameter value");
    }

    private static double Parse(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : throw new Refusal(-104, "Data type error");
    }
}

/// <summary>
/// A command that the instrument will not carry out. It goes into the error queue and draws no reply.
/// </summary>
internal sealed class Refusal(int code, string message) : Exception(message)
{
    public int Code => code;
}
