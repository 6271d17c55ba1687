using System.Globalization;
using System.Text.RegularExpressions;
using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>Tonghui TH9010 and Sourcetronic ST9010, with eight channels. One line holds the results of all.</summary>
internal sealed partial class TonghuiParallelTester(Link link) : TonghuiTester(link)
{
    private const int ChannelCount = 8;
    private const int MaxTerminals = 8;

    /// <summary>How many scanner terminals it answers for. Null until it has been asked.</summary>
    private int? terminals;

    public override bool IsParallel => true;

    protected override TesterWords Words => base.Words with { Identity = @"^[^,]*,\s*(TH|ST)9010A?\s*(,|$)" };

    protected override Task FindOptionsAsync(Connection connection)
    {
        terminals = null;
        return base.FindOptionsAsync(connection);
    }

    /// <summary>A scanner's terminals belong to a step, so they can be asked for only once there is one.</summary>
    protected override async Task<bool> BeginProgrammeAsync(Connection connection)
    {
        var isEmptied = await base.BeginProgrammeAsync(connection);
        for (var found = 0; terminals is null; found++)
        {
            if (found == MaxTerminals || await AskIfAnsweredAsync(connection, $"{Step}:CH{found + 1}?") is null)
            {
                terminals = found;
            }
        }

        return isEmptied;
    }

    protected override TesterSetting[] Settings(WithstandProfile profile, Detectors detectors) =>
    [
        .. base.Settings(profile, detectors),
        .. Enumerable.Range(1, ChannelCount).Select(channel => Channels.Contains(channel)
            ? new TesterSetting($"{Step}:UNIT{channel}", 1, "ON")
            : new TesterSetting($"{Step}:UNIT{channel}", 0, "OFF")),
        .. Enumerable.Range(1, terminals ?? 0).Select(each => new TesterSetting($"{Step}:CH{each}", 0, "OPEN")),
    ];

    /// <summary>Each result is taken by its channel's number, never by its place in the line.</summary>
    protected override WithstandRun? ResultIn(string reply)
    {
        if (FirstStep().Match(reply) is not { Success: true } step)
        {
            return null;
        }

        var runs = new Dictionary<int, WithstandRun>();
        foreach (var part in reply[step.Length..].Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            if (OneChannel().Match(part) is not { Success: true } match
                || !runs.TryAdd(int.Parse(match.Groups["channel"].Value, CultureInfo.InvariantCulture), RunOf(match)))
            {
                return null;
            }
        }

        return WithstandRun.Of(
            Channels.ToDictionary(channel => channel, channel => runs.GetValueOrDefault(channel, WithstandRun.None)));
    }

    [GeneratedRegex("^STEP *1 *: *AC *:(?!.*STEP)")]
    private static partial Regex FirstStep();

    [GeneratedRegex("^ *(?<channel>[0-9]{1,2}) *, *" + Figures + " *$")]
    private static partial Regex OneChannel();
}
