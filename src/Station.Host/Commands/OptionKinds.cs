using System.CommandLine;
using System.Globalization;
using Station.Results.Formats;

namespace Station.Host.Commands;

/// <summary>Adds options whose values are checked as they are parsed, the same in every locale.</summary>
internal static class OptionKinds
{
    public static Option<bool> Flag(this Command command, string name, string description) =>
        command.With(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static Option<string> Text(
        this Command command, string name, string placeholder, string description, bool required = false) =>
        command.With(new Option<string>(name)
        {
            Description = description,
            HelpName = placeholder,
            Required = required,
        });

    public static Option<double?> Number(this Command command, string name, double min, double max, string description)
    {
        double? Parse(string text)
        {
            var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
            return isNumber && number >= min && number <= max ? number : null;
        }

        var expected = FormattableString.Invariant($"a number from {min} to {max}");
        return command.Parsed(name, "N", description, expected, Parse);
    }

    public static Option<int?> WholeNumber(this Command command, string name, int min, int max, string description)
    {
        int? Parse(string text)
        {
            var isNumber = int.TryParse(text, CultureInfo.InvariantCulture, out var number);
            return isNumber && number >= min && number <= max ? number : null;
        }

        return command.Parsed(name, "N", description, $"a whole number from {min} to {max}", Parse);
    }

    public static Option<T?> Choice<T>(this Command command, string name, string placeholder, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>()
            .ToDictionary(value => StationJson.Word(value), value => (T?)value, StringComparer.OrdinalIgnoreCase);
        var words = $"one of {string.Join(", ", choices.Keys)}";
        return command.Parsed(name, placeholder, $"{description}: {words}.", words, choices.GetValueOrDefault);
    }

    public static Option<T> With<T>(this Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }

    public static Argument<T> With<T>(this Command command, Argument<T> argument)
    {
        command.Add(argument);
        return argument;
    }

    private static Option<T?> Parsed<T>(
        this Command command,
        string name,
        string placeholder,
        string description,
        string expected,
        Func<string, T?> parse)
        where T : struct => command.With(new Option<T?>(name)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} takes {expected}, not \"{result.Tokens[0].Value}\".");
                }

                return value;
            },
        });
}
