using Station.Fixtures.Links;

namespace Station.Fixtures.Signals;

/// <summary>A signal generator of any <see cref="GeneratorModel"/>.</summary>
internal sealed class Generator(Link link, GeneratorModel model) : Driver(link)
{
    /// <summary>Whether the output is on is not read back: only a signal that arrives could prove that.</summary>
    public Task TuneAsync(double hertz, double dbm, bool on, CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            var frequency = await connection.ProvenAsync(model.Frequency, hertz, tolerance: 1);
            var level = await connection.ProvenAsync(model.Level, dbm, tolerance: 0.05);
            await connection.CompleteAsync([frequency, level, $"{model.Output} {(on ? "ON" : "OFF")}"]);
        },
        cancel);

    public Task OffAsync() => Link.RepeatAsync(SwitchOffAsync, CancellationToken.None);

    protected override async Task SetUpAsync(Connection connection)
    {
        connection.Habits = model.Habits;
        await GreetAsync(connection, model.Identity);

        // The reset turns off any modulation, and restores dBm.
        await connection.CompleteAsync([model.Habits.Reset], TimeSpan.FromSeconds(5));
        await SwitchOffAsync(connection);
    }

    private async Task SwitchOffAsync(Connection connection)
    {
        await connection.CompleteAsync([$"{model.Output} OFF"]);
        if (await connection.AskFlagAsync($"{model.Output}?"))
        {
            throw new StationFaultException(SignalReasons.OutputStaysOn);
        }
    }
}
