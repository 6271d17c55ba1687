using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Identity;
using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Host.Access;

/// <summary>Passwords and API keys. Neither is stored, only its hash.</summary>
internal static class Secrets
{
    private const int ShortestPassword = 8;

    private static readonly PasswordHasher<string> Hasher = new();
    private static readonly Lazy<string> OfNobody = new(() => HashOfPassword(NewKey()));

    public static string HashOfPassword(string password) => password.Length >= ShortestPassword
        ? Hasher.HashPassword("", password)
        : throw new InputException($"A password has at least {ShortestPassword} characters");

    /// <summary>Takes as long for a name that has no password, so that the time gives no names away.</summary>
    public static bool IsPasswordOf(Account? account, string password)
    {
        var hash = account is { Role: not Role.Reader } ? account.Secret : OfNobody.Value;
        return Hasher.VerifyHashedPassword("", hash, password) != PasswordVerificationResult.Failed;
    }

    public static string NewKey() => $"st_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32))}";

    /// <summary>Enough for a text that is random, as a key or a salted hash is.</summary>
    public static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
