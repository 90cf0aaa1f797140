using ThermoBench.Metrology.Conformity;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Metrology.Plans;

/// <summary>What a bench needs for a provisional error and verdict at one point: the host's side of <see cref="Expectation"/>.</summary>
/// <param name="Signal">What a perfect probe gives at the setpoint, in the channel's unit, before any correction by the host.</param>
internal sealed record ExpectedProbe(string Channel, double Signal)
{
    /// <summary>Within which the bench shows a pass; null if it gives no verdict.</summary>
    public Limits? Acceptance { get; init; }

    /// <summary>The limits that nothing lies between.</summary>
    public static Limits Closed => new(1e-6, 0);

    public static long[] Millionths(IEnumerable<double> values) => [.. values.Select(value => (long)Math.Round(1e6 * value))];

    /// <summary>Adds all but the slopes, which a cycle has anyway. Firmware 0.2.0 passes over these fields.</summary>
    /// <param name="correctionKelvin">What the host will add to the temperature that the bench finds from the references' curves.</param>
    public static void Write(PlanWriter plan, LineWriter step, IReadOnlyList<ExpectedProbe> probes, double correctionKelvin)
    {
        step.Add(Expectation.Key, plan.Indices(probes.Select(probe => probe.Channel)))
            .Add("expected", Millionths(probes.Select(probe => probe.Signal)));
        if (Math.Round(correctionKelvin, 6) is not 0 and var correction)
            step.Add("correction", PlanWriter.Number(correction));
        ExpectedProbe[] judged = [.. probes.Where(probe => probe.Acceptance is not null)];
        if (judged is [])
            return;
        static double Side(double? kelvin, int sign) =>
            Math.Clamp(kelvin ?? sign * double.MaxValue, -Expectation.Open / 1e6, Expectation.Open / 1e6);
        step.Add("judged", plan.Indices(judged.Select(probe => probe.Channel)))
            .Add("lower", Millionths(judged.Select(probe => Side(probe.Acceptance!.Lower, -1))))
            .Add("upper", Millionths(judged.Select(probe => Side(probe.Acceptance!.Upper, 1))));
    }
}
