using Station.Fixtures.Reasons;

namespace Station.Host.Terminals;

/// <summary>Why a test at the terminal ends early.</summary>
internal static class TerminalReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(TerminalReasons));

    public static Reason InputEnded => Texts.Make("stopped.no-input");
}
