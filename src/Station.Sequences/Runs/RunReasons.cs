using Station.Fixtures.Reasons;

namespace Station.Sequences.Runs;

/// <summary>The prompts for loading a unit, and what can end a test from outside its steps.</summary>
public static class RunReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(RunReasons));

    internal static Reason Load(string serial, int socket) => Texts.Make("prompt.load", new { serial, socket });

    internal static Reason LoadAndConfirm(string serial, int socket) =>
        Texts.Make("prompt.load-and-confirm", new { serial, socket });

    internal static Reason Unload(string serial, int socket) =>
        Texts.Make("prompt.unload/passed", new { serial, socket });

    internal static Reason UnloadFailed(string serial, int socket) =>
        Texts.Make("prompt.unload/failed", new { serial, socket });

    internal static Reason UnloadUnjudged(int socket) => Texts.Make("prompt.unload/other", new { socket });

    internal static Reason TwoArrived(string sockets) => Texts.Make("station.two-units-loaded", new { sockets });

    internal static Reason WrongSocket(string serial, int right, int wrong) =>
        Texts.Make("station.wrong-socket", new { serial, right, wrong });

    internal static Reason SocketStopped(int socket, int streak) =>
        Texts.Make("station.socket-stopped", new { socket, streak });

    internal static Reason TakenOut(int socket) => Texts.Make("station.unit-taken-out/seen", new { socket });

    internal static Reason Interrupted => Texts.Make("station.interrupted");

    public static Reason ProcedureStopped => Texts.Make("stopped.procedure");

    internal static Reason UnreadTrip => Texts.Make("hold.trip-unread");

    internal static Reason NeverReached(int times) => Texts.Make("hold.no-contact", new { times });

    public static Reason Unwatched(int socket) => Texts.Make("station.socket-unwatched", new { socket });

    public static Reason UnloadHeld(string serial, int socket) =>
        Texts.Make("prompt.unload/held", new { serial, socket });
}
