using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Budgets;

/// <summary>One line of an uncertainty budget, as EA-4/02 lays it out.</summary>
/// <param name="Symbol">The guide's symbol. What follows an underscore is a subscript: <c>δt_B</c>.</param>
/// <param name="Unit">Of the estimate. The standard uncertainty of a temperature in °C is in K.</param>
/// <param name="Distribution"><c>normal</c>, <c>t</c>, <c>rectangular</c>, <c>triangular</c>, <c>u-shaped</c> or <c>constant</c>.</param>
/// <param name="DegreesOfFreedom">Null if infinite.</param>
internal sealed record BudgetRow(
    string Symbol,
    Phrase Quantity,
    double Estimate,
    string Unit,
    string Distribution,
    double StandardUncertainty,
    double Sensitivity,
    double? DegreesOfFreedom)
{
    /// <summary>With its sign, in the unit of the result.</summary>
    public double Contribution => Sensitivity * StandardUncertainty;
}
