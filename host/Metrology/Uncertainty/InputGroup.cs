namespace ThermoBench.Metrology.Uncertainty;

/// <summary>The correlation coefficient of two inputs. Pairs that are not named are independent.</summary>
internal sealed record Correlation(Input First, Input Second, double Coefficient);

/// <summary>
/// Inputs that correlations link, or one input alone. Groups are independent of each other. A linked group is jointly
/// normal (JCGM 101 §6.4.8), or jointly Student's t with the fewest degrees of freedom among its members.
/// </summary>
internal sealed class InputGroup
{
    private const double ZeroPivot = 1e-12;

    private InputGroup(IReadOnlyList<Input> members, double[][] factor)
    {
        Members = members;
        Factor = factor;
        DegreesOfFreedom = members.Min(member => member.DegreesOfFreedom);
    }

    public IReadOnlyList<Input> Members { get; }

    /// <summary>The rows of the lower triangle L, where L·Lᵀ is the members' correlation matrix.</summary>
    public double[][] Factor { get; }

    public double? DegreesOfFreedom { get; }

    public Distribution Distribution =>
        Members is [Input only] ? only.Distribution : DegreesOfFreedom is null ? Distribution.Normal : Distribution.StudentT;

    public string Symbols => string.Join(", ", Members.Select(member => member.Symbol));

    /// <summary>Groups those of the inputs that are uncertain.</summary>
    public static List<InputGroup> Of(IReadOnlyList<Input> inputs, IReadOnlyList<Correlation> correlations, Place place)
    {
        Input[] uncertain = [.. inputs.Where(input => input.StandardUncertainty > 0)];
        Dictionary<Input, Input> leader = uncertain.ToDictionary(input => input);
        Dictionary<(Input, Input), double> coefficients = [];
        foreach ((Input first, Input second, double r) in correlations)
        {
            string pair = $"the correlation of {first.Symbol} and {second.Symbol}";
            if (r is not (>= -1 and <= 1))
                throw new BadInputException(place, $"{pair} must lie between -1 and 1.");
            if (first == second)
                throw new BadInputException(place, $"{pair} names one input twice.");
            if (!coefficients.TryAdd((first, second), r) || !coefficients.TryAdd((second, first), r))
                throw new BadInputException(place, $"{pair} is given twice.");
            if (r != 0 && leader.TryGetValue(first, out Input? kept) && leader.TryGetValue(second, out Input? replaced))
            {
                foreach (Input input in uncertain.Where(input => leader[input] == replaced))
                    leader[input] = kept;
            }
        }

        return [.. uncertain.GroupBy(input => leader[input]).Select(members => Factorise([.. members], coefficients, place))];
    }

    /// <summary>The standard uncertainty that the group gives the output: JCGM 100 §5.2.2.</summary>
    public double Contribution(IReadOnlyDictionary<Input, double> sensitivities)
    {
        double total = 0;
        for (int column = 0; column < Members.Count; column++)
        {
            double sum = 0;
            for (int row = column; row < Members.Count; row++)
                sum += sensitivities.GetValueOrDefault(Members[row]) * Members[row].StandardUncertainty * Factor[row][column];
            total = double.Hypot(total, sum);
        }

        return total;
    }

    // Cholesky's method with zero pivots allowed, which libraries refuse: r = ±1 is a common case.
    private static InputGroup Factorise(Input[] members, Dictionary<(Input, Input), double> coefficients, Place place)
    {
        var group = new InputGroup(members, [.. members.Select((_, row) => new double[row + 1])]);
        double[][] l = group.Factor;
        for (int row = 0; row < members.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double rest = row == column ? 1 : coefficients.GetValueOrDefault((members[row], members[column]));
                for (int k = 0; k < column; k++)
                    rest -= l[row][k] * l[column][k];

                if (row == column ? rest < -ZeroPivot : l[column][column] == 0 && rest * rest > ZeroPivot)
                    throw new BadInputException(place, $"the correlations among {group.Symbols} contradict each other: their matrix is not positive semi-definite.");
                if (row == column)
                    l[row][column] = rest > ZeroPivot ? Math.Sqrt(rest) : 0;
                else if (l[column][column] > 0)
                    l[row][column] = rest / l[column][column];
            }
        }

        return group;
    }
}
