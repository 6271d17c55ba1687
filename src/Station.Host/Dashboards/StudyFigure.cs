using Station.Host.Languages;
using Station.Results.Studies;
using Station.Sequences.Studies;
using static Station.Host.Dashboards.Plotly;

namespace Station.Host.Dashboards;

/// <summary>Every reading of a study by part, with a colour for each appraiser. Each leads to its record.</summary>
internal static class StudyFigure
{
    public static string Of(GaugeStudy study, GaugeResult result, Translator words)
    {
        var design = study.Design;
        var runs = Enumerable.Range(0, design.Parts.Count)
            .SelectMany(part => Enumerable.Range(0, design.Trials).Select(trial => (Part: part, Trial: trial)))
            .ToList();
        var appraisers = design.Appraisers.Select((appraiser, index) => new
        {
            name = Label(NameOf(appraiser, words)),
            mode = "markers",
            x = runs.Select(run => run.Part + (0.6 * (index + 0.5) / design.Appraisers.Count) - 0.3),
            y = runs.Select(run => result.Readings[run.Part][index][run.Trial]),
            customdata = runs.Select(run => $"units/{study.Runs[run.Part][index][run.Trial]}"),
            hoverinfo = "y+name",
        });
        return Figure(appraisers, new
        {
            showlegend = true,
            xaxis = new { tickvals = Enumerable.Range(0, design.Parts.Count), ticktext = design.Parts.Select(Label) },
            yaxis = new { title = Title(words[result.Series.Latest.Unit]) },
        });
    }

    public static string NameOf(Appraiser appraiser, Translator words)
    {
        var socket = words[$"Socket {appraiser.Socket}"];
        return appraiser.Operator is { } name ? $"{name} · {socket}" : socket;
    }
}
