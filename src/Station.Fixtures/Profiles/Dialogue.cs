using Station.Fixtures.Links;
using Station.Fixtures.Reasons;

namespace Station.Fixtures.Profiles;

/// <summary>Speaks a profile's words over one connection.</summary>
/// <param name="examination">Null but for the doctor, for whom each command is sent alone and checked.</param>
internal sealed class Dialogue(Connection connection, Profile profile, TimeProvider clock, Examination? examination)
{
    private const int MaxErrors = 100;
    private const int LongestError = 200;

    /// <summary>Commands whose values have been read back, and so are known not to be clamped.</summary>
    private readonly HashSet<Word> accepted = [];

    /// <summary>Settings whose queries have been seen to follow them.</summary>
    private readonly HashSet<Setting> followed = [];

    public Connection Connection => connection;

    public string? Identity { get; private set; }

    /// <summary>Nothing else is said to an instrument that gives another name.</summary>
    public async Task GreetAsync()
    {
        try
        {
            Identity = await connection.IdentifyAsync(profile.Identity.Accepts, profile.Identity.Word.Text);
        }
        catch (StationFaultException e) when (e is not LinkException)
        {
            examination?.Note(profile.IdentityWord, e, connection.Latest);
            throw;
        }

        connection.EarlierErrors = await ReadErrorsAsync();
        examination?.NoteEarlierErrors(connection.EarlierErrors);
    }

    public Task PingAsync() => profile.Errors is null ? SynchroniseAsync([], default) : ThrowOnErrorsAsync();

    /// <summary>Sends commands and a query, in one write where that is possible, and reads the reply.</summary>
    /// <param name="busyFor">How long the commands may keep the instrument from answering.</param>
    /// <returns>Null only in an examination, where one of the words failed.</returns>
    public async Task<T?> AskAsync<T>(
        IReadOnlyList<Word> commands, Word query, Func<Task<T>> read, TimeSpan busyFor = default)
    {
        var isTogether = examination is null && profile.Acknowledgement is null;
        var answer = default(T);
        if (isTogether || await SendEachAsync(commands, busyFor))
        {
            await TryAsync(query, async () =>
            {
                await connection.SendAsync([.. isTogether ? commands.Select(each => each.Text) : [], query.Text]);
                answer = await read();
            });
        }

        return answer;
    }

    public Task<double?> AskNumberAsync(IReadOnlyList<Word> commands, Query query) => AskAsync<double?>(
        commands,
        query.Word,
        async () => connection.Number(query.ValueIn(await connection.ReadLineAsync(), connection)));

    public Task<string?> AskLineAsync(Word query) => AskAsync([], query, () => connection.ReadLineAsync());

    /// <summary>Sends commands and waits until the instrument has carried them out.</summary>
    public async Task CompleteAsync(IReadOnlyList<Word> commands, TimeSpan busyFor = default)
    {
        if (examination is not null)
        {
            await SendEachAsync(commands, busyFor);
            commands = [];
        }

        if (profile.Completion is not { } done || examination?.HasGivenUpOn(done.Word) == true)
        {
            await SynchroniseAsync(commands, busyFor);
            return;
        }

        async Task<bool> ReadAsync() => await connection.ReadLineAsync(busyFor) is var reply && done.Accepts(reply)
            ? true
            : throw connection.Malformed(reply, "1");
        await AskAsync(commands, done.Word, ReadAsync, busyFor);
    }

    /// <summary>The same for a sweep. An instrument that cannot say when it has ended is given all this time.</summary>
    public async Task SweepAsync(IReadOnlyList<Word> commands, TimeSpan longest)
    {
        await CompleteAsync(commands, longest);
        if (profile.Completion is null)
        {
            await clock.WaitAsync(longest, connection.Cancel);
        }
    }

    /// <summary>Sends commands that never complete, such as the start of continuous sweeps.</summary>
    public async Task SendAsync(IReadOnlyList<Word> commands)
    {
        await SendEachAsync(commands, default);
        await ThrowOnErrorsAsync();
    }

    public Ranges.Row? RangeOf(Quantity quantity) => profile.Ranges.Of(quantity, Identity);

    /// <returns>False only in an examination.</returns>
    public async Task<bool> RequireInRangeAsync(Quantity quantity, double value) =>
        RangeOf(quantity) is not { } range
        || range.Refusal(value) is not { } refusal
        || await TryAsync(
            new Word($"ranges.{quantity.Name}", range.Source, Scpi.Text(value)) { IsFilled = true },
            () => throw new StationFaultException(refusal),
            hasSpoken: false);

    /// <summary>Sets a value and reads it back, because instruments clamp what is out of range silently.</summary>
    public async Task SetAsync(Setting setting, double value)
    {
        if (!await RequireInRangeAsync(setting.Quantity, value))
        {
            return;
        }

        var before = followed.Contains(setting) ? null : await ReadAsync(setting);
        if (await ConfirmAsync(setting, value, await ReadAsync(setting, setting.To(value))) && before is { } earlier)
        {
            // A query that gave this value before it was set may give it always.
            if (Math.Abs(earlier - value) <= setting.Quantity.Tolerance)
            {
                await ShowToFollowAsync(setting, value);
            }

            followed.Add(setting);
        }
    }

    /// <summary>For values that are set over and over: reads one back the first time only.</summary>
    /// <returns>The command, to be sent along with others.</returns>
    public async Task<Word> ProvenAsync(Setting setting, double value)
    {
        var command = setting.To(value);
        if (!accepted.Contains(command))
        {
            await SetAsync(setting, value);
            accepted.Add(command);
        }

        return command;
    }

    /// <summary>The same for something that is switched on or off.</summary>
    public async Task<Word> ProvenAsync(Toggle toggle, bool on)
    {
        if (!accepted.Contains(toggle.To(on)))
        {
            await SetAsync(toggle, on);
            accepted.Add(toggle.To(on));
        }

        return toggle.To(on);
    }

    public async Task SetAsync(Toggle toggle, bool on)
    {
        if (await ReadAsync(toggle, toggle.To(on)) == !on)
        {
            await FailAsync(toggle.To(on), LinkReasons.SettingNotTaken(toggle.To(on).Text));
        }
    }

    public Task<double?> ReadAsync(Setting setting, params Word[] first) => AskAsync<double?>(
        first, setting.Query.Word, async () => setting.ValueIn(await connection.ReadLineAsync(), connection));

    public Task<bool?> ReadAsync(Toggle toggle, params Word[] first) => AskAsync<bool?>(
        first, toggle.Query, async () => toggle.IsOnIn(await connection.ReadLineAsync(), connection));

    /// <summary>Sets a value that the instrument may lack, which is no fault.</summary>
    public async Task<bool> OfferAsync(Setting setting, double value) =>
        RangeOf(setting.Quantity)?.Refusal(value) is null
        && Math.Abs(await ReadOfferedAsync(setting, value) - value) <= setting.Quantity.Tolerance;

    /// <summary>Sends a command that may be refused, and gives the reply that shows if it took it.</summary>
    public Task<string?> OfferAsync(Word command, Word query) => AfterOfferAsync(command, () => AskLineAsync(query));

    public async Task ThrowOnErrorsAsync(TimeSpan busyFor = default)
    {
        if (await ReadErrorsAsync(busyFor) is [var first, ..])
        {
            throw new StationFaultException(LinkReasons.Reports(first));
        }
    }

    /// <summary>Throws, or in an examination lays the fault at this word.</summary>
    public Task FailAsync(Word word, Reason reason) =>
        TryAsync(word, () => throw new StationFaultException(reason));

    private async Task<bool> ConfirmAsync(Setting setting, double wanted, double? found) =>
        found is { } actual && await TryAsync(setting.To(wanted), () =>
        {
            Scpi.Confirm(setting.Name, wanted, actual, setting.Quantity.Tolerance);
            return Task.CompletedTask;
        });

    private async Task ShowToFollowAsync(Setting setting, double value)
    {
        var range = RangeOf(setting.Quantity);
        foreach (var other in setting.Quantity.Besides(value).Select(each => range?.Nearest(each) ?? each))
        {
            if (Math.Abs(await ReadOfferedAsync(setting, other) - value) > setting.Quantity.Tolerance)
            {
                await ConfirmAsync(setting, value, await ReadAsync(setting, setting.To(value)));
                return;
            }
        }

        var query = setting.Query.Word;
        await FailAsync(query, ProfileReasons.Unmoved(query.Text, Scpi.Text(value), setting.Name));
    }

    /// <summary>What a setting reads after a value that may be refused. The refusal is cleared.</summary>
    private async Task<double> ReadOfferedAsync(Setting setting, double value) =>
        await AfterOfferAsync(setting.To(value), () => ReadAsync(setting)) ?? value;

    private async Task<T> AfterOfferAsync<T>(Word command, Func<Task<T>> read)
    {
        await ThrowOnErrorsAsync();
        await connection.SendAsync(command.Text);
        if (profile.Acknowledgement is not null)
        {
            await connection.ReadLineAsync();
        }

        var found = await read();
        await ReadErrorsAsync();
        return found;
    }

    /// <summary>Any answer shows that the commands before it have been read.</summary>
    private async Task SynchroniseAsync(IReadOnlyList<Word> commands, TimeSpan busyFor)
    {
        async Task<bool> ReadAsync() => await connection.ReadLineAsync(busyFor) is var reply && reply == Identity
            ? true
            : throw connection.Malformed(reply, "this model's name");
        await AskAsync(commands, profile.IdentityWord, ReadAsync, busyFor);
    }

    private async Task<List<string>> ReadErrorsAsync(TimeSpan busyFor = default)
    {
        var errors = new List<string>();
        while (profile.Errors is { } queue
            && errors.Count <= MaxErrors
            && await AskAsync([], queue.Word, () => connection.ReadLineAsync(busyFor)) is { } reply
            && !queue.Accepts(reply))
        {
            errors.Add(reply[..Math.Min(reply.Length, LongestError)]);
        }

        return errors;
    }

    private async Task<bool> SendEachAsync(IReadOnlyList<Word> commands, TimeSpan busyFor)
    {
        var areTaken = true;
        foreach (var command in commands)
        {
            areTaken &= await TryAsync(command, () => SendAloneAsync(command, busyFor));
        }

        return areTaken;
    }

    private async Task SendAloneAsync(Word command, TimeSpan busyFor)
    {
        await connection.SendAsync(command.Text);
        if (profile.Acknowledgement is { } taken && !taken.IsMatch(await connection.ReadLineAsync(busyFor)))
        {
            throw new StationFaultException(LinkReasons.Refused(command.Text));
        }

        if (examination is not null && await ReadErrorsAsync(busyFor) is [var first, ..])
        {
            connection.Latest = new Exchange([command.Text, profile.Errors!.Word.Text], first);
            throw new StationFaultException(LinkReasons.Reports(first));
        }
    }

    /// <summary>In an examination a fault is noted, and only one that has spoilt the connection is thrown.</summary>
    private async Task<bool> TryAsync(Word word, Func<Task> work, bool hasSpoken = true)
    {
        if (examination?.HasGivenUpOn(word) == true)
        {
            return false;
        }

        try
        {
            await work();
            examination?.NoteSound(word);
            return true;
        }
        catch (StationFaultException e) when (examination is not null)
        {
            examination.Note(word, e, hasSpoken ? connection.Latest : null);
            if (e is LinkException)
            {
                throw;
            }

            return false;
        }
    }
}
