using System.CommandLine;
using Station.Host.Access;
using Station.Host.Configuration;
using Station.Host.Terminals;
using Station.Results.Formats;
using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Host.Commands;

internal sealed class AccountCommand : StationCommand
{
    private const int LongestName = 64;

    private readonly Option<string> add;
    private readonly Option<Role?> role;
    private readonly Option<string> key;
    private readonly Option<string> remove;
    private readonly BenchOptions bench;

    public AccountCommand()
        : base("account", "List, add and remove accounts and API keys. It may be used beside a running station.")
    {
        add = this.Text("--add", "NAME", "Add a person, or set a new password. It is read from standard input.");
        role = this.Choice<Role>("--role", "R", "The person's role; a reader is made with --key");
        key = this.Text("--key", "NAME", "Make a read-only API key, in place of any of this name, and print it.");
        remove = this.Text("--remove", "NAME", "Remove a person or a key.");
        bench = new BenchOptions(this, BenchOptions.Needs.Bench | BenchOptions.Needs.Data);
    }

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var path = bench.Place(given).DataPath;
        var isAdding = (given.GetValue(add) ?? given.GetValue(key)) is not null;
        using var data = isAdding ? DataFolder.VisitOrMake(path) : DataFolder.Visit(path);
        var accounts = data.Accounts;
        switch (given.GetValue(add), given.GetValue(role), given.GetValue(key), given.GetValue(remove))
        {
            case ({ } name, Role.Operator or Role.Engineer, null, null):
                AddPerson(accounts, Checked(name), given.GetValue(role)!.Value, terminal);
                break;
            case (null, null, { } name, null):
                AddKey(accounts, Checked(name), terminal);
                break;
            case (null, null, null, { } name):
                Remove(accounts, name, terminal);
                break;
            case (null, null, null, null):
                terminal.PrintAll(
                    accounts.All().Select(each => new { each.Name, each.Role }),
                    ["Account", "Role"],
                    each => [each.Name, StationJson.Word(each.Role)]);
                break;
            default:
                throw new InputException("Give --add with --role operator or --role engineer, or --key, or --remove");
        }

        terminal.Say($"The accounts are those of {Path.GetFullPath(path)}.");
        return Task.FromResult(ExitStatus.Success);
    }

    private static void AddPerson(Accounts accounts, string name, Role role, Terminal terminal)
    {
        var secret = Secrets.HashOfPassword(terminal.AskSecret($"Password for {name}"));
        accounts.Save(new Account(name, role, secret), EnvironmentSettings.User);
        terminal.Print(new { name, role }, $"{name} can log in as an {StationJson.Word(role)}.");
    }

    private static void AddKey(Accounts accounts, string name, Terminal terminal)
    {
        if (accounts.Named(name) is { Role: not Role.Reader })
        {
            throw new InputException($"{name} is a person's account. Give the key another name.");
        }

        var key = Secrets.NewKey();
        accounts.Save(new Account(name, Role.Reader, Secrets.Digest(key)), EnvironmentSettings.User);
        terminal.Print(new { name, key }, key);
        terminal.Say("Send it as \"Authorization: Bearer KEY\". It cannot be shown again.");
    }

    private static void Remove(Accounts accounts, string name, Terminal terminal)
    {
        if (!accounts.Remove(name, EnvironmentSettings.User))
        {
            throw new InputException($"There is no account {name}");
        }

        terminal.Print(new { removed = name }, $"Removed {name}.");
    }

    private static string Checked(string name) =>
        name.Length is > 0 and <= LongestName && name.All(c => char.IsLetterOrDigit(c) || "._-@".Contains(c))
            ? name
            : throw new InputException($"A name has up to {LongestName} letters, digits and the marks . _ - @");
}
