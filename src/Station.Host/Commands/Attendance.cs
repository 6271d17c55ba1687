using Station.Host.Hosting;
using Station.Host.Simulation;
using Station.Host.Terminals;
using Station.Sequences.Lines;

namespace Station.Host.Commands;

internal static class Attendance
{
    /// <summary>Puts the terminal at the station. Where a simulated operator answers, it only looks on.</summary>
    public static TerminalOperator AttendFrom(this StationHost station, Terminal terminal, double speed)
    {
        var simulated = station.Services.GetService<SimulatedOperator>();
        var attendant = new TerminalOperator(station.Get<TestLine>(), terminal)
        {
            ReadsAnswers = simulated is null,
            CountsDown = speed < 10,
        };
        simulated?.Reading += attendant.Show;
        return attendant;
    }
}
