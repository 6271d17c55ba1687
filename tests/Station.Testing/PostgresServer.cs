using Npgsql;

namespace Station.Testing;

/// <summary>A PostgreSQL server of a test's own, on loopback.</summary>
internal sealed class PostgresServer : IAsyncDisposable
{
    private const string DebianFolder = "/usr/lib/postgresql";

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"station-postgres-{Guid.NewGuid():N}");
    private readonly int port = Child.FreePort();
    private readonly string control = Outside.Program("pg_ctl", DebianProgramFolders());

    public string Connection => $"Host=127.0.0.1; Port={port}; Username=station; Database=postgres";

    public string Destination => $"postgres: {{ connection: \"{Connection}\" }}\nallowSimulated: true\nparallel: 1";

    public static async Task<PostgresServer> CreateAsync()
    {
        var server = new PostgresServer();
        await server.ControlAsync("initdb", "-o", "--username=station --auth=trust --encoding=UTF8 --no-sync");
        await server.StartAsync();
        return server;
    }

    public Task StartAsync() => ControlAsync(
        "start", "--log", $"{folder}/log",
        "-o", $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=");

    /// <summary>Stops it as a power cut would, so that it recovers from its log at the next start.</summary>
    public Task CrashAsync() => ControlAsync("stop", "--mode", "immediate");

    public async Task<T> AskAsync<T>(string sql)
    {
        await using var db = new NpgsqlConnection($"{Connection}; Pooling=false");
        return (await Dapper.SqlMapper.ExecuteScalarAsync<T>(db, sql))!;
    }

    public async ValueTask DisposeAsync()
    {
        if (File.Exists($"{folder}/postmaster.pid"))
        {
            await CrashAsync();
        }

        Directory.Delete(folder, recursive: true);
    }

    private static string[] DebianProgramFolders() =>
        Directory.Exists(DebianFolder) ? [.. Directory.GetDirectories(DebianFolder).Select(each => $"{each}/bin")] : [];

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private async Task ControlAsync(params string[] args)
    {
        string[] command = [control, "--pgdata", folder, .. args];
        using var child = Environment.IsPrivilegedProcess
            ? new Child(
                Outside.Program("runuser", "/usr/sbin"), ["-u", "postgres", "--", .. command], Path.GetTempPath())
            : new Child(control, command[1..]);
        var call = await child.EndsAsync();
        Assert.True(call.Status == 0, call.Errors);
    }
}
