namespace Station.Host.Hosting;

/// <summary>Short forms for the code that puts a station together.</summary>
internal static class ServiceLookup
{
    public static T Get<T>(this IServiceProvider provider)
        where T : notnull => provider.GetRequiredService<T>();

    /// <summary>Constructs a class from registered services and these further arguments.</summary>
    public static T Make<T>(this IServiceProvider provider, params object[] arguments) =>
        ActivatorUtilities.CreateInstance<T>(provider, arguments);
}
