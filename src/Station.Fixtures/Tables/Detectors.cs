using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>A receiver's detectors. Of one signal, each reads at least as much as the one before it.</summary>
public enum Detector
{
    Average,
    QuasiPeak,
    Peak,
}

public static class Detectors
{
    /// <summary>The detector that instruments and reports mean by a word. Null for any other, such as RMS.</summary>
    public static Detector? Named(string word) => TypedText.Bare(word) switch
    {
        "average" or "av" or "ave" or "avg" or "aver" or "caverage" or "cav" or "cavg" or "cisprav" or "cispravg"
            or "cispraverage" or "emiaverage" or "emiavg" or "eavg" or "平均值" or "平均" => Detector.Average,
        "quasipeak" or "qp" or "qpk" or "qpd" or "qpeak" or "准峰值" => Detector.QuasiPeak,
        "peak" or "pk" or "maxpeak" or "autopeak" or "pospeak" or "positivepeak" or "峰值" => Detector.Peak,
        _ => null,
    };

    public static string Word(Detector detector) => detector switch
    {
        Detector.Average => "average",
        Detector.QuasiPeak => "quasi-peak",
        _ => "peak",
    };
}
