using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>
/// A withstand tester. Every new connection begins with a stop, and nothing within a cycle is repeated or reconnected.
/// </summary>
internal abstract class HipotTester(Link link) : Driver(link)
{
    private const int MaxStops = 5;
    private const int MaxResultReads = 4;

    /// <summary>How recently the tester must have been seen stopped for a relay to move.</summary>
    private static readonly TimeSpan JustNow = TimeSpan.FromMilliseconds(200);

    private long? seenStopped;
    private TesterSetting[]? programmed;
    private WithstandRun? lastRead;

    /// <summary>When the driver last sent a stop of its own accord. Nobody has waited for that discharge.</summary>
    public long? StoppedUnasked { get; private set; }

    /// <summary>When <see cref="LookForTripAsync"/> last found a trip in a cycle that nobody had watched.</summary>
    public long? TrippedUnwatched { get; private set; }

    /// <summary>Whether a result is known to outlast a stop command, with which every new connection begins.</summary>
    public abstract bool KeepsResultThroughStop { get; }

    /// <summary>Whether a cycle that ends without a verdict is known not to leave the result before it.</summary>
    public virtual bool ClearsResultAtStart => true;

    /// <summary>Whether its meters can be read while a cycle runs.</summary>
    public bool HasLiveReadings { get; set; } = true;

    /// <summary>Whether it has several channels, each with its own meters and verdict.</summary>
    public virtual bool IsParallel => false;

    /// <summary>The channels that are programmed and read from now on.</summary>
    public IReadOnlyList<int> Channels { get; set; } = [1];

    /// <summary>Whether the station can set its frequency and read it back.</summary>
    public virtual bool TellsFrequency => true;

    /// <summary>Whether a result tells how long the dwell lasted.</summary>
    public abstract bool TellsDwell { get; }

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
                await TryQueryAsync(connection, query);
            }

            await connection.ThrowOnErrorsAsync();
            return Queries.Length;
        },
        cancel);

    /// <summary>Brings the tester's whole state to the profile, and confirms every setting from the tester.</summary>
    public Task ProgramAsync(WithstandProfile profile, Detectors trips, CancellationToken cancel) => Link.RepeatAsync(
        async connection =>
        {
            (var before, programmed) = (programmed, null);
            before = await BeginProgrammeAsync(connection) ? [] : before;
            var wanted = Settings(profile, trips);

            // A serial line is slow, so what is known to differ is sent before anything is read.
            await ChangeAsync(connection, [.. wanted.Except(before ?? wanted)]);
            var actual = await ReadSettingsAsync(connection, wanted);
            if (wanted.Where((setting, i) => !setting.Matches(actual[i])).ToList() is [_, ..] changes)
            {
                // The tester was not as it was left, and may have refused what was sent on that belief.
                await connection.ReadErrorsAsync();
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

            await EndProgrammeAsync(connection);
            programmed = wanted;
        },
        cancel);

    /// <summary>Whether the tester still has the settings that it was given. A reset loses them.</summary>
    public Task<bool> HasKeptAsync(WithstandProfile profile, Detectors detectors) => Link.RepeatAsync(
        async connection =>
        {
            var wanted = Settings(profile, detectors);
            var actual = await ReadSettingsAsync(connection, wanted);
            return wanted.Zip(actual).All(each => each.First.Matches(each.Second));
        },
        CancellationToken.None);

    public virtual Task StartAsync(CancellationToken cancel)
    {
        seenStopped = null;
        return Link.OnceAsync(connection => CommandAsync(connection, Words.Start, Words.AfterStartOrStop), cancel);
    }

    /// <summary>
    /// Sees whether the operator has started a cycle. If not, the panel is given back, which any question may take.
    /// </summary>
    /// <param name="readsResult">Whether to look for a cycle that ended too soon to be seen running.</param>
    public Task<(bool IsRunning, WithstandRun? Result)> OfferStartKeyAsync(bool readsResult, CancellationToken cancel)
    {
        seenStopped = null;
        return Link.OnceAsync<(bool, WithstandRun?)>(
            async connection =>
            {
                if (await IsRunningAsync(connection))
                {
                    return (true, null);
                }

                var result = readsResult ? await GlanceAsync(connection) : null;
                await CommandsAsync(connection, Words.ReleasePanel);
                return (false, result);
            },
            cancel);
    }

    /// <summary>Locks the panel again, and clears the errors of firmware that did not know how to release it.</summary>
    public Task TakePanelAsync() => Link.RepeatAsync(
        async connection =>
        {
            await CommandsAsync(connection, Words.TakePanel);
            await connection.ReadErrorsAsync();
        },
        CancellationToken.None);

    /// <summary>Reads the result that the tester holds, and notes a trip that is new since the last reading.</summary>
    public async Task<WithstandRun> LookForTripAsync(CancellationToken cancel)
    {
        var (known, result) = (lastRead, await GlanceAsync(cancel));
        if (known is not null && result.MayBeTrip && !result.ReadsLike(known))
        {
            TrippedUnwatched = Link.Clock.GetTimestamp();
        }

        return lastRead = result;
    }

    /// <summary>Asks the tester, unless it has just said so.</summary>
    public async Task<bool> IsStoppedAsync(CancellationToken cancel) =>
        (seenStopped is { } then && Link.Clock.GetElapsedTime(then) < JustNow)
        || await Link.RepeatAsync(SeeStoppedAsync, cancel);

    /// <summary>Whether the cycle that was just started is running.</summary>
    public virtual async Task<bool> HasStartedAsync(CancellationToken cancel) => await PollAsync(cancel) is not null;

    /// <returns>The output now, or null when no cycle is running.</returns>
    public Task<Output?> PollAsync(CancellationToken cancel) => Link.OnceAsync(PollAsync, cancel);

    /// <summary>The same for some of its channels, where it reads them one by one.</summary>
    public virtual Task<Output?> PollAsync(IReadOnlyList<int> channels, CancellationToken cancel) => PollAsync(cancel);

    /// <summary>One reading of the result that the tester holds, where no verdict depends on its figures.</summary>
    public Task<WithstandRun> GlanceAsync(CancellationToken cancel) => Link.RepeatAsync(GlanceAsync, cancel);

    /// <summary>
    /// The result the tester holds. It may well belong to an earlier cycle. A serial line has no checksum, so a verdict
    /// is read until it comes twice alike.
    /// </summary>
    public Task<WithstandRun> ResultAsync(CancellationToken cancel) =>
        Link.RepeatAsync(async connection => lastRead = await ConfirmResultAsync(connection), cancel);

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
                    if (await SeeStoppedAsync(connection))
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
        programmed = null;
        connection.Terminator = Words.Terminator;
        connection.Habits = connection.Habits with { HasErrorQueue = Words.HasErrorQueue };
        await StopUnaskedAsync(connection);
        await GreetAsync(connection, Words.Identity);
        await CommandsAsync(connection, [.. Words.TakePanel, .. Words.Prepare]);

        // Some firmware does not know the command that ends automatic reports, and then sends none.
        await FindOptionsAsync(connection);
        await connection.ReadErrorsAsync();
    }

    /// <summary>An idle tester that someone has started from its panel is stopped.</summary>
    protected sealed override async Task PingAsync(Connection connection)
    {
        if (await IsRunningAsync(connection))
        {
            await StopUnaskedAsync(connection);
        }

        await connection.ThrowOnErrorsAsync();
    }

    /// <summary>Finds out which of the settings that only some models have are in this one.</summary>
    protected virtual Task FindOptionsAsync(Connection connection) => Task.CompletedTask;

    protected virtual Task TryQueryAsync(Connection connection, string query) => connection.AskAsync(query);

    /// <returns>Whether the tester has been emptied, so that every setting must be sent.</returns>
    protected virtual Task<bool> BeginProgrammeAsync(Connection connection) => Task.FromResult(false);

    /// <summary>Leaves a tester that has its settings ready for a start.</summary>
    protected virtual Task EndProgrammeAsync(Connection connection) => Task.CompletedTask;

    protected async Task CommandAsync(Connection connection, string command, TimeSpan? pause = null)
    {
        await connection.SendAsync(command);
        connection.Pause(pause ?? Words.AfterCommand);
    }

    protected virtual async Task ChangeAsync(Connection connection, IReadOnlyList<TesterSetting> changes)
    {
        foreach (var setting in changes)
        {
            await CommandAsync(connection, setting.Command);
        }
    }

    protected abstract TesterSetting[] Settings(WithstandProfile profile, Detectors detectors);

    /// <returns>The value of each setting, or NaN where the tester has none.</returns>
    protected abstract Task<double[]> ReadSettingsAsync(Connection connection, TesterSetting[] settings);

    protected abstract Task<bool> IsRunningAsync(Connection connection);

    protected abstract Task<Output?> PollAsync(Connection connection);

    protected abstract Task<WithstandRun> ReadResultAsync(Connection connection);

    protected virtual Task<WithstandRun> GlanceAsync(Connection connection) => ReadResultAsync(connection);

    protected virtual Task<WithstandRun> ConfirmResultAsync(Connection connection) =>
        TwiceAlikeAsync(connection, () => ReadResultAsync(connection));

    /// <param name="needsNoRepeat">Whether a first reading cannot have been damaged into what it is.</param>
    protected static async Task<WithstandRun> TwiceAlikeAsync(
        Connection connection, Func<Task<WithstandRun>> read, Func<WithstandRun, bool>? needsNoRepeat = null)
    {
        var result = await read();
        for (var reads = 1; result.End != RunEnd.Stopped && needsNoRepeat?.Invoke(result) != true; reads++)
        {
            (var earlier, result) = (result, await read());
            if (result.ReadsLike(earlier))
            {
                break;
            }

            if (reads == MaxResultReads)
            {
                throw connection.Malformed(result.Code, "the same result as before");
            }
        }

        return result;
    }

    /// <summary>The low limit, rounded up to the meter's step so that the tester never weakens it.</summary>
    protected static double LowAmperes(WithstandProfile profile, double step) =>
        Math.Round(Math.Ceiling(Math.Round(profile.LowAmperes / step, 6)) * step, 9);

    private async Task CommandsAsync(Connection connection, string[] commands)
    {
        foreach (var command in commands)
        {
            await CommandAsync(connection, command);
        }
    }

    private async Task StopUnaskedAsync(Connection connection)
    {
        await CommandAsync(connection, Words.Stop, Words.AfterStartOrStop);
        (StoppedUnasked, seenStopped) = (Link.Clock.GetTimestamp(), null);
    }

    private async Task<bool> SeeStoppedAsync(Connection connection)
    {
        seenStopped = await IsRunningAsync(connection) ? null : Link.Clock.GetTimestamp();
        return seenStopped is not null;
    }
}
