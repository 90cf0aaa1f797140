using Mono.Cecil;
using Mono.Cecil.Rocks;

namespace ThermoBench.Tests.Device;

/// <summary>Finds every <see cref="Trap"/> that shows in a compiled assembly.</summary>
internal static class TrapScan
{
    public static Finding[] Of(ModuleDefinition module) =>
        [.. module.GetTypes().SelectMany(type => TypeTraps.In(type).Concat(type.Methods.Where(method => method.HasBody).SelectMany(InBody))).Distinct()];

    private static IEnumerable<Finding> InBody(MethodDefinition method)
    {
        // Gives short forms such as ldc.i4.0 and ldarg.1 an operand.
        method.Body.SimplifyMacros();
        var flow = new StackFlow(method.Body);
        return [.. ArithmeticTraps.In(method, flow), .. TextTraps.In(method, flow), .. InitialiserTraps.In(method)];
    }
}
