using System.Text.RegularExpressions;

namespace Station.Rf.Saved;

/// <summary>What a file's header says about the analyser's error correction. Silence counts as corrected.</summary>
internal sealed partial class CorrectionState
{
    private readonly Dictionary<SParameter, bool> isOffByName = [];
    private readonly bool isOffForAll;

    /// <param name="comments">Without their comment marks.</param>
    public CorrectionState(IEnumerable<string> comments)
    {
        foreach (var comment in comments)
        {
            isOffForAll |= OffForAll().IsMatch(comment);
            foreach (Match state in StateOfOne().Matches(comment))
            {
                var name = SParameter.In(state.Value)!.Value;
                isOffByName[name] = isOffByName.GetValueOrDefault(name) || state.Groups["off"].Success;
            }
        }
    }

    public static CorrectionState Off => new(["uncorrected"]);

    /// <summary>The analyser's ports that the header names, counted from 0 and in rising order.</summary>
    public List<int> Ports => [.. isOffByName.Keys.SelectMany(name => new[] { name.To, name.From }).Distinct().Order()];

    /// <param name="name">By the analyser's ports. Null for a trace that does not say what it is.</param>
    public bool IsOff(SParameter? name) =>
        isOffForAll || (name is { } known ? isOffByName.GetValueOrDefault(known) : isOffByName.ContainsValue(true));

    /// <summary>Such as "S11:SOLT2(OFF)" and "S21:NONE(--)" of an ENA, or "S11(Off)" of a PNA or a FieldFox.</summary>
    [GeneratedRegex(
        @"(?<![a-z0-9])S[1-9][1-9](?::[a-z0-9 ]{0,20})?\( ?(?<off>(?:off|--|none|uncorrected) ?\))?",
        RegexOptions.IgnoreCase)]
    private static partial Regex StateOfOne();

    /// <summary>Such as "CORRECTION1 OFF", "RF.CORRECTION: OFF", "Cal state: none" or "UNCORRECTED.DATA".</summary>
    [GeneratedRegex(
        @"^(?:(?:rf|error|vna|user)[ ._]?)?(?:correction|calibration|corr|cal)[0-9]?(?:[ ._](?:state|status|type))?"
        + @"[\s:=.,;]+(?:is |was )?(?:off|none|disabled|false|uncorrected|uncalibrated|not applied)\b"
        + @"|^(?:uncorrected|uncalibrated|not calibrated|not corrected|no calibration|raw)(?:[ ._]data)?\W*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex OffForAll();
}
