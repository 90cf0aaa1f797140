using Mono.Cecil;
using Mono.Cecil.Cil;

namespace ThermoBench.Tests.Device;

/// <summary>Kinds of type and member that nanoCLR cannot load or dispatches wrongly.</summary>
internal static class TypeTraps
{
    public static IEnumerable<Finding> In(TypeDefinition type) =>
    [
        .. Uses(type, [type, type.BaseType, .. type.Interfaces.Select(i => i.InterfaceType)]),
        .. type.Fields.SelectMany(field => Uses(field, [field.FieldType])),
        .. type.Methods.SelectMany(In),
    ];

    public static IEnumerable<TypeDefinition> Ancestors(TypeDefinition type)
    {
        while ((type = type.BaseType?.Resolve()) is not null)
            yield return type;
    }

    public static bool SameSignature(MethodReference a, MethodReference b) =>
        a.Parameters.Select(p => p.ParameterType.FullName).SequenceEqual(b.Parameters.Select(p => p.ParameterType.FullName));

    private static IEnumerable<Finding> In(MethodDefinition method)
    {
        if (method.HasGenericParameters)
            yield return new(Trap.Generics, method, "is a generic method");
        if (method.DeclaringType.IsInterface && method.HasBody)
            yield return new(Trap.DefaultInterfaceMember, method, "has a body in an interface");
        if (HiddenBy(method) is { } hidden)
            yield return new(Trap.HiddenVirtual, method, $"hides the virtual method of {hidden.DeclaringType.Name}");

        List<TypeReference> types = [method.ReturnType, .. method.Parameters.Select(p => p.ParameterType)];
        if (method.HasBody)
        {
            types.AddRange(method.Body.Variables.Select(variable => variable.VariableType));
            foreach (var instruction in method.Body.Instructions.Where(i => !IsDesktopCompilersChoice(method, i)))
            {
                if (instruction.Operand is GenericInstanceMethod generic)
                    yield return new(Trap.Generics, method, $"calls the generic method {generic.DeclaringType.Name}.{generic.Name}");
                types.AddRange(instruction.Operand switch
                {
                    TypeReference type => [type],
                    FieldReference field => [field.DeclaringType, field.FieldType],
                    MethodReference called => [called.DeclaringType, called.ReturnType],
                    _ => [],
                });
            }
        }

        foreach (var finding in Uses(method, types))
            yield return finding;
    }

    private static MethodDefinition HiddenBy(MethodDefinition method) =>
        method.IsStatic || (method.IsVirtual && !method.IsNewSlot)
            ? null
            : Ancestors(method.DeclaringType).SelectMany(type => type.Methods)
                .FirstOrDefault(other => other.IsVirtual && other.Name == method.Name && SameSignature(other, method));

    private static IEnumerable<Finding> Uses(IMemberDefinition member, IEnumerable<TypeReference> types)
    {
        foreach (var outermost in types)
        {
            for (var type = outermost; type is not null; type = (type as TypeSpecification)?.ElementType)
            {
                if (type is ArrayType { Rank: > 1 })
                    yield return new(Trap.MultiDimensionalArray, member, $"uses {type.Name}");
                if (type.IsGenericInstance || type.HasGenericParameters)
                    yield return new(Trap.Generics, member, $"uses the generic type {type.Name}");
            }
        }
    }

    /// <summary>Generic calls that are not in the source, and that the same source does not make against the device's libraries.</summary>
    private static bool IsDesktopCompilersChoice(MethodDefinition method, Instruction instruction) =>
        method.Module.TypeSystem.CoreLibrary.Name != "mscorlib"
        && instruction.Operand is MethodReference called
        && (called.DeclaringType.FullName, called.Name) switch
        {
            // A byte[] passed to a binding.
            ("System.Span`1<System.Byte>" or "System.ReadOnlySpan`1<System.Byte>", "op_Implicit") => true,
            // A string joined to a char.
            ("System.String", "op_Implicit") or ("System.ReadOnlySpan`1<System.Char>", ".ctor") => true,
            // String interpolation.
            (TextTraps.InterpolationHandler, _) => true,
            // An empty params list.
            ("System.Array", "Empty") => true,
            ("System.Threading.Interlocked", "CompareExchange") => method.IsAddOn || method.IsRemoveOn,
            _ => false,
        };
}
