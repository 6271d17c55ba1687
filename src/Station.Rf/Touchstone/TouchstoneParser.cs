using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Station.Rf.Files;
using Station.Rf.Networks;

namespace Station.Rf.Touchstone;

/// <summary>Walks the lines of one Touchstone file and gathers its numbers, a whole frequency at a time.</summary>
internal sealed class TouchstoneParser(string path)
{
    private const int NumbersInNoiseLine = 5;
    private const int MaxPoints = 1_000_000;

    private static readonly SearchValues<byte> DataBytes = SearchValues.Create("0123456789+-.,eE \t"u8);

    private readonly TouchstoneHeader header = new(path);
    private readonly NumberReader reader = new();
    private readonly List<double> numbers = [];
    private Section section;
    private int lineNumber;
    private int pointLine;
    private int points;
    private int numbersPerPoint;

    private enum Section
    {
        Header,
        Information,
        Network,
        Noise,
        End,
    }

    private int Pending => numbers.Count - (points * numbersPerPoint);

    public Network Parse(ReadOnlySpan<byte> text)
    {
        try
        {
            numbers.Capacity = text.Length / 10;
            while (!text.IsEmpty && section != Section.End)
            {
                var end = text.IndexOfAny((byte)'\n', (byte)'\r');
                lineNumber++;
                if (end < 0)
                {
                    ReadLine(text);
                    break;
                }

                ReadLine(text[..end]);
                var endingLength = text[end..].StartsWith("\r\n"u8) ? 2 : 1;
                text = text[(end + endingLength)..];
            }

            return Finish();
        }
        catch (FormatException e)
        {
            throw new InputException(path, Math.Max(lineNumber, 1), e.Message);
        }
    }

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        // 0x1A is the end-of-file mark that older instruments still write.
        var comment = line.IndexOf((byte)'!');
        line = (comment < 0 ? line : line[..comment]).Trim(" \t\f;,\u001A"u8);
        switch (line)
        {
            case []:
                break;
            case [(byte)'[', ..]:
                ReadKeyword(Encoding.UTF8.GetString(line[1..]).Split(']', 2));
                break;
            case var _ when section == Section.Information:
                break;
            case [(byte)'#', ..] when header.HasOptions:
                // The specification has every option line after the first ignored.
                break;
            case [(byte)'#', ..]:
                header.ReadOptions(Encoding.UTF8.GetString(line[1..]));
                break;
            case var _ when header.AwaitsReferences:
                header.ReadReferences(Encoding.UTF8.GetString(line));
                break;
            case var _ when header.HasOptions:
                ReadData(line);
                break;
            case var _ when !line.ContainsAnyExcept(DataBytes) && line.ContainsAny(" \t"u8):
                throw new FormatException("numbers come before the option line, such as # MHz S DB R 75");
            default:
                // A title above the header.
                break;
        }
    }

    private void ReadKeyword(string[] parts)
    {
        var keyword = parts[0].Trim().Replace('_', ' ').ToUpperInvariant();
        switch (keyword)
        {
            case "BEGIN INFORMATION" when section == Section.Header:
                section = Section.Information;
                break;
            case var _ when section == Section.Information:
                section = keyword == "END INFORMATION" ? Section.Header : section;
                break;
            case "NETWORK DATA":
                break;
            case "NOISE DATA" or "END":
                RequireWholePoint();
                section = keyword == "END" ? Section.End : Section.Noise;
                break;
            case var _ when section != Section.Header:
                throw new FormatException($"[{parts[0]}] must come before the data");
            default:
                header.ReadKeyword(keyword, parts.ElementAtOrDefault(1)?.Trim() ?? "");
                break;
        }
    }

    private void ReadData(ReadOnlySpan<byte> line)
    {
        if (section == Section.Header)
        {
            numbersPerPoint = 1 + (2 * header.Layout().Length);
            _ = header.ReferenceOhms();
            section = Section.Network;
        }

        var first = numbers.Count;
        var startsPoint = Pending == 0;
        reader.Read(line, numbers);
        if (startsPoint && IsNoise(first))
        {
            numbers.RemoveRange(first, numbers.Count - first);
            return;
        }

        if (startsPoint)
        {
            pointLine = lineNumber;
            CheckFrequency(first);
        }

        if (Pending == numbersPerPoint)
        {
            points++;
        }
        else if (Pending > numbersPerPoint || Pending % 2 == 0)
        {
            throw WrongCount(startsPoint || Pending < numbersPerPoint ? Pending : Pending - (numbers.Count - first));
        }
    }

    /// <summary>Whether a line is noise data. In version 1 that begins where a two-port's frequency falls.</summary>
    private bool IsNoise(int first)
    {
        var fits = numbers.Count - first == NumbersInNoiseLine;
        if (section == Section.Noise)
        {
            if (!fits)
            {
                throw new FormatException($"a line of noise data has {NumbersInNoiseLine} numbers");
            }

            return true;
        }

        var begins = fits && header.Ports == 2 && points > 0 && numbers[first] <= numbers[first - numbersPerPoint];
        if (begins)
        {
            section = Section.Noise;
        }

        return begins;
    }

    /// <summary>Checks a line's frequency. It may repeat, as where two segments of a sweep meet.</summary>
    private void CheckFrequency(int first)
    {
        var frequency = numbers[first];
        if (!(frequency is >= 0 and < 1e18))
        {
            throw new FormatException(FormattableString.Invariant($"{frequency} is not a frequency"));
        }

        if (points == 0)
        {
            return;
        }

        if (points == MaxPoints)
        {
            throw new FormatException($"a file may have {MaxPoints} frequencies");
        }

        var previous = numbers[first - numbersPerPoint];
        if (frequency < previous)
        {
            throw new FormatException(
                FormattableString.Invariant($"frequency {frequency} follows {previous}; frequencies must rise"));
        }
    }

    private void RequireWholePoint()
    {
        if (Pending > 0)
        {
            throw WrongCount(Pending);
        }
    }

    private InputException WrongCount(int count) => new(
        path, pointLine, $"this frequency has {count} numbers where a {header.Ports}-port file has {numbersPerPoint}");

    private Network Finish()
    {
        RequireWholePoint();
        if (points == 0)
        {
            throw new FormatException(header.HasOptions
                ? "the file has no data"
                : "this is not a Touchstone file: it has no option line, such as # MHz S DB R 75");
        }

        if (header.Points is { } promised && promised != points)
        {
            throw new FormatException($"[Number of Frequencies] is {promised}, but the file has {points}");
        }

        return TouchstoneValues.ToNetwork(header, CollectionsMarshal.AsSpan(numbers), points);
    }
}
