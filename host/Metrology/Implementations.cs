namespace ThermoBench.Metrology;

internal static class Implementations
{
    /// <summary>One of every class that implements the interface, in the interface's own assembly. Adding a class touches no list.</summary>
    public static IReadOnlyList<T> Of<T>() =>
    [
        .. typeof(T).Assembly.GetTypes()
            .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(T)))
            .Select(type => (T)Activator.CreateInstance(type)!),
    ];
}
