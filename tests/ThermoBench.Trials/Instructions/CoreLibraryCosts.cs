using Mono.Cecil;
using Mono.Cecil.Cil;

namespace ThermoBench.Trials.Instructions;

/// <summary>
/// What a call into the device's mscorlib executes there, read from that library's own IL. A native method costs nothing. Of the
/// paths through a managed one, this takes the shortest: the others set something up once, or search an array of objects.
/// Strings and enumerators are the reverse, since their short paths are for empty input, so there it takes the longest.
/// </summary>
internal sealed class CoreLibraryCosts(ModuleDefinition mscorlib)
{
    private const string Enumerator = "System.Array/SzArrayEnumerator";

    private readonly Dictionary<MethodDefinition, int> _costs = [];

    /// <summary>Nothing, unless the instruction calls mscorlib.</summary>
    public int Behind(Instruction instruction) =>
        instruction is { OpCode.FlowControl: FlowControl.Call, Operand: MethodReference called } && called.Resolve() is { } method && method.Module == mscorlib
            ? Of(method)
            : 0;

    private int Of(MethodDefinition method)
    {
        if (method.DeclaringType.FullName == "System.Collections.IEnumerator")
            method = mscorlib.GetType(Enumerator).Methods.Single(own => own.Name == method.Name);
        if (!method.HasBody)
            return 0;
        if (_costs.TryAdd(method, 0))
        {
            bool longest = method.DeclaringType.FullName is "System.String" or Enumerator;
            _costs[method] = ToReturn(method.Body.Instructions[0], longest, []) ?? 0;
        }

        return _costs[method];
    }

    /// <summary>Null if every path from here throws or loops.</summary>
    private int? ToReturn(Instruction from, bool longest, Dictionary<Instruction, int?> known)
    {
        if (!known.TryAdd(from, null))
            return known[from];
        int?[] paths = from.OpCode.FlowControl == FlowControl.Return ? [0] : [.. Following(from).Select(next => ToReturn(next, longest, known))];
        return known[from] = 1 + Behind(from) + (longest ? paths.Max() : paths.Min());
    }

    private static Instruction[] Following(Instruction instruction) => instruction.OpCode.FlowControl switch
    {
        FlowControl.Throw => [],
        FlowControl.Branch => CountedFirmware.Targets(instruction),
        _ => [instruction.Next, .. CountedFirmware.Targets(instruction)],
    };
}
