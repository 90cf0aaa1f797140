using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Readings;

internal static class PlanSteps
{
    /// <summary>In order. A plan cannot offer this itself, since the device has no generics.</summary>
    public static IEnumerable<Line> Steps(this Plan plan) => Enumerable.Range(0, plan.StepCount).Select(plan.Step);
}
