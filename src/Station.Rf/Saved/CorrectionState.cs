using System.Text.RegularExpressions;

namespace Station.Rf.Saved;

/// <summary>What a file's header says about the analyser's error correction. Silence counts as corrected.</summary>
internal sealed partial class CorrectionState
{
    private const int LongestComment = 2000;

    private const string OffWord =
        "(?:off|none|no|disabled|false|inactive|uncal|uncorrected|uncalibrated|not applied|no correction|no cal)";

    /// <summary>Where a statement may begin. "Power correction: off" is about something else.</summary>
    private const string Start = @"(?:^\W*|[,;|(\t] ?|  |^(?:warning|note|status)\W+)(?:ch(?:annel)? ?[0-9]+\W+)?";

    private readonly Dictionary<SParameter, bool> isOffByName = [];
    private readonly bool isOffForAll;

    /// <param name="comments">Without their comment marks.</param>
    public CorrectionState(IEnumerable<string> comments)
    {
        foreach (var comment in comments.Where(each => each.Length <= LongestComment))
        {
            isOffForAll |= OffForAll().IsMatch(comment);
            foreach (var state in StateOfOne().Matches(comment).Concat(ListedAsOff().Matches(comment)))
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
        $@"(?<![a-z0-9])S[1-9][1-9](?::[a-z0-9 ]{{0,20}})?\( ?(?<off>(?:{OffWord}|--) ?\))?",
        RegexOptions.IgnoreCase)]
    private static partial Regex StateOfOne();

    /// <summary>Such as "Correction: S11 Off, S21 On", which has no brackets.</summary>
    [GeneratedRegex(
        $@"(?<=^(?:correction|calibration)\b.{{0,200}})\bS[1-9][1-9][ :=]+(?<off>{OffWord})\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex ListedAsOff();

    /// <summary>Such as "CORRECTION1 OFF", "RF.CORRECTION: OFF", "Cal state: none" or "UNCORRECTED.DATA".</summary>
    [GeneratedRegex(
        Start + @"(?:(?:(?:rf|error|vna|user|vector)[ ._]?)?(?:correction|calibration|calibrated|corrected|corr|cal)"
        + @"[0-9]?(?:[ ._]?(?:state|status|type|applied|enabled))?[\s:=.,;(\[]+(?:is |was )?(?:turned |switched )?"
        + $@"(?:(?!no\b){OffWord}\b(?!-[a-z])|(?<=[:=,]\s*)(?:0|no)\s*$)"
        + @"|(?:data (?:is |are )?)?(?:uncorrected|uncalibrated|not calibrated|not corrected"
        + @"|no (?:error )?(?:calibration|correction))(?:[ ._](?:data|measurement|sweep|applied))?\s*(?:[,;)]|\W*$))"
        + @"|^raw(?:[ ._]data)?\W*$|^\W*(?:未校准|(?:误差)?(?:校准|校正|修正)(?:状态)?\W*(?:关|无|未|off\b))",
        RegexOptions.IgnoreCase)]
    private static partial Regex OffForAll();
}
