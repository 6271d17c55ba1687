using Station.Fixtures.Links;

namespace Station.Fixtures.Signals;

/// <summary>A signal generator of any <see cref="GeneratorModel"/>.</summary>
internal sealed class Generator(Link link, GeneratorModel model) : Driver(link)
{
    public Task TuneAsync(double hertz, double dbm, bool on, CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            await connection.SetAsync(model.Frequency, hertz, tolerance: 1);
            await connection.SetAsync(model.Level, dbm, tolerance: 0.05);
            await SwitchAsync(connection, on);
        },
        cancel);

    public Task OffAsync() => Link.RepeatAsync(connection => SwitchAsync(connection, on: false), CancellationToken.None);

    protected override async Task SetUpAsync(Connection connection)
    {
        // The reset turns off the output and any modulation, and restores dBm.
        await GreetAsync(connection, model.Identity);
        await connection.SendAsync("*RST");
        await SwitchAsync(connection, on: false);
    }

    private async Task SwitchAsync(Connection connection, bool on)
    {
        var word = on ? "ON" : "OFF";
        await connection.CompleteAsync([$"{model.Output} {word}"]);
        if (await connection.AskFlagAsync($"{model.Output}?") != on)
        {
            throw new StationFaultException($"its output did not switch {word}");
        }
    }
}
