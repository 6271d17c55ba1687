using System.Globalization;
using System.Text;
using Station.Fixtures.Yaml;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Results.Csv;

/// <summary>Writes a file for each record into a folder, with a row for each measurement.</summary>
internal sealed class CsvDestination(
    string folder, Encoding encoding, char separator, char decimalMark, CommonSettings? common = null) : IDestination
{
    private static readonly Dictionary<string, Encoding> Encodings = new()
    {
        ["utf-8"] = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        ["utf-8-bom"] = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
        ["utf-16"] = Encoding.Unicode,
        ["gbk"] = CodePage(936),
        ["gb18030"] = CodePage(54936),
        ["windows-1252"] = CodePage(1252),
    };

    private static readonly (string Heading, Func<UnitRecord, Measurement?, object?> Cell)[] Columns =
    [
        ("id", (record, _) => record.Id),
        ("serial", (record, _) => record.Serial),
        ("attempt", (record, _) => record.Attempt),
        ("plan", (record, _) => record.Plan.Id),
        ("station", (record, _) => record.Station),
        ("socket", (record, _) => record.Socket),
        ("operator", (record, _) => record.Operator),
        ("work_order", (record, _) => record.WorkOrder),
        ("simulated", (record, _) => record.Simulated ? "true" : "false"),
        ("ended_at", (record, _) => StationJson.Time(record.EndedAt)),
        ("outcome", (record, _) => record.Outcome),
        ("reason", (record, _) => record.Reason),
        ("measurement", (_, measurement) => measurement?.Name),
        ("value", (_, measurement) => measurement?.Value),
        ("unit", (_, measurement) => measurement?.Unit),
        ("at_mhz", (_, measurement) => measurement?.AtMHz),
        ("min", (_, measurement) => measurement?.Min),
        ("max", (_, measurement) => measurement?.Max),
        ("bound", (_, measurement) => measurement?.Bound),
        ("result", (_, measurement) => measurement?.Outcome),
    ];

    /// <summary>Only in the file of a stage, which only a destination gets that has asked for stages.</summary>
    private static readonly (string Heading, Func<UnitRecord, Measurement?, object?> Cell)[] StageColumns =
    [
        ("stage", (record, _) => record.Stage),
        ("unit_verdict", (record, _) => record.UnitVerdict),
    ];

    private readonly SemaphoreSlim writing = new(1);

    public static Connector Read(YamlValue value, CommonSettings common)
    {
        var map = value.Map("folder", "encoding", "separator", "decimal");
        var folder = map["folder"].With(map["folder"].Text());
        var encoding = Encodings[map.Find("encoding")?.OneOf("encoding", Encodings.Keys) ?? "utf-8"];
        var separator = map.Find("separator")?.OneOf("separator", [",", ";", "|", "tab"]) ?? ",";
        var decimalMark = map.Find("decimal")?.OneOf("decimal mark", [".", ","]) ?? ".";
        var between = separator == "tab" ? '\t' : separator[0];
        CsvDestination In(string path) => new(folder.With(path).FilePath(), encoding, between, decimalMark[0], common);
        return new Connector(
            _ =>
            {
                common.Secrets.RevealAll();
                return In(new SecretText(folder).Reveal());
            },
            entry => [new Exchange($"{NameOf(entry)}.csv", In(folder.Text()).Text(entry.Record))]);
    }

    public async Task<Reply> SendAsync(OutboxEntry entry, CancellationToken cancel)
    {
        byte[] bytes;
        try
        {
            bytes = [.. encoding.Preamble, .. encoding.GetBytes(Text(entry.Record))];
        }
        catch (EncoderFallbackException)
        {
            return Reply.Refused($"not written: the record holds a character that {encoding.WebName} lacks");
        }

        // A dead share blocks the thread that touches it. So that is never one of the pool, which the line runs on,
        // and the next write waits for it however many time-outs pass.
        await writing.WaitAsync(cancel);
        try
        {
            await Task.Factory.StartNew(
                () => WriteFile(NameOf(entry), bytes),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            return Reply.Accepted;
        }
        finally
        {
            writing.Release();
        }
    }

    public string HideSecrets(string text) => common?.Secrets.HideIn(text) ?? text;

    /// <summary>Does not dispose the semaphore, because a write that still hangs will release it.</summary>
    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private static string NameOf(OutboxEntry entry) => $"{entry.Sequence:D10}-{entry.Record.Id}";

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(
        number, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)!;

    /// <summary>
    /// Writes and syncs a temporary file, then renames it. The folder is never created: if a share were not mounted,
    /// the records would be lost on the local disk.
    /// </summary>
    private void WriteFile(string name, byte[] bytes)
    {
        var unfinished = Path.Combine(folder, $"{name}.tmp");
        using (var file = new FileStream(unfinished, FileMode.Create, FileAccess.Write, FileShare.None))
        {
            file.Write(bytes);
            file.Flush(flushToDisk: true);
        }

        File.Move(unfinished, Path.Combine(folder, $"{name}.csv"), overwrite: true);
    }

    private string Text(UnitRecord record)
    {
        var columns = record.Stage is null ? Columns : [.. Columns, .. StageColumns];
        if (common?.Codes is { } codes)
        {
            columns = [.. columns, ("mes_code", (_, _) => codes.Of(record))];
        }

        if (record.Measurements.Any(measurement => measurement.Typed))
        {
            columns = [.. columns, ("typed", (_, measurement) => measurement?.Typed == true ? "true" : "false")];
        }

        IEnumerable<string> Skipped(string step) => columns.Select(column => column.Heading switch
        {
            "measurement" => step,
            "result" => "skipped",
            _ => Cell(column.Cell(record, null)),
        });

        var rows = record.Measurements.DefaultIfEmpty()
            .Select(measurement => columns.Select(column => Cell(column.Cell(record, measurement))))
            .Concat(record.NotMeasured?.Select(Skipped) ?? [])
            .Prepend(columns.Select(column => column.Heading));
        using var text = new StringWriter();
        using var csv = CsvFormat.Writer(text, separator);
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell);
            }

            csv.NextRecord();
        }

        return text.ToString();
    }

    /// <summary>Formats a value. Text is not guarded against Excel, because a program reads these files.</summary>
    private string Cell(object? value) => value switch
    {
        double number => CsvFormat.Number(number, decimalMark),
        Enum word => StationJson.Word(word),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
