using Station.Results.Formats;

namespace Station.Results.Storage;

/// <summary>Each role may do all that those before it may.</summary>
public enum Role
{
    /// <summary>An API key.</summary>
    Reader,
    Operator,
    Engineer,
}

/// <param name="Secret">The hash of its password or key.</param>
public sealed record Account(string Name, Role Role, string Secret);

/// <summary>Who may use the station. Names match in any case.</summary>
public sealed class Accounts
{
    private readonly Database database;
    private readonly ActionLog log;

    internal Accounts(Database database, ActionLog log) => (this.database, this.log) = (database, log);

    public IReadOnlyList<Account> All() => Where("true ORDER BY name", null);

    public Account? Named(string name) => Where("name = @name", new { name }).FirstOrDefault();

    public Account? WithKey(string hash) => Where("secret = @hash AND role = 'reader'", new { hash }).FirstOrDefault();

    /// <summary>Adds an account, in place of any of the same name.</summary>
    public void Save(Account account, string? by) => log.Change(
        "set account",
        $"{account.Name} ({StationJson.Word(account.Role)})",
        by,
        "INSERT OR REPLACE INTO accounts VALUES (@Name, @role, @Secret)",
        new { account.Name, role = StationJson.Word(account.Role), account.Secret });

    /// <returns>False when there is no such account.</returns>
    public bool Remove(string name, string? by) =>
        0 < log.Change("remove account", name, by, "DELETE FROM accounts WHERE name = @name", new { name });

    private List<Account> Where(string condition, object? values) => database
        .Query<(string Name, string Role, string Secret)>(
            $"SELECT name, role, secret FROM accounts WHERE {condition}", values)
        .ConvertAll(row => new Account(row.Name, Enum.Parse<Role>(row.Role, ignoreCase: true), row.Secret));
}
