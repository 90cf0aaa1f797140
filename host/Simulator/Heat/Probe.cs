namespace ThermoBench.Simulator.Heat;

/// <summary>A thermometer's sensing element: it lags behind the metal, and its stem leaks heat to the room.</summary>
internal sealed class Probe(BlockModel block, double lagSeconds)
{
    // The length over which the stem's error falls by e: about twice the diameter of a 6 mm probe.
    private const double StemMillimetres = 12;

    // Half of a short sensing element.
    private const double CentreMillimetres = 2.5;
    private const double InAirSeconds = 150;

    private double _stemLoss = StemLoss(block, 0);

    /// <summary>Of the tip above the bottom of the boring.</summary>
    public double HeightMillimetres
    {
        get;
        set => (field, _stemLoss) = (value, StemLoss(block, value));
    }

    /// <summary>Null while it lies on the bench.</summary>
    public int? Boring { get; set; }

    public double Celsius { get; private set; } = block.Traits.AmbientCelsius;

    /// <summary>Where the element ends up, in its present place.</summary>
    public double SettledCelsius(double setpointCelsius, double direction) =>
        Sensed(block.SettledCelsius(setpointCelsius, HeightMillimetres + CentreMillimetres, Boring ?? 0, direction, block.Loaded));

    /// <summary>Carries it through the air to another boring.</summary>
    public void MoveTo(int? boring)
    {
        if (boring != Boring)
            Celsius -= 0.05 * (Celsius - block.Traits.AmbientCelsius);
        Boring = boring;
    }

    public void StepOneSecond() => Celsius += Boring is int boring
        ? (Sensed(block.Celsius(HeightMillimetres + CentreMillimetres, boring)) - Celsius) / lagSeconds
        : (block.Traits.AmbientCelsius - Celsius) / InAirSeconds;

    private static double StemLoss(BlockModel block, double heightMillimetres) =>
        Math.Exp((heightMillimetres - block.Traits.DepthMillimetres) / StemMillimetres);

    private double Sensed(double metalCelsius) => metalCelsius - (_stemLoss * (metalCelsius - block.Traits.AmbientCelsius));
}
