namespace ThermoBench.App;

internal static class Offered
{
    /// <summary>One of every class in this assembly that implements the interface, so that adding one touches no list.</summary>
    public static IReadOnlyList<T> Of<T>() =>
    [
        .. typeof(Offered).Assembly.GetTypes()
            .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(T)))
            .Select(type => (T)Activator.CreateInstance(type)!),
    ];
}
