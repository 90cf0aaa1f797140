using Mono.Cecil;
using Mono.Cecil.Cil;

namespace ThermoBench.Tests.Device;

/// <summary>Which instructions made the values that an instruction takes. It follows the stack, not variables.</summary>
internal sealed class StackFlow
{
    private readonly Dictionary<Instruction, Instruction[][]> _inputs = [];

    // One pass is enough: ECMA-335 III.1.7.5 requires it of every method.
    public StackFlow(MethodBody body)
    {
        Dictionary<Instruction, List<Instruction[]>> arriving = [];
        foreach (var handler in body.ExceptionHandlers.Where(h => h.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter))
        {
            arriving[handler.HandlerStart] = [[]];
            arriving[handler.FilterStart ?? handler.HandlerStart] = [[]];
        }

        foreach (var instruction in body.Instructions)
        {
            var stack = arriving.GetValueOrDefault(instruction, []);
            int kept = stack.Count - Pops(instruction, stack.Count);
            Instruction[][] inputs = _inputs[instruction] = [.. stack[kept..]];
            stack = stack[..kept];
            if (instruction.OpCode == OpCodes.Dup)
                stack.AddRange(inputs[0], inputs[0]);
            else if (Pushes(instruction))
                stack.Add([instruction]);

            foreach (var next in Successors(instruction))
                arriving[next] = arriving.TryGetValue(next, out var other) ? [.. other.Zip(stack, (a, b) => a.Union(b).ToArray())] : stack;
        }
    }

    /// <summary>The possible makers of one input; a conditional expression has several. The target of a call is input 0.</summary>
    public Instruction[] Makers(Instruction taker, Index input) => _inputs[taker][input];

    /// <summary>The makers of each input from <paramref name="first"/> on, with a <c>params</c> array spread out.</summary>
    public IEnumerable<Instruction[]> Arguments(Instruction call, int first) =>
        _inputs[call][first..].SelectMany(makers => makers is [{ OpCode.Code: Code.Newarr } array] ? Elements(array) : [makers]);

    private IEnumerable<Instruction[]> Elements(Instruction array) =>
        _inputs.Keys.Where(store => store.OpCode == OpCodes.Stelem_Ref && Makers(store, 0).Contains(array))
            .OrderBy(store => store.Offset)
            .Select(store => Makers(store, 2));

    private static Instruction[] Successors(Instruction instruction)
    {
        Instruction[] targets = instruction.Operand switch { Instruction one => [one], Instruction[] many => many, _ => [] };
        return instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw ? targets : [.. targets, instruction.Next];
    }

    private static bool Pushes(Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => false,
        StackBehaviour.Varpush => ((IMethodSignature)instruction.Operand).ReturnType is var type
            && (type is IModifierType modified ? modified.ElementType : type).MetadataType != MetadataType.Void,
        _ => true,
    };

    private static int Pops(Instruction instruction, int depth) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 => 0,
        StackBehaviour.Varpop when instruction.Operand is IMethodSignature method =>
            method.Parameters.Count + (method.HasThis && instruction.OpCode != OpCodes.Newobj ? 1 : 0),
        StackBehaviour.Varpop or StackBehaviour.PopAll => depth,
        // The other names list what is popped, as in Popref_popi_popr8.
        var behaviour => behaviour.ToString().Split('_').Length,
    };
}
