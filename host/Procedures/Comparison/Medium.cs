using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Blocks;

namespace ThermoBench.Procedures.Comparison;

internal enum MediumKind { Furnace, Bath, Block }

/// <summary>The isothermal medium, with the figures that its characterisation assigns to it: TH-003 §5.3, item 1.</summary>
internal sealed record Medium(MediumKind Kind, Identity Identity, double MinCelsius, double MaxCelsius, bool HasPort, Place Place)
{
    // A change of exactly the limit must not pass it by the rounding of a subtraction.
    private const double RoundingKelvin = 1e-6;

    /// <summary>In K against °C. Beside a characterisation, the larger counts.</summary>
    public PointTable? Stability { get; init; }

    public PointTable? Uniformity { get; init; }

    /// <summary>From the block procedure.</summary>
    public EarlierCharacterisation? Characterisation { get; init; }

    public string Name => $"the {Kind.ToString().ToLowerInvariant()}";

    public PlanSource InPlan => new(Name, MinCelsius, MaxCelsius, Manual: !HasPort);

    public void RequireServes(IEnumerable<double> temperatures)
    {
        foreach (double celsius in temperatures.Where(celsius => celsius < MinCelsius || celsius > MaxCelsius))
        {
            throw new BadInputException(
                Place, $"{celsius:0.###} °C is outside the range of {Name}, {MinCelsius:0.###} °C to {MaxCelsius:0.###} °C.");
        }

        if (Characterisation?.Model is { Length: > 0 } characterised
            && !characterised.Equals(Identity.Model, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                Place, $"the characterisation is of the model '{characterised}', and the 'model' of {Name} is '{Identity.Model}'.");
        }
    }

    /// <summary>How far the first reference may move during a cycle. Alone, it may be a display whose last digit flickers.</summary>
    public double StabilityLimitKelvin(IReadOnlyList<Chain> references, double celsius)
    {
        if (references is not [Chain only] || (only.Readout ?? Readout.None).Step(only.Thermometer, celsius) is not { } step)
            return StabilityKelvin(celsius);
        return StabilityKelvin(celsius) + step.Kelvin(only.Thermometer, celsius, only.Place) + RoundingKelvin;
    }

    /// <summary>e_b.</summary>
    public double StabilityKelvin(double celsius) => Larger("stability", Stability, celsius, Effect.Stability);

    /// <summary>u_b.</summary>
    public double UniformityKelvin(double celsius) =>
        Larger("uniformity", Uniformity, celsius, Effect.Axial, Effect.Borings, Effect.Loading);

    // §4 defines both figures as the whole interval of variation, so a block's spreads are not halved.
    private double Larger(string what, PointTable? stated, double celsius, params Effect[] effects)
    {
        BadInputException Unknown(string figure) => new(Place, $"the {figure} of {Name} is not known at {celsius:0.###} °C. It is never extrapolated.");
        double squares = 0;
        foreach (Effect effect in effects)
        {
            if (Characterisation?.Spreads.GetValueOrDefault(effect) is { } spreads)
            {
                squares += Math.Pow(new Characteristic(effect.Name, true, Characterisation.AmbientCelsius, spreads, null).At(
                    celsius, spread => spread.SpreadKelvin ?? spread.HalfWidthKelvin) ?? throw Unknown($"'{effect.Name}' spread"), 2);
            }
            else if (stated is null && effect != Effect.Loading)
            {
                throw new BadInputException(Place, $"give the '{what}' of {Name}, or a 'characterisation' that has '{effect.Name}'.");
            }
        }

        return Math.Max(Math.Sqrt(squares), stated is null ? 0 : stated.At(celsius) ?? throw Unknown(what));
    }
}
