using System.Collections.Concurrent;
using System.Text;
using System.Threading.Channels;
using Station.Host.Commands;

namespace Station.Testing;

/// <summary>
/// "station simulate --hands" in one terminal, and a user who pastes into it the prompts of commands in another.
/// </summary>
internal sealed class Rehearsal : IAsyncDisposable
{
    private readonly CancellationTokenSource ending = CancellationTokenSource.CreateLinkedTokenSource(Now.Cancel);
    private readonly Session simulator;

    private Rehearsal(string[] args) => simulator = new Session(args, ending.Token);

    /// <summary>The table of instruments, or its JSON.</summary>
    public string Output => simulator.Output.ToString();

    /// <summary>The lines that are typed when a value is asked for.</summary>
    public string[] TypedForValue { get; set; } = [];

    /// <param name="args">The whole command, from "simulate" on.</param>
    public static async Task<Rehearsal> StartAsync(params string[] args)
    {
        var rehearsal = new Rehearsal(args);
        await rehearsal.simulator.SaysAsync("The instruments are listening");
        return rehearsal;
    }

    /// <returns>The hands' reply.</returns>
    public Task<string> TypeAsync(string line)
    {
        simulator.Type(line);
        return simulator.SaysAsync("Done: ", "Not done: ");
    }

    /// <summary>Runs a command. The hands do what it asks, and each unit is said to look good.</summary>
    public async Task<Cli> FollowAsync(params string[] args)
    {
        using var command = new Session(args, ending.Token);
        await foreach (var line in command.Said.ReadAllAsync(Now.Cancel))
        {
            if (line.Contains("[ok, or ng"))
            {
                command.Type("ok");
            }
            else if (line.EndsWith("[a number, then Enter]", StringComparison.Ordinal))
            {
                Array.ForEach(TypedForValue, command.Type);
            }
            else if (line.StartsWith("    > ", StringComparison.Ordinal))
            {
                var reply = await TypeAsync(line);
                Assert.True(reply.StartsWith("Done", StringComparison.Ordinal), $"{line}\n{reply}");
                if (line.EndsWith("[Enter when done]", StringComparison.Ordinal))
                {
                    command.Type("");
                }
            }
        }

        return new Cli(await command.Status, command.Output.ToString(), command.Errors);
    }

    /// <returns>All that the simulator has said, which ends with any safety violations.</returns>
    public async Task<string> EndAsync()
    {
        await ending.CancelAsync();
        await simulator.Status;
        return simulator.Errors;
    }

    public async ValueTask DisposeAsync()
    {
        await EndAsync();
        simulator.Dispose();
        ending.Dispose();
    }

    /// <summary>A command that runs inside the test's process, with a keyboard and a screen.</summary>
    private sealed class Session : IDisposable
    {
        private readonly Keyboard keyboard = new();
        private readonly Screen screen = new();

        public Session(string[] args, CancellationToken ending) => Status = Task.Run(async () =>
        {
            var status = await CommandLine.RunAsync(args, keyboard, Output, screen, ending);
            screen.Unread.Writer.Complete();
            return status;
        });

        public Task<int> Status { get; }

        public StringWriter Output { get; } = new();

        public string Errors => string.Join('\n', screen.All);

        public ChannelReader<string> Said => screen.Unread;

        public void Type(string line) => keyboard.Typed.Add(line);

        public async Task<string> SaysAsync(params string[] beginnings)
        {
            await foreach (var line in Said.ReadAllAsync(Now.Cancel))
            {
                if (beginnings.Any(each => line.StartsWith(each, StringComparison.Ordinal)))
                {
                    return line;
                }
            }

            throw new InvalidOperationException($"it ended without saying \"{beginnings[0]}\":\n{Errors}");
        }

        public void Dispose() => keyboard.Typed.CompleteAdding();
    }

    private sealed class Keyboard : TextReader
    {
        public BlockingCollection<string> Typed { get; } = [];

        public override string? ReadLine() => Typed.TryTake(out var line, Timeout.Infinite) ? line : null;
    }

    private sealed class Screen : TextWriter
    {
        public ConcurrentQueue<string> All { get; } = [];

        public Channel<string> Unread { get; } = Channel.CreateUnbounded<string>();

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value)
        {
            All.Enqueue(value ?? "");
            Unread.Writer.TryWrite(value ?? "");
        }
    }
}
