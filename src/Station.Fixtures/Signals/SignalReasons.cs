using Station.Fixtures.Reasons;

namespace Station.Fixtures.Signals;

/// <summary>What can go wrong with the generator and the spectrum analyser.</summary>
internal static class SignalReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(SignalReasons));

    public static Reason OutputStaysOn => Texts.Make("station.generator-stays-on");
}
