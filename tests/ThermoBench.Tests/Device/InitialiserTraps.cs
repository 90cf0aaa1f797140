using Mono.Cecil;
using Mono.Cecil.Cil;

namespace ThermoBench.Tests.Device;

/// <summary>nanoCLR runs an assembly's static initialisers at start-up in the order of its metadata, not on first use.</summary>
internal static class InitialiserTraps
{
    public static IEnumerable<Finding> In(MethodDefinition initialiser)
    {
        if (initialiser.Name != ".cctor")
            yield break;

        List<MethodDefinition> reached = [initialiser];
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (var instruction in reached[i].Body.Instructions)
            {
                if (instruction is { OpCode.Code: Code.Ldsfld or Code.Ldsflda, Operand: FieldReference field }
                    && IsFirmware(field.DeclaringType) && field.DeclaringType.Resolve() != initialiser.DeclaringType)
                {
                    string route = i == 0 ? "" : $" through {reached[i].DeclaringType.Name}.{reached[i].Name}";
                    yield return new(Trap.ForeignStaticInInitialiser, initialiser, $"reads {field.DeclaringType.Name}.{field.Name}{route}");
                }

                if (instruction is { OpCode.FlowControl: FlowControl.Call, Operand: MethodReference called } && IsFirmware(called.DeclaringType))
                    reached.AddRange([.. Targets(instruction, called.Resolve()).Where(method => method is { HasBody: true }).Except(reached)]);
            }
        }
    }

    // The libraries' initialisers have run before ours start. Ours all count as one assembly, as a board project may compile them so.
    private static bool IsFirmware(TypeReference type) => type.Scope.Name.StartsWith("ThermoBench.", StringComparison.Ordinal);

    private static IEnumerable<MethodDefinition> Targets(Instruction call, MethodDefinition called) =>
        call.OpCode == OpCodes.Callvirt && called.IsVirtual
            ? called.Module.GetTypes().Where(type => IsA(type, called.DeclaringType)).SelectMany(type => type.Methods)
                .Where(method => method.Name.Split('.')[^1] == called.Name && TypeTraps.SameSignature(method, called))
            : [called];

    private static bool IsA(TypeDefinition type, TypeDefinition other) =>
        TypeTraps.Ancestors(type).Prepend(type).Any(t => t == other || t.Interfaces.Any(i => i.InterfaceType.FullName == other.FullName));
}
