using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.MonteCarlo;

/// <summary>Translates the graph of a measurement model into a <see cref="Recipe"/>.</summary>
internal sealed class RecipeWriter
{
    // Beyond this, t and normal differ by less than the rounding error of drawing t.
    private const double AsGoodAsNormal = 1e8;

    private readonly List<Instruction> _instructions = [];
    private readonly Dictionary<Quantity, Operand> _values = [];

    public static Recipe Write(MeasurementModel model)
    {
        var writer = new RecipeWriter();
        var groupOf = model.Groups.SelectMany(group => group.Members.Select(member => ((Quantity)member, group))).ToDictionary();
        foreach (Quantity node in Graph.InOrder(model.Output).Where(node => !writer._values.ContainsKey(node)))
        {
            if (groupOf.TryGetValue(node, out InputGroup? group))
                writer.Draw(group);
            else
                writer._values[node] = writer.Compute(node, model);
        }

        return writer.ShareRegisters(writer._values[model.Output]);
    }

    private void Draw(InputGroup group)
    {
        Operand[] variates = group.Members is [Input only] ? [Standard(only)] : Joint(group);
        foreach ((Input input, Operand variate) in group.Members.Zip(variates))
        {
            _values[input] = variate.Times(input.StandardUncertainty * (variates.Length == 1 ? input.Distribution.Divisor() : 1))
                .Plus(input.Estimate);
        }
    }

    /// <summary>About zero, with a half-width or a scale of one.</summary>
    private Operand Standard(Input input) => input.Distribution switch
    {
        Distribution.Rectangular => Emit(new(Operation.Uniform)).Times(2).Plus(-3),
        Distribution.Triangular => Add(Emit(new(Operation.Uniform)), Emit(new(Operation.Uniform))).Plus(-3),
        Distribution.UShaped => Emit(new(Operation.Arcsine)),
        _ when input.DegreesOfFreedom is double nu and < AsGoodAsNormal =>
            Multiply(Emit(new(Operation.StudentRadius, DegreesOfFreedom: nu)), Emit(new(Operation.Arcsine))),
        _ => Emit(new(Operation.Normal)),
    };

    private Operand[] Joint(InputGroup group)
    {
        Operand scale = group.DegreesOfFreedom is double nu and < AsGoodAsNormal
            ? Emit(new(Operation.StudentScale, DegreesOfFreedom: nu))
            : Operand.Constant(1);
        Operand[] independent = [.. group.Members.Select(_ => Multiply(scale, Emit(new(Operation.Normal))))];
        return [.. group.Factor.Select(row => row.Select((weight, column) => independent[column].Times(weight)).Aggregate(Add))];
    }

    private Operand Compute(Quantity node, MeasurementModel model)
    {
        Operand[] x = [.. node.Operands.Select(operand => _values[operand])];
        return node switch
        {
            _ when x.All(operand => operand.IsConstant) => Operand.Constant(node.Estimate),
            Arithmetic { Kind: Operator.Add } => Add(x[0], x[1]),
            Arithmetic { Kind: Operator.Subtract } => Add(x[0], x[1].Times(-1)),
            Arithmetic { Kind: Operator.Multiply } => Multiply(x[0], x[1]),
            Arithmetic => x[1].IsConstant ? x[0].Times(1 / x[1].Offset) : Emit(new(Operation.Divide, x[0], x[1])),
            Elementary { Kind: ElementaryFunction.Exp } => Emit(new(Operation.Exp, x[0])),
            Elementary { Kind: ElementaryFunction.Log } => Emit(new(Operation.Log, x[0])),
            Elementary { Kind: ElementaryFunction.Sqrt } => Emit(new(Operation.Sqrt, x[0])),
            Elementary => Emit(new(Operation.Positive, x[0])),
            _ =>
                Emit(new(Operation.Apply, x[0],
                    Fit: new(((Applied)node).Function, node.Operands[0].Estimate, model.UncertaintyOf(node.Operands[0])))),
        };
    }

    private Operand Add(Operand left, Operand right) =>
        left.IsConstant ? right.Plus(left.Offset)
        : right.IsConstant ? left.Plus(right.Offset)
        : Emit(new(Operation.Add, left, right)).Plus(left.Offset + right.Offset);

    private Operand Multiply(Operand left, Operand right) =>
        left.IsConstant ? right.Times(left.Offset)
        : right.IsConstant ? left.Times(right.Offset)
        : Emit(new(Operation.Multiply, left, right));

    private Operand Emit(Instruction instruction)
    {
        _instructions.Add(instruction with { Target = _instructions.Count + 1 });
        return new(_instructions.Count);
    }

    // So far each instruction has a register to itself. Reusing them keeps a block in the first-level cache.
    private Recipe ShareRegisters(Operand output)
    {
        int[] lastReader = new int[_instructions.Count + 1], shared = new int[_instructions.Count + 1];
        foreach (Instruction instruction in _instructions)
            lastReader[instruction.Left.Register] = lastReader[instruction.Right.Register] = instruction.Target;
        lastReader[0] = lastReader[output.Register] = int.MaxValue;

        Operand Shared(Operand operand) => operand with { Register = shared[operand.Register] };
        Stack<int> free = [];
        List<Instruction> rewritten = [];
        int registers = 1;
        foreach (Instruction instruction in _instructions)
        {
            foreach (int read in new[] { instruction.Left.Register, instruction.Right.Register }.Distinct()
                .Where(read => lastReader[read] == instruction.Target))
            {
                free.Push(shared[read]);
            }

            shared[instruction.Target] = free.Count > 0 ? free.Pop() : registers++;
            rewritten.Add(instruction with
            {
                Left = Shared(instruction.Left),
                Right = Shared(instruction.Right),
                Target = shared[instruction.Target],
            });
        }

        return new([.. rewritten], registers, Shared(output));
    }
}
