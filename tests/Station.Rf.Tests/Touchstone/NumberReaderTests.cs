using System.Globalization;
using System.Text;
using Station.Rf.Touchstone;

namespace Station.Rf.Tests.Touchstone;

public sealed class NumberReaderTests
{
    [Fact]
    public void Numbers_read_to_the_last_bit_as_the_runtime_reads_them()
    {
        var random = new Random(1);
        string[] formats = ["G4", "G10", "G17", "E3", "E11", "F0", "F7", "F25"];
        string[] words =
        [
            "+5.", "-.5", "-0", "1e22", "1E-23", "9007199254740993",
            .. Enumerable.Range(0, 5000).Select(i => ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30)))
                .ToString(formats[i % formats.Length], CultureInfo.InvariantCulture)),
        ];
        List<double> numbers = [];

        new NumberReader().Read(Encoding.UTF8.GetBytes(string.Join(' ', words)), numbers);

        Assert.Equal(words.Select(word => double.Parse(word, CultureInfo.InvariantCulture)), numbers);
    }
}
