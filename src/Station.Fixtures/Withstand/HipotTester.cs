using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>
/// A withstand tester. Every new connection begins with a stop, and nothing within a cycle is repeated or reconnected.
/// </summary>
internal abstract class HipotTester(Link link) : Driver(link)
{
    private const int MaxStops = 5;

    /// <summary>Whether a result is known to outlast a stop command, with which every new connection begins.</summary>
    public abstract bool KeepsResultThroughStop { get; }

    protected abstract TesterWords Words { get; }

    /// <summary>The queries that a cycle's verdict depends on.</summary>
    protected abstract string[] Queries { get; }

    /// <summary>Sees that this firmware knows those queries, without starting a cycle.</summary>
    /// <returns>How many there are.</returns>
    public Task<int> TryQueriesAsync(CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            foreach (var query in Queries)
            {
                await connection.AskAsync(query);
            }

            await connection.ThrowOnErrorsAsync();
            return Queries.Length;
        },
        cancel);

    /// <summary>Brings the settings to the profile, and confirms every one from the tester.</summary>
    public Task ProgramAsync(WithstandProfile profile, double arcAmperes, CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            var wanted = Settings(profile, arcAmperes);
            var actual = await ReadSettingsAsync(connection, wanted);
            var changes = wanted.Where((setting, i) => !setting.Matches(actual[i])).ToList();
            if (changes.Count > 0)
            {
                await ChangeAsync(connection, changes);
                actual = await ReadSettingsAsync(connection, wanted);
            }

            var errors = await connection.ReadErrorsAsync();
            foreach (var (setting, value) in wanted.Zip(actual))
            {
                Scpi.Confirm(setting.Header, setting.Value, value, setting.Tolerance);
            }

            if (errors is [var first, ..])
            {
                throw new StationFaultException(LinkReasons.Reports(first));
            }
        },
        cancel);

    public Task StartAsync(CancellationToken cancel) =>
        Link.OnceAsync(connection => CommandAsync(connection, Words.Start, Words.AfterStartOrStop), cancel);

    /// <returns>The output now, or null when no cycle is running.</returns>
    public Task<(double Volts, double Amperes)?> PollAsync(CancellationToken cancel) =>
        Link.OnceAsync(PollAsync, cancel);

    /// <summary>The result the tester holds. It may well belong to an earlier cycle.</summary>
    public Task<WithstandRun> ResultAsync(CancellationToken cancel) => Link.RepeatAsync(ReadResultAsync, cancel);

    /// <summary>
    /// Goes ahead of all other traffic, and returns only when the tester says that its output is off.
    /// </summary>
    public Task StopAsync()
    {
        Link.Interrupt();
        return Link.RepeatAsync(
            async connection =>
            {
                connection.Pause(TimeSpan.Zero);
                for (var stops = 0; stops < MaxStops; stops++)
                {
                    await CommandAsync(connection, Words.Stop, Words.AfterStartOrStop);
                    if (!await IsRunningAsync(connection))
                    {
                        return;
                    }
                }

                throw new StationFaultException(HipotReasons.IgnoresStop);
            },
            CancellationToken.None);
    }

    protected sealed override async Task SetUpAsync(Connection connection)
    {
        await CommandAsync(connection, Words.Stop, Words.AfterStartOrStop);
        await GreetAsync(connection, Words.Identity);
        foreach (var command in Words.Prepare)
        {
            await CommandAsync(connection, command);
        }

        // Some firmware does not know the command that ends automatic reports, and then sends none.
        await connection.ReadErrorsAsync();
    }

    protected async Task CommandAsync(Connection connection, string command, TimeSpan? pause = null)
    {
        await connection.SendAsync(command);
        connection.Pause(pause ?? Words.AfterCommand);
    }

    protected virtual async Task ChangeAsync(Connection connection, IReadOnlyList<Setting> changes)
    {
        foreach (var setting in changes)
        {
            await CommandAsync(connection, $"{setting.Header} {Scpi.Text(setting.Value)}");
        }
    }

    protected abstract Setting[] Settings(WithstandProfile profile, double arcAmperes);

    /// <returns>The value of each setting, or NaN where the tester has none.</returns>
    protected abstract Task<double[]> ReadSettingsAsync(Connection connection, Setting[] settings);

    protected abstract Task<bool> IsRunningAsync(Connection connection);

    protected abstract Task<(double Volts, double Amperes)?> PollAsync(Connection connection);

    protected abstract Task<WithstandRun> ReadResultAsync(Connection connection);

    protected sealed record TesterWords(
        string Identity, string Start, string Stop, string[] Prepare, TimeSpan AfterCommand, TimeSpan AfterStartOrStop);

    /// <summary>A value in the tester's own unit.</summary>
    protected sealed record Setting(string Header, double Value)
    {
        public double Tolerance => Value * 1e-4;

        public bool Matches(double actual) => Math.Abs(actual - Value) <= Tolerance;
    }
}
