using System.Reflection;

namespace ThermoBench.Simulator.Instruments;

/// <summary>Names the rows of the table of instruments that a simulator stands for, so that a new one is in no list.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SimulatesAttribute(params string[] names) : Attribute
{
    private static readonly Dictionary<string, ConstructorInfo> Constructors = (
        from type in typeof(SerialInstrument).Assembly.GetTypes()
        where type.IsSubclassOf(typeof(SerialInstrument))
        from name in type.GetCustomAttribute<SimulatesAttribute>()?.Names ?? []
        select (name, type.GetConstructors().Single())).ToDictionary();

    public IReadOnlyList<string> Names => names;

    /// <summary>The simulator of that name. Each parameter of its constructor gets the name, or the part that is of its type.</summary>
    public static SerialInstrument Make(string name, params object[] parts)
    {
        ConstructorInfo constructor = Constructors.GetValueOrDefault(name)
            ?? throw new ArgumentException($"No simulator is a '{name}'.", nameof(name));
        object[] arguments =
            [.. constructor.GetParameters().Select(wanted => parts.Append(name).First(wanted.ParameterType.IsInstanceOfType))];
        return (SerialInstrument)constructor.Invoke(arguments);
    }
}
