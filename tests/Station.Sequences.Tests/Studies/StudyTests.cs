using Station.Rf.Files;
using Station.Sequences.Records;
using Station.Sequences.Studies;

namespace Station.Sequences.Tests.Studies;

public sealed class StudyTests
{
    [Fact]
    public async Task Study_measures_each_part_for_each_person_without_voltage_and_apart_from_production()
    {
        using var scratch = new Scratch();
        await using var station = await scratch.Setup().StartAsync();
        var design = new StudyDesign("gdj094-tv", ["P1", "P2", "P3"], [new(1, "A"), new(1, "B")], Trials: 2);
        var upkeep = station.Line.Upkeep;
        await Assert.ThrowsAsync<InputException>(() => upkeep.StudyAsync(design with { Trials = 1 }, null, Cancel));

        var study = await upkeep.StudyAsync(design, "engineer", Cancel);
        station.Data.Studies.Save(study);

        var run = station.Data.Results.AnyRecord(study.Runs[2][1][0])!;
        Assert.Equal(("P3", "B", Purpose.Study), (run.Serial, run.Operator, run.Purpose));
        Assert.DoesNotContain(run.Steps, step => step.Name == "withstand");
        Assert.Equal(12, study.Runs.SelectMany(part => part).SelectMany(cell => cell).Distinct().Count());
        Assert.Equal(0, station.Data.Results.LastSequence);

        // The simulator's parts differ by up to 4% of 22 dB, and its analyser repeats to hundredths of a dB.
        var returnLoss = station.Data.Studies.Report(study.Id)!.Results
            .Single(each => each.Series.Name == "return-loss.in.5-65");
        Assert.InRange(returnLoss.Anova.Sigmas.Gauge, 1e-6, 0.05);
        Assert.InRange(returnLoss.Anova.Sigmas.Part, 0.1, 1);
    }
}
