namespace ThermoBench.Metrology.Uncertainty;

/// <summary>Walks over the nodes that a quantity depends on.</summary>
internal static class Graph
{
    /// <summary>Each node once, operands before their users. Not recursive: a long sum is a deep graph.</summary>
    public static List<Quantity> InOrder(Quantity output)
    {
        List<Quantity> order = [];
        HashSet<Quantity> seen = [output];
        Stack<(Quantity Node, int Next)> path = new([(output, 0)]);
        while (path.TryPop(out (Quantity Node, int Next) step))
        {
            if (step.Next == step.Node.Operands.Count)
            {
                order.Add(step.Node);
                continue;
            }

            path.Push((step.Node, step.Next + 1));
            if (seen.Add(step.Node.Operands[step.Next]))
                path.Push((step.Node.Operands[step.Next], 0));
        }

        return order;
    }

    /// <summary>∂output/∂input for every input, by differentiation in reverse mode.</summary>
    public static Dictionary<Input, double> Sensitivities(Quantity output)
    {
        List<Quantity> order = InOrder(output);
        Dictionary<Quantity, double> adjoint = new() { [output] = 1 };
        foreach (Quantity node in Enumerable.Reverse(order))
        {
            for (int i = 0; i < node.Operands.Count; i++)
                adjoint[node.Operands[i]] = adjoint.GetValueOrDefault(node.Operands[i]) + adjoint[node] * node.Partial(i);
        }

        return order.OfType<Input>().ToDictionary(input => input, input => adjoint[input]);
    }
}
