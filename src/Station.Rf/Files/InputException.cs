namespace Station.Rf.Files;

/// <summary>Something a user wrote or saved is wrong. The message says where and why, and is shown as it is.</summary>
public sealed class InputException(string message) : Exception(message)
{
    public InputException(string file, int line, string cause)
        : this($"{file}:{line}: {cause}")
    {
    }
}
