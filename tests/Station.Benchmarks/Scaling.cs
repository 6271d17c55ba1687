using System.Diagnostics;
using SpreadCheetah;
using Station.Host.Configuration;
using Station.Rf.Networks;
using Station.Rf.Touchstone;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Plans;

namespace Station.Benchmarks;

/// <summary>What ten times the input costs, in time and in memory allocated, for each kind of file.</summary>
internal static class Scaling
{
    private const int Repeats = 5;
    private const string Places = "location,frequency_mhz,level_dbuv,antenna_factor_db,distance_m";
    private const string Channels = "outlet,vision_mhz,frequency_mhz,level_dbuv";

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        var plans = new ConfigFolder(scratch.Config).ReadPlans();
        var category = plans.Named("gb13836-return-loss-a");
        var radiation = plans.Named("gb13836-radiation");
        var survey = plans.Named("gb16787-survey").With([("lower", "20 dBuV"), ("upper", "40 dBuV")]);
        var response = plans.Named("gbt6510-response")
            .With([("band", "1-9999 MHz"), ("variation", "3 dB"), ("window", "1 MHz"), ("ripple", "1 dB")]);
        string Csv(int count, string header, Func<int, string> row) =>
            scratch.Write($"{count}.csv", string.Join('\n', Enumerable.Range(0, count).Select(row).Prepend(header)));

        Compare("Touchstone, points", 20_000, points => Judging(category, Sweep(scratch, ports: 2, points)));
        Compare("Touchstone, ports squared", 1600, cells =>
            Judging(category, Sweep(scratch, (int)Math.Sqrt(cells), 101)));
        Compare("CSV, rows", 50_000, rows =>
            Judging(radiation, Csv(rows, "frequency_mhz,level_dbpw", i => $"{30 + (i * 0.04):0.00},{i % 19}.5")));
        Compare("CSV, rows and places", 30_000, rows =>
            Judging(plans.Named("gb16787-radiation"), Csv(rows, Places, i => $"p{i / 3},100,{i % 9},8,7")));
        Compare("CSV, survey samples", 50_000, rows =>
            Judging(survey, Csv(rows, "area,position,level_dbuv", i => $"a{i / 500},{i} m,{i % 21}")));
        Compare("CSV, rows in one window", 10_000, rows =>
            Judging(response, Csv(rows, Channels, i => $"a,100,{100 + (2.0 * i / rows):0.000000},{i % 7}")));

        var books = new Dictionary<int, string>();
        foreach (var rows in (int[])[10_000, 100_000])
        {
            books[rows] = await WorkbookAsync(scratch[$"{rows}.xlsx"], rows);
        }

        Compare("XLSX, rows", 10_000, rows => Judging(radiation, books[rows]));
        Compare("Plan, limits", 2000, limits =>
        {
            var rows = Enumerable.Range(1, limits).Select(i => $"      - {{ band: {i}-{i + 1} MHz, min: 14 dB }}\n");
            var text = $"id: a\nports: [in]\nsteps:\n- return-loss:\n    ports: in\n    limits:\n{string.Concat(rows)}";
            var path = scratch.Write("plan.yaml", text);
            return () => PlanCatalog.Read([path]);
        });
    }

    /// <param name="prepare">Writes input of some size, and gives the work of reading it.</param>
    private static void Compare(string what, int size, Func<int, Action> prepare)
    {
        // The large one goes first, so that the small one does not pay for compiling.
        var large = Cost(prepare(10 * size));
        var small = Cost(prepare(size));
        Console.WriteLine(
            $"{what,-26} {size,6} to {10 * size,6}: {small.Seconds * 1e3,5:0} to {large.Seconds * 1e3,5:0} ms, "
            + $"x{large.Seconds / small.Seconds:0.0}; {small.Megabytes,4:0} to {large.Megabytes,4:0} MB allocated, "
            + $"x{large.Megabytes / small.Megabytes:0.0}");
    }

    private static (double Seconds, double Megabytes) Cost(Action work) => Enumerable.Range(0, Repeats).Min(_ =>
    {
        GC.Collect();
        var (began, before) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
        work();
        return (Stopwatch.GetElapsedTime(began).TotalSeconds, (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6);
    });

    private static Action Judging(Plan plan, string path) => () =>
    {
        if (new FileJudge(plan, null).Judge(new SavedSweep(path, null)) is { Measurements: [] } refused)
        {
            throw new InvalidOperationException(refused.Reason);
        }
    };

    private static string Sweep(Scratch scratch, int ports, int points)
    {
        var hertz = Enumerable.Range(0, points).Select(i => 5e6 + (995e6 * i / (points - 1)));
        var network = new Network([.. hertz], ports, 75);
        for (var cell = 0; cell < ports * ports; cell++)
        {
            Array.Fill(network[cell / ports, cell % ports], new(0.0123456, -0.0234567));
        }

        return scratch.Write($"unit.s{ports}p", TouchstoneFile.Write(network));
    }

    private static async Task<string> WorkbookAsync(string path, int rows)
    {
        await using var file = File.Create(path);
        await using var book = await Spreadsheet.CreateNewAsync(file);
        await book.StartWorksheetAsync("Readings");
        await book.AddRowAsync([new DataCell("frequency_mhz"), new DataCell("level_dbpw")]);
        for (var i = 0; i < rows; i++)
        {
            await book.AddRowAsync([new DataCell(30 + (i * 0.04)), new DataCell(i % 19)]);
        }

        await book.FinishAsync();
        return path;
    }
}
