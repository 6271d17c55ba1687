using System.Text;
using Station.Rf.Files;

namespace Station.Testing;

/// <summary>Seeded damage to valid input, of the kinds that fingers, editors and cables do.</summary>
internal static class Mutations
{
    private static readonly byte[][] Splinters =
    [
        .. new[]
        {
            "\n", "\r", "\t", " ", ",", ";", ":", ": ", "-", ".", "\"", "'", "#", "!", "[", "]", "{", "}", "(", ")",
            "&a ", "*a", "$", "|", "~", "±", "：", "，", "\0", "\uFFFE", "\\uD800", "0", "9", "e99", "1e999", "NaN",
            "9.9e37", "99999999999", "%", "every ", " to ", "!!", "? ",
        }.Select(Encoding.UTF8.GetBytes),
        [0xFF, 0xFE],
        [0xC3],
    ];

    /// <summary>From one to three changes.</summary>
    public static byte[] Mutated(this byte[] valid, Random random)
    {
        var bytes = valid;
        for (var changes = random.Next(1, 4); changes > 0 && bytes.Length > 0; changes--)
        {
            var from = random.Next(bytes.Length);
            var to = Math.Min(bytes.Length, from + 1 + random.Next(random.Next(2) == 0 ? 3 : 40));
            bytes = random.Next(12) switch
            {
                0 => bytes[..from],
                1 or 2 => [.. bytes[..from], .. bytes[to..]],
                3 or 4 => [.. bytes[..to], .. bytes[from..]],
                5 or 6 => [.. bytes[..from], (byte)random.Next(256), .. bytes[(from + 1)..]],
                7 or 8 => [.. bytes[..from], .. Splinters[random.Next(Splinters.Length)], .. bytes[to..]],
                _ => [.. bytes[..from], .. Splinters[random.Next(Splinters.Length)], .. bytes[from..]],
            };
        }

        return bytes;
    }

    /// <summary>
    /// Writes one mutant after another to a path. Each must be read, or be refused with a message that names the file.
    /// </summary>
    public static Task AssertReadOrRefusedAsync(string path, byte[] valid, int count, Action read) => Task.Run(() =>
    {
        var refused = 0;
        for (var seed = 0; seed < count; seed++)
        {
            File.WriteAllBytes(path, valid.Mutated(new Random(seed)));
            var error = Record.Exception(read);
            var isNamed = error is InputException && error.Message.Contains(path);
            Assert.True(error is null || isNamed, $"seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.True(refused > 0 && refused < count, $"{refused} of {count} were refused, so one way was never taken");
    }).WaitAsync(Now.Patience, Now.Cancel);
}
