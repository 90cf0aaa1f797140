using System.Reflection;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Time;

namespace ThermoBench.Simulator.Rigs;

/// <summary>Names the <c>setup</c> of the plans that a rig serves, so that a new one is in no list.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class SetsUpAttribute(string setup) : Attribute
{
    private static readonly Dictionary<string, ConstructorInfo> Constructors = (
        from type in typeof(Rig).Assembly.GetTypes()
        where type.IsSubclassOf(typeof(Rig))
        let named = type.GetCustomAttribute<SetsUpAttribute>()
        where named is not null
        select (named.Setup, type.GetConstructors().Single())).ToDictionary();

    public string Setup => setup;

    /// <exception cref="WireException">No rig serves the plan, or the plan lacks what its rig needs.</exception>
    public static Rig Make(Plan plan, RigOptions options, VirtualClock clock)
    {
        string setup = plan.Header.Text("setup", "");
        ConstructorInfo constructor = Constructors.GetValueOrDefault(setup)
            ?? throw new WireException($"The virtual bench cannot be set up for '{setup}'.");
        return (Rig)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [plan, options, clock], null);
    }
}
