using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.Budgets;

/// <summary>A figure that holds over a range of temperature, and runs straight from one end of it to the other.</summary>
internal sealed record RangedFigure(double MinCelsius, double MaxCelsius, double AtMin, double AtMax)
{
    /// <summary>Zero within the range.</summary>
    public double DistanceKelvin(double celsius) => Math.Abs(celsius - Math.Clamp(celsius, MinCelsius, MaxCelsius));

    public double At(double celsius) => AtMin == AtMax
        ? AtMin
        : double.Lerp(AtMin, AtMax, Math.Clamp((celsius - MinCelsius) / (MaxCelsius - MinCelsius), 0, 1));
}

/// <summary>A term of the laboratory's own. Its estimate is zero.</summary>
/// <param name="Standard">Its standard uncertainty, in <paramref name="Unit"/>.</param>
/// <param name="Unit">K, µV or Ω.</param>
/// <param name="DegreesOfFreedom">Null if infinite.</param>
internal sealed record OwnTerm(
    string Name, Distribution Distribution, RangedFigure Standard, string Unit, double? DegreesOfFreedom, Place Place);

/// <summary>What a laboratory adds to the budget of any procedure: its own terms, and its CMC as a floor on U (ILAC P14).</summary>
/// <param name="Capabilities">The CMC for this procedure, as an expanded uncertainty in K. Null if the laboratory states none.</param>
internal sealed record LaboratoryBudget(IReadOnlyList<OwnTerm> Terms, IReadOnlyList<RangedFigure>? Capabilities)
{
    // A source settles a little off its setpoint, so a fitted curve reaches a little past the end of a range.
    private const double MarginKelvin = 2;

    public static LaboratoryBudget None { get; } = new([], null);

    /// <summary>False where the laboratory states a CMC and none of its ranges holds this temperature.</summary>
    public bool IsInScope(double celsius) => Capabilities?.Any(range => range.DistanceKelvin(celsius) == 0) ?? true;

    /// <summary>Zero where there is none. Where two ranges meet, the larger figure holds.</summary>
    public double FloorKelvin(double celsius)
    {
        double reach = IsInScope(celsius) ? 0 : MarginKelvin;
        return Capabilities?.Where(range => range.DistanceKelvin(celsius) <= reach).Max(range => (double?)range.At(celsius)) ?? 0;
    }

    /// <summary>Evaluates a deviation at one point, with the laboratory's terms and its floor.</summary>
    /// <param name="unit">Of the deviation.</param>
    public Evaluation Evaluate(
        Quantity deviation, Place place, double celsius, CoverageMethod method,
        MonteCarloOptions? monteCarlo, string unit = "K", double unitPerKelvin = 1)
    {
        var model = new MeasurementModel(WithTerms(deviation, celsius, unit, unitPerKelvin), place);
        return WithFloor(model.Evaluate(method, monteCarlo), celsius, unitPerKelvin);
    }

    public Quantity WithTerms(Quantity deviation, double celsius, string unit, double unitPerKelvin)
    {
        foreach ((int index, IGrouping<string, OwnTerm> ranges) in Terms.GroupBy(term => term.Name).Index())
        {
            double Sensitivity(OwnTerm term) => term.Unit == unit ? 1
                : term.Unit == "K" ? unitPerKelvin
                : throw new BadInputException(term.Place, $"the term '{term.Name}' is in {term.Unit}, and the result is in {unit}. Give the term in K.");
            if (ranges.Where(term => term.Standard.DistanceKelvin(celsius) == 0)
                .MaxBy(term => term.Standard.At(celsius) * Sensitivity(term)) is { } own)
            {
                deviation += Sensitivity(own) * new Input(
                    $"δ_lab{index + 1}", own.Name, 0, own.Unit, own.Distribution, own.Standard.At(celsius), own.DegreesOfFreedom);
            }
        }

        return deviation;
    }

    public Evaluation WithFloor(Evaluation evaluation, double celsius, double unitPerKelvin)
    {
        double floor = FloorKelvin(celsius) * Math.Abs(unitPerKelvin);
        return floor <= evaluation.ExpandedUncertainty ? evaluation : evaluation with
        {
            CapabilityFloor = floor,
            Notes = [Phrase.Of($"The budget gives less than the laboratory's calibration and measurement capability (CMC), so the CMC is stated in its place."), .. evaluation.Notes],
        };
    }
}
