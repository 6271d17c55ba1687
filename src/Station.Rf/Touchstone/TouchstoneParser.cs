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
    private const int NumbersInTwoPairLine = 5;
    private const int MaxPoints = 1_000_000;
    private const double DefaultOhms = 50;

    private static readonly SearchValues<byte> DataBytes = SearchValues.Create("0123456789+-.,eE \t"u8);

    private readonly TouchstoneHeader header = new(path);
    private readonly NumberReader reader = new();
    private readonly TouchstoneComments comments = new();
    private readonly List<double> numbers = [];
    private readonly List<string> notes = [];

    /// <summary>The line of each point whose frequency is below the one before.</summary>
    private readonly Dictionary<int, int> falls = [];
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

    public TouchstoneContent Parse(ReadOnlySpan<byte> text)
    {
        try
        {
            numbers.Capacity = text.Length / 10;
            while (!text.IsEmpty && section != Section.End)
            {
                lineNumber++;
                var line = TakeLine(ref text, out var comment);
                ReadLine(line, text);
                if (!comment.IsEmpty)
                {
                    comments.Read(comment, section is Section.Header or Section.Information ? 0 : header.Ports);
                }
            }

            return Finish();
        }
        catch (FormatException e)
        {
            throw new InputException(path, Math.Max(lineNumber, 1), e.Message);
        }
    }

    private static ReadOnlySpan<byte> TakeLine(scoped ref ReadOnlySpan<byte> text, out ReadOnlySpan<byte> comment)
    {
        var end = text.IndexOfAny((byte)'\n', (byte)'\r');
        var line = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        var mark = line.IndexOf((byte)'!');
        comment = mark < 0 ? [] : line[mark..];

        // 0x1A is the end-of-file mark that older instruments still write.
        return (mark < 0 ? line : line[..mark]).Trim(" \t\f;,\u001A"u8);
    }

    private void ReadLine(ReadOnlySpan<byte> line, ReadOnlySpan<byte> rest)
    {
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
                if (section == Section.Header)
                {
                    BeginData(line, rest);
                }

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

    private void BeginData(ReadOnlySpan<byte> line, ReadOnlySpan<byte> rest)
    {
        if (header.Ports == 0)
        {
            header.CountPorts(NumbersOfOnePoint(line, rest));
            notes.Add($"the name does not give the number of ports, and the data have {header.Ports}");
        }

        numbersPerPoint = 1 + (2 * header.Layout().Length);
        _ = header.ReferenceOhms();
        section = Section.Network;

        // Without a point or a space, five numbers may be three that have decimal commas.
        if (header.Ports == 1 && line.ContainsAny(". \t;"u8) && Count(line) == NumbersInTwoPairLine)
        {
            numbersPerPoint = NumbersInTwoPairLine;
            notes.Add("each line has a second pair of numbers, which was left out");
        }
    }

    /// <summary>Only the line that begins a point has an odd count: its frequency, and pairs.</summary>
    private static int NumbersOfOnePoint(ReadOnlySpan<byte> line, ReadOnlySpan<byte> rest)
    {
        var count = Count(line);
        while (!rest.IsEmpty && TakeLine(ref rest, out _) is not [(byte)'[', ..] and var next)
        {
            var more = Count(next);
            if (more % 2 == 1)
            {
                break;
            }

            count += more;
        }

        return count;
    }

    private static int Count(ReadOnlySpan<byte> line)
    {
        List<double> found = [];
        new NumberReader().Read(line, found);
        return found.Count;
    }

    private void ReadData(ReadOnlySpan<byte> line)
    {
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
            comments.EndList(header.Ports);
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

    /// <summary>Checks a line's frequency. It may repeat or fall, as where two segments of a sweep meet.</summary>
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

        if (frequency < numbers[first - numbersPerPoint])
        {
            falls[points] = lineNumber;
        }
    }

    private void RequireWholePoint()
    {
        if (Pending > 0)
        {
            throw WrongCount(Pending);
        }
    }

    private InputException WrongCount(int count)
    {
        var usual = header.Ports == 1 && points > 0 ? "the first" : $"a {header.Ports}-port file";
        return new(path, pointLine, $"this frequency has {count} numbers where {usual} has {numbersPerPoint}");
    }

    private TouchstoneContent Finish()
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

        var (hertz, order) = Frequencies();
        var network = new Network(hertz, ReferenceOhms());
        TouchstoneValues.Fill(network, header, CollectionsMarshal.AsSpan(numbers), order);
        var layout = $"Touchstone {(header.IsVersion2 ? 2 : 1)}, {header.Parameter}-parameters as {header.Format}";
        return new TouchstoneContent(network, layout, comments.Heading, notes, comments.Impedances.Objection);
    }

    private (double[] Hertz, int[]? Order) Frequencies()
    {
        var hertz = new double[points];
        for (var point = 0; point < points; point++)
        {
            hertz[point] = numbers[point * numbersPerPoint] * header.HertzPerUnit;
        }

        if (falls.Count == 0 || FrequencyOrder.Of(hertz) is not { } order)
        {
            return (hertz, null);
        }

        if (FrequencyOrder.Stray(hertz) is >= 0 and var stray)
        {
            var at = stray * numbersPerPoint;
            throw new InputException(
                path, falls[stray], FrequencyOrder.Refusal(numbers[at], numbers[at - numbersPerPoint]));
        }

        notes.Add(FrequencyOrder.Note);
        return (Array.ConvertAll(order, point => hertz[point]), order);
    }

    /// <summary>A comment overrules the option line, which then holds only the instrument's or the default.</summary>
    private double[] ReferenceOhms()
    {
        comments.EndList(header.Ports);
        var stated = header.ReferenceOhms();
        var ohms = comments.Impedances.Ohms;
        if (comments.SystemOhms is { } system && stated.All(each => each == DefaultOhms))
        {
            ohms ??= Array.ConvertAll(stated, _ => system);
        }

        if (header.Parameter != 'S' || ohms is null || ohms.SequenceEqual(stated))
        {
            return stated;
        }

        var figures = ohms.Distinct().Select(each => FormattableString.Invariant($"{each:0.###}"));
        notes.Add($"the port impedance, {string.Join(" and ", figures)} ohms, is from a comment, not the option line");
        return ohms;
    }
}
