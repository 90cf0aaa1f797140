namespace ThermoBench.Metrology.Uncertainty;

/// <summary>An output quantity with the inputs that it depends on, linearised at their estimates: JCGM 100 §5.</summary>
internal sealed class MeasurementModel
{
    // Squares of anything larger would overflow.
    private const double Largest = 1e100;

    private readonly Dictionary<Input, double> _sensitivities;
    private readonly Term[] _terms;

    /// <param name="place">Where the user should look if the model has no solution: <c>job.toml, point 180 °C</c>.</param>
    public MeasurementModel(Quantity output, Place place, params IReadOnlyList<Correlation> correlations)
    {
        if (!double.IsFinite(output.Estimate))
            throw new BadInputException(place, "the measurement model has no solution at the estimates of its inputs.");

        Output = output;
        _sensitivities = Graph.Sensitivities(output);
        Inputs = [.. _sensitivities.Keys.OrderBy(input => input.Order)];
        if (Inputs.FirstOrDefault(input => !double.IsFinite(_sensitivities[input])) is { } singular)
            throw new BadInputException(place, $"the sensitivity to {singular.Symbol} is not finite at the estimates of the inputs.");

        Groups = InputGroup.Of(Inputs, correlations, place);
        _terms =
        [
            .. Groups.Select(group =>
                new Term(group.Symbols, group.Distribution, group.Contribution(_sensitivities), group.DegreesOfFreedom))
                .Where(term => term.Contribution != 0),
        ];
        StandardUncertainty = Term.Combined(_terms);
        if (Math.Abs(output.Estimate) + StandardUncertainty is not < Largest)
            throw new BadInputException(place, "the result or its uncertainty is too large to compute. Check the values and their units.");
    }

    public Quantity Output { get; }

    public IReadOnlyList<Input> Inputs { get; }

    public IReadOnlyList<InputGroup> Groups { get; }

    public double StandardUncertainty { get; }

    public IReadOnlyList<Term> Terms => _terms;

    /// <summary>Null if infinite.</summary>
    public double? DegreesOfFreedom => Term.EffectiveDegreesOfFreedom(_terms);

    /// <summary>Zero for an input that the output does not depend on.</summary>
    public double Sensitivity(Input input) => _sensitivities.GetValueOrDefault(input);

    /// <summary>The standard uncertainty of a quantity on the way to the output, such as the reference temperature.</summary>
    public double UncertaintyOf(Quantity part)
    {
        Dictionary<Input, double> slopes = Graph.Sensitivities(part);
        return Groups.Aggregate(0.0, (sum, group) => double.Hypot(sum, group.Contribution(slopes)));
    }
}
