using System.Collections.Concurrent;

namespace Station.Sequences.Steps;

/// <summary>What methods keep for a whole bench and across units, such as the queue for a shared cycle.</summary>
internal sealed class MethodState
{
    private readonly ConcurrentDictionary<Type, object> states = [];

    /// <summary>The bench's one object of this type, made at the first call.</summary>
    public T Get<T>(Func<T> make)
        where T : notnull => (T)states.GetOrAdd(typeof(T), _ => make());
}
