using Station.Host.Hosting;
using Station.Host.Simulation;
using Station.Host.Terminals;
using Station.Sequences.Lines;

namespace Station.Host.Commands;

internal static class Attendance
{
    /// <summary>Shows the station's prompts at the terminal, and reads answers unless they are simulated.</summary>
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
