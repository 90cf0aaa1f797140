namespace ThermoBench.Simulator.Heat;

/// <summary>The hidden truth of a dry block. Gradients, loading and hysteresis are in K for each 100 K above ambient.</summary>
internal sealed record BlockTraits
{
    public double AmbientCelsius { get; init; } = 23;

    public double HeatingKelvinPerMinute { get; init; } = 15;

    /// <summary>Of a heater-only block cooling with its fan on.</summary>
    public double CoolingSeconds { get; init; } = 900;

    /// <summary>Peltier elements take it below ambient, at half its heating rate.</summary>
    public bool CoolsActively { get; init; }

    /// <summary>1/ω of the closed control loop.</summary>
    public double ControllerSeconds { get; init; } = 40;

    /// <summary>Below 1 the controller overshoots.</summary>
    public double Damping { get; init; } = 0.8;

    public double InsertSeconds { get; init; } = 60;

    /// <summary>The part of each step that arrives late, as the insulation warms through.</summary>
    public double SoakFraction { get; init; }

    public double SoakSeconds { get; init; } = 400;

    /// <summary>The amplitude of the controller's hunting. Random wander of half as much comes on top.</summary>
    public double RippleKelvin { get; init; }

    public double RippleSeconds { get; init; } = 120;

    /// <summary>Indication − temperature: at ambient, and its terms in the first and second power.</summary>
    public (double Offset, double Slope, double Bow) Error { get; init; }

    /// <summary>Half the difference between falling and rising.</summary>
    public double Hysteresis { get; init; }

    /// <summary>40 mm above the bottom, the parts that grow with the height and with its square.</summary>
    public (double Linear, double Square) Axial { get; init; }

    /// <summary>Of each boring against the first. Further borings repeat the list.</summary>
    public IReadOnlyList<double> Radial { get; init; } = [0];

    public double Loading { get; init; }

    /// <summary>How much faster than in proportion the gradients grow, for each 100 K.</summary>
    public double Growth { get; init; }

    public double DepthMillimetres { get; init; } = 150;

    /// <summary>A block between a good metrology well and a cheap field block.</summary>
    public static BlockTraits Draw(int seed)
    {
        Random random = Draws.For(seed, 1);
        return new BlockTraits
        {
            HeatingKelvinPerMinute = random.Between(8, 25),
            CoolingSeconds = random.Between(600, 1200),
            ControllerSeconds = random.Between(20, 70),
            Damping = random.Between(0.45, 1.2),
            InsertSeconds = random.Between(30, 120),
            SoakFraction = random.Between(0, 0.004),
            SoakSeconds = random.Between(200, 700),
            RippleKelvin = random.Between(0.002, 0.012),
            RippleSeconds = random.Between(40, 240),
            Error = (random.Within(0.25), random.Within(0.25), random.Within(0.04)),
            Hysteresis = random.Between(0, 0.02),
            Axial = (random.Within(0.04), random.Between(-0.06, 0)),
            Radial = [0, .. Enumerable.Range(0, 7).Select(_ => random.Within(0.02))],
            Loading = random.Between(-0.03, 0),
            Growth = random.Between(0, 0.05),
        };
    }
}
