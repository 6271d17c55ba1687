using System.Globalization;
using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;

namespace Station.Sequences.Methods.Readings;

/// <summary>Arithmetic on the columns of one row: + − * /, brackets, lg and abs.</summary>
internal sealed partial class Formula
{
    private const int LongestText = 500;

    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["lg"] = Math.Log10,
        ["abs"] = Math.Abs,
    };

    private readonly YamlValue source;
    private readonly Queue<string> tokens;
    private readonly List<string> columns = [];
    private readonly Term whole;

    public Formula(YamlValue source)
    {
        this.source = source;
        var text = source.Word().ToLowerInvariant().Replace('×', '*');
        if (text.Length > LongestText)
        {
            throw source.Error($"a formula may have {LongestText} characters");
        }

        tokens = new Queue<string>(Token().Matches(text).Select(match => match.Value));
        whole = ReadSum();
        if (tokens.TryPeek(out var extra))
        {
            throw source.Error($"the formula has \"{extra}\" where one of + - * / belongs");
        }

        if (columns.Count == 0)
        {
            throw source.Error("the formula names no column, so it would give the same for every unit");
        }
    }

    private delegate double Term(double[] row);

    public IReadOnlyList<string> Columns => columns;

    /// <param name="row">A value for each of <see cref="Columns"/>.</param>
    public double Of(double[] row) => whole(row);

    public override string ToString() => source.Text();

    private Term ReadSum()
    {
        var sum = ReadProduct();
        while (Take("+", "-") is { } sign)
        {
            var (left, right) = (sum, ReadProduct());
            sum = sign == "+" ? row => left(row) + right(row) : row => left(row) - right(row);
        }

        return sum;
    }

    private Term ReadProduct()
    {
        var product = ReadFactor();
        while (Take("*", "/") is { } sign)
        {
            var (left, right) = (product, ReadFactor());
            product = sign == "*" ? row => left(row) * right(row) : row => left(row) / right(row);
        }

        return product;
    }

    private Term ReadFactor()
    {
        switch (tokens.TryDequeue(out var token) ? token : throw source.Error("the formula ends too soon"))
        {
            case "-":
                var negated = ReadFactor();
                return row => -negated(row);
            case "(":
                return ReadRestOfBracket();
            case [>= '0' and <= '9', ..]:
                var number = double.Parse(token, CultureInfo.InvariantCulture);
                return _ => number;
            case [>= 'a' and <= 'z', ..] when Take("(") is not null:
                var function = Functions.GetValueOrDefault(token)
                    ?? throw source.Error($"\"{token}\" is not one of {string.Join(", ", Functions.Keys)}");
                var argument = ReadRestOfBracket();
                return row => function(argument(row));
            case [>= 'a' and <= 'z', ..]:
                columns.AddRange(columns.Contains(token) ? [] : [token]);
                var place = columns.IndexOf(token);
                return row => row[place];
            default:
                throw source.Error($"the formula has \"{token}\" where a column, a number or a bracket belongs");
        }
    }

    private Term ReadRestOfBracket()
    {
        var inner = ReadSum();
        return Take(")") is null ? throw source.Error("a bracket in the formula is not closed") : inner;
    }

    private string? Take(params string[] wanted) =>
        tokens.TryPeek(out var next) && wanted.Contains(next) ? tokens.Dequeue() : null;

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?|[a-z][a-z0-9_]*|\S")]
    private static partial Regex Token();
}
