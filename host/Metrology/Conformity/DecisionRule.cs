namespace ThermoBench.Metrology.Conformity;

internal enum RuleKind { Simple, GuardBand, FourWay }

/// <summary>From the best to the worst.</summary>
internal enum Verdict { Pass, ConditionalPass, ConditionalFail, Fail }

/// <summary>Limits of a deviation, in K. A one-sided specification lacks one.</summary>
internal sealed record Limits(double? Lower, double? Upper)
{
    // A deviation that is on a limit must not cross it by the rounding of a subtraction.
    private const double SlackKelvin = 1e-9;

    public bool Contains(double kelvin) => !(kelvin < Lower - SlackKelvin || kelvin > Upper + SlackKelvin);

    /// <summary>Null if nothing is left between them.</summary>
    public Limits? Narrowed(double kelvin) => Lower + kelvin > Upper - kelvin + SlackKelvin ? null : new(Lower + kelvin, Upper - kelvin);
}

/// <summary>One of the decision rules of ILAC G8:09/2019.</summary>
/// <param name="GuardFactor">r in the guard band w = r·U. It is zero for simple acceptance.</param>
internal sealed record DecisionRule(RuleKind Kind, double GuardFactor)
{
    /// <summary>Null if the guard bands overlap.</summary>
    public Limits? Acceptance(Limits tolerance, double expandedKelvin) => tolerance.Narrowed(GuardFactor * expandedKelvin);

    public Verdict Decide(double deviationKelvin, Limits tolerance, double expandedKelvin) =>
        Acceptance(tolerance, expandedKelvin)?.Contains(deviationKelvin) == true ? Verdict.Pass
        : Kind != RuleKind.FourWay ? Verdict.Fail
        : tolerance.Contains(deviationKelvin) ? Verdict.ConditionalPass
        : tolerance.Narrowed(-GuardFactor * expandedKelvin)!.Contains(deviationKelvin) ? Verdict.ConditionalFail
        : Verdict.Fail;
}
