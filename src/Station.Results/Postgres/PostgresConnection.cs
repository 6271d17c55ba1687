using Npgsql;
using Station.Fixtures.Yaml;
using Station.Results.Destinations;

namespace Station.Results.Postgres;

/// <summary>The connection string of a destination's file, which may hold secrets.</summary>
internal sealed class PostgresConnection
{
    private readonly YamlValue setting;
    private readonly SecretText text;

    /// <param name="postgres">The value of the key "postgres".</param>
    public PostgresConnection(YamlValue postgres)
    {
        setting = postgres.Map("connection")["connection"];
        text = new SecretText(setting);
    }

    /// <summary>A pool of connections, which connects at its first use.</summary>
    public NpgsqlDataSource Open(Action<NpgsqlConnectionStringBuilder> adjust)
    {
        try
        {
            // Idle connections go back soon, because a plant has many stations and a server few connections.
            var settings = new NpgsqlConnectionStringBuilder(text.Reveal())
            {
                ConnectionIdleLifetime = 10,
                ConnectionPruningInterval = 5,
            };
            adjust(settings);
            return NpgsqlDataSource.Create(settings);
        }
        catch (Exception e) when (e is ArgumentException or KeyNotFoundException or FormatException)
        {
            throw setting.Error($"this is not an Npgsql connection string: {HideSecrets(e.Message)}");
        }
    }

    public string HideSecrets(string message) => text.HideIn(message);
}
