using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Procedures.Blocks;

/// <summary>One effect at one temperature.</summary>
/// <param name="HalfWidthKelvin">Of the rectangle that enters the budget.</param>
internal sealed record Spread(double Celsius, double HalfWidthKelvin)
{
    /// <summary>Highest − lowest; null if only the half-width is known.</summary>
    public double? SpreadKelvin { get; init; }

    public int? Measurements { get; init; }

    /// <summary>The middle of the spread, against the place of the reference; null if it is not known.</summary>
    public double? MiddleKelvin { get; init; }

    /// <summary>Each position against the first, in the order measured.</summary>
    public IReadOnlyList<Offset> Profile { get; init; } = [];

    public static Spread Of(BlockGuide guide, double celsius, double spreadKelvin, int measurements) =>
        new(celsius, guide.HalfWidthKelvin(spreadKelvin, measurements)) { SpreadKelvin = spreadKelvin, Measurements = measurements };
}

internal sealed record Offset(string Position, double Kelvin);

/// <summary>A characterisation that was made before this calibration.</summary>
/// <param name="Source">The certificate or report to cite.</param>
/// <param name="Model">This and the next two are empty if it does not say.</param>
internal sealed record EarlierCharacterisation(
    string Source,
    DateOnly? Date,
    double AmbientCelsius,
    string Model,
    string Serial,
    string Insert,
    IReadOnlyDictionary<Effect, IReadOnlyList<Spread>> Spreads,
    Place Place)
{
    /// <summary>From a virtual bench, so that whatever rests on it is simulated too.</summary>
    public bool Simulated { get; init; }

    /// <summary>The heights that its axial spread covers; null if it does not say.</summary>
    public (double From, double To)? ZoneMillimetres { get; init; }

    /// <summary>The borings that it compared; null if it does not say.</summary>
    public IReadOnlyList<string>? Borings { get; init; }

    /// <summary>The serial number of the thermometer whose heat conduction it gives; null if it does not say.</summary>
    public string? ReferenceSerial { get; init; }

    /// <summary>What its own certificate said was not measured as the guide asks.</summary>
    public IReadOnlyDictionary<Effect, IReadOnlyList<string>> Departures { get; init; } = new Dictionary<Effect, IReadOnlyList<string>>();

    public IReadOnlyDictionary<Effect, IReadOnlyList<string>> Cautions { get; init; } = new Dictionary<Effect, IReadOnlyList<string>>();

    /// <summary>Null if it lacks the effect, or has it for another zone, other borings or another thermometer.</summary>
    public IReadOnlyList<Spread>? For(Effect effect, BlockJob job)
    {
        DryBlock block = job.Block;
        bool CoversZone() =>
            ZoneMillimetres is not var (from, to) || (from == block.ZoneStartMillimetres && to >= from + block.ZoneMillimetres);
        bool CoversBorings() => Borings is null
            || (Borings[0].Equals(block.Borings[0], StringComparison.OrdinalIgnoreCase)
                && !block.Borings.Except(Borings, StringComparer.OrdinalIgnoreCase).Any());
        bool HasSameReference() =>
            ReferenceSerial is null || (ReferenceSerial.Length > 0 && ReferenceSerial == job.Reference.Thermometer.Identity.Serial);
        bool applies = effect == Effect.Axial ? CoversZone()
            : effect == Effect.Borings ? CoversBorings()
            : effect == Effect.Conduction ? HasSameReference()
            : effect != Effect.CustomerConduction;
        return applies ? Spreads.GetValueOrDefault(effect) : null;
    }

    public Phrase Citation(string serial)
    {
        string dated = Source + (Date is { } day ? $", {day:yyyy-MM-dd}" : "");
        return Serial.Length > 0 && Serial != serial
            ? Phrase.Of($"{dated}, for a block of the same type (serial no. {Serial})")
            : (Phrase)dated;
    }
}

/// <summary>One effect over the range.</summary>
/// <param name="Spreads">In rising order of temperature.</param>
/// <param name="Source">What the certificate cites for it; null if it was measured in this calibration.</param>
internal sealed record Characteristic(string Effect, bool InBudget, double AmbientCelsius, IReadOnlyList<Spread> Spreads, Phrase? Source)
{
    /// <summary>How far past the outermost measurement its value still holds.</summary>
    private const double MarginKelvin = 1;

    /// <summary>How its measurement departed from the guide.</summary>
    public IReadOnlyList<Phrase> Departures { get; init; } = [];

    /// <summary>Where its evidence is thin.</summary>
    public IReadOnlyList<Phrase> Cautions { get; init; } = [];

    /// <summary>
    /// DKD-R 5-4 §4.2, EURAMET cg-13 §4.2.2: linear between the measurements, and constant in a band about ambient
    /// that reaches the nearest of them. Null beyond the outermost: nothing is extrapolated.
    /// </summary>
    public double? At(double celsius, Func<Spread, double?> figure)
    {
        Spread nearest = Spreads.MinBy(spread => Math.Abs(spread.Celsius - AmbientCelsius))!;
        double mirror = (2 * AmbientCelsius) - nearest.Celsius;
        Spread[] knots = Knots(nearest with { Celsius = mirror });
        return celsius < knots[0].Celsius - MarginKelvin || celsius > knots[^1].Celsius + MarginKelvin
            ? null
            : Between(knots, celsius, figure);
    }

    /// <summary>The middle of the spread has a sign, so it has no flat band: a gradient passes through zero at ambient.</summary>
    public double? MiddleAt(double celsius) => Spreads.Any(spread => spread.MiddleKelvin is null)
        ? null
        : Between(Knots(new Spread(AmbientCelsius, 0) { MiddleKelvin = 0 }), celsius, spread => spread.MiddleKelvin);

    private static double? Between(Spread[] knots, double celsius, Func<Spread, double?> figure)
    {
        Spread below = knots.LastOrDefault(knot => knot.Celsius <= celsius) ?? knots[0],
            above = knots.FirstOrDefault(knot => knot.Celsius >= celsius) ?? knots[^1];
        return below.Celsius == above.Celsius
            ? figure(below)
            : figure(below) + ((figure(above) - figure(below)) * (celsius - below.Celsius) / (above.Celsius - below.Celsius));
    }

    private Spread[] Knots(Spread added) =>
        [.. Spreads.Append(added).DistinctBy(spread => spread.Celsius).OrderBy(spread => spread.Celsius)];
}
