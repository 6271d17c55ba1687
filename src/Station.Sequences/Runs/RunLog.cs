using Microsoft.Extensions.Logging;
using Station.Sequences.Records;

namespace Station.Sequences.Runs;

/// <summary>What is logged about a test. Each entry has the serial, the socket and the run as fields.</summary>
internal static partial class RunLog
{
    private static readonly Func<ILogger, string, int?, Guid, IDisposable?> Scope =
        LoggerMessage.DefineScope<string, int?, Guid>("{Serial} in socket {Socket}, run {Run}");

    /// <summary>Gives the same fields to all that is logged below, by the links for example.</summary>
    public static IDisposable? BeginRun(this ILogger log, UnitRecord record) =>
        Scope(log, record.Serial, record.Socket, record.Id);

    public static void Tested(this ILogger log, UnitRecord record)
    {
        var outcome = record.Outcome.ToString().ToLowerInvariant();
        log.Tested(record.Serial, record.Socket, record.Id, record.ReasonCode, outcome, record.Reason ?? "");
        if (record is { Purpose: Purpose.Production, Hold: { } hold })
        {
            log.Held(record.Serial, record.Socket, hold, record.HoldCode, record.Id);
        }
    }

    [LoggerMessage(LogLevel.Information, "Admitted {Serial} under plan {Plan}, attempt {Attempt}, run {Run}")]
    public static partial void Admitted(this ILogger log, string serial, string plan, int attempt, Guid run);

    [LoggerMessage(LogLevel.Information, "Step {Step} of {Serial} in socket {Socket} gave {Code}: {Reason}, run {Run}")]
    public static partial void StepNotPassed(
        this ILogger log, string step, string serial, int? socket, string? code, string? reason, Guid run);

    [LoggerMessage("The test of {Serial} in socket {Socket} met {Code} while {State}, run {Run}")]
    public static partial void Fault(
        this ILogger log,
        LogLevel level,
        Exception exception,
        string serial,
        int? socket,
        string code,
        UnitState state,
        Guid run);

    [LoggerMessage(LogLevel.Error, "The beginning of the test of {Serial} cannot be written, run {Run}")]
    public static partial void DraftNotWritten(this ILogger log, Exception exception, string serial, Guid run);

    [LoggerMessage(LogLevel.Error, "The record of {Serial} in socket {Socket} cannot be written yet, run {Run}")]
    public static partial void RecordNotWritten(
        this ILogger log, Exception exception, string serial, int? socket, Guid run);

    [LoggerMessage(LogLevel.Error, "A listener failed on the stored record of {Serial}, run {Run}")]
    public static partial void ListenerFailed(this ILogger log, Exception exception, string serial, Guid run);

    [LoggerMessage(
        LogLevel.Information, "Tested {Serial} in socket {Socket}, run {Run}, code {Code}: {Outcome} {Reason}")]
    private static partial void Tested(
        this ILogger log, string serial, int? socket, Guid run, string? code, string outcome, string reason);

    [LoggerMessage(LogLevel.Warning, "{Serial} in socket {Socket} is held: {Hold} ({Code}), run {Run}")]
    private static partial void Held(this ILogger log, string serial, int? socket, string hold, string? code, Guid run);
}
