using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Radiation;

/// <summary>What a job says of the size-of-source effect: it is measured, stated or omitted.</summary>
internal sealed record SizeOfSourceTest(Place Place, double AtCelsius)
{
    public const string Name = "size-of-source";

    /// <summary>The readings of the indirect method in which a black disc hides the instrument's spot.</summary>
    public const string Blocked = "size-of-source-blocked";

    /// <summary>Equation 49 has two constants, and the largest aperture only sets the scale. One more leaves a residual.</summary>
    public const int FewestApertures = 4;

    /// <summary>Nearer to the room than this, a source gives no contrast against an aperture or a detector.</summary>
    public const double LeastContrastKelvin = 10;

    /// <summary>Rising, with the open source last; empty if it is not measured.</summary>
    public IReadOnlyList<double> AperturesMillimetres { get; init; } = [];

    /// <summary>The black disc of the indirect method, §5.4; null for the direct method.</summary>
    public double? ObscurationMillimetres { get; init; }

    /// <summary>u(σ_SSE) from an earlier study.</summary>
    public double? StatedUncertainty { get; init; }

    public string? Omitted { get; init; }

    /// <summary>α, of the material around the aperture.</summary>
    public double ExpansionPerKelvin { get; init; }

    public void Check(RadiationJob job, Departures departures)
    {
        if (Omitted is not null)
            departures.Add(Phrase.Of($"The size-of-source effect (INM guide §13 and §17) was not determined and is not in the budget: {Omitted}"));
        if (AperturesMillimetres is [])
            return;
        RequireUsable(job, AtCelsius, Place);
        if (job.Instrument.Sighting.SpotMillimetres() is var spot && AperturesMillimetres[0] < spot - 0.005)
            departures.Fail("spot", Place, Phrase.Of($"the smallest aperture, {AperturesMillimetres[0]:0.##} mm, cuts into the instrument's spot of {spot:0.#} mm (INM guide §17)."));
        if (ObscurationMillimetres < spot - 0.005)
            departures.Fail("spot", Place, Phrase.Of($"the black disc, {ObscurationMillimetres.Value:0.##} mm, does not hide the instrument's spot of {spot:0.#} mm (INM guide §5.4)."));
        if (job.SetpointsCelsius.Any(celsius => celsius > AtCelsius))
            departures.Add(Phrase.Of($"The size-of-source effect was measured at {AtCelsius:0.###} °C, and INM guide §13 asks for the highest point."));
    }

    public static void RequireUsable(RadiationJob job, double celsius, Place place)
    {
        if (!job.PointsCelsius.Contains(celsius))
            throw new BadInputException(place, $"{celsius:0.###} °C is not among the job's points.");
        if (job.IsIce(celsius) && job.SetpointsCelsius is not [])
            throw new BadInputException(place, "this test is made at the source, not at the ice point. Name another point as 'at'.");
        if (Math.Abs(celsius - job.RoomCelsius) < LeastContrastKelvin)
            throw new BadInputException(place, $"this test needs a source at least {LeastContrastKelvin} K from the room's temperature, and {celsius:0.###} °C is not. Name another point as 'at'.");
    }

    /// <summary>The indications of a thermometer that takes up to a quarter of its signal from around its spot.</summary>
    public (double Low, double High) Believable(RadiationJob job, bool blocked = false)
    {
        SignalCurve curve = job.Instrument.Pyrometer.Band.Curve(job.Signal);
        double open = job.Predict(job.Instrument.Pyrometer, AtCelsius);
        (double inSpot, double around) = blocked ? (job.RoomCelsius, open) : (open, job.RoomCelsius);
        double mixed = curve.Celsius(0.75 * curve.Signal(inSpot) + 0.25 * curve.Signal(around)).Estimate;
        return (Math.Min(inSpot, mixed), Math.Max(inSpot, mixed));
    }

    /// <summary>σ_SSE at the source's diameter and its uncertainty, equations 50 and 51; null if the effect is omitted.</summary>
    public (double Sigma, double Uncertainty)? At(double celsius, double sourceMillimetres, SizeOfSourceFit? fit)
    {
        if (fit is null)
            return StatedUncertainty is { } stated ? (1, stated) : null;

        // The guide's figures: 1 % in d₀, 25 % in α and 1 K in the aperture's temperature, here taken as the source's.
        double warming = celsius - 20, alpha = ExpansionPerKelvin;
        double relative = new[] { (1 + alpha * warming) * 0.01, warming * 0.25 * alpha, alpha * 1 }.Aggregate(double.Hypot);
        double measured = Math.Clamp(sourceMillimetres, AperturesMillimetres[0], AperturesMillimetres[^1]);
        double slope = Math.Max(Math.Abs(fit.SlopePerMillimetre(measured)), fit.UnresolvedPerMillimetre);
        return (fit.Sigma(measured), slope * relative * sourceMillimetres);
    }
}

/// <param name="Sigma">σ_SSE(d, d_max), equation 10.</param>
/// <param name="BlockedCelsius">The indication with the spot hidden; null in the direct method.</param>
internal sealed record Aperture(double DiameterMillimetres, double IndicationCelsius, double Sigma, double? BlockedCelsius = null);

/// <summary>The size-of-source effect, fitted to σ = a·(dⁿ − d_maxⁿ) + 1 with d in mm: INM guide, equation 49.</summary>
internal sealed record SizeOfSourceFit(double AtCelsius, IReadOnlyList<Aperture> Apertures, double A, double N)
{
    // Readings with no trend leave n free. These bounds keep a and the slope finite.
    private const double LeastN = -8, MostN = 2, NearestZero = 1e-3;

    /// <summary>The slope at the open source that the display could not have shown.</summary>
    public double UnresolvedPerMillimetre { get; init; }

    public double LargestResidual => Apertures.Max(aperture => Math.Abs(aperture.Sigma - Sigma(aperture.DiameterMillimetres)));

    /// <summary>Null if the job does not measure it.</summary>
    public static SizeOfSourceFit? Of(RadiationJob job, RadiationReadings readings)
    {
        SizeOfSourceTest test = job.SizeOfSource;
        if (test.ObscurationMillimetres is null)
            readings.RequireNone(SizeOfSourceTest.Blocked, "Write method = \"indirect\" under [size_of_source].");
        if (test.AperturesMillimetres is [])
        {
            readings.RequireNone(SizeOfSourceTest.Name, "List their 'apertures' under [size_of_source].");
            return null;
        }

        SignalCurve curve = job.Instrument.Pyrometer.Band.Curve(job.Signal);
        IReadOnlyList<double> indications =
            readings.ByPosition(SizeOfSourceTest.Name, test.AtCelsius, test.AperturesMillimetres, "mm", test.Believable(job));
        double room = curve.Signal(job.RoomCelsius), open = curve.Signal(indications[^1]) - room;
        if (Math.Abs(indications[^1] - job.RoomCelsius) < 1)
            throw new BadInputException(test.Place, "at the open source the instrument indicates the room's temperature, so equation 10 has no solution.");
        Aperture[] apertures = [.. test.AperturesMillimetres.Zip(
            indications, (diameter, celsius) => new Aperture(diameter, celsius, (curve.Signal(celsius) - room) / open))];
        if (test.ObscurationMillimetres is not null)
            apertures = Indirect(job, readings, apertures);
        double resolved = readings.ResolutionKelvin * curve.Slope(apertures[^1].BlockedCelsius ?? indications[^1]) / Math.Abs(open);
        double unresolved = resolved / Math.Sqrt(6) / (apertures[^1].DiameterMillimetres - apertures[^2].DiameterMillimetres);

        // Least squares: a is linear for a given n, and n is found on ever finer grids.
        SizeOfSourceFit With(double n)
        {
            double Basis(Aperture aperture) => Math.Pow(aperture.DiameterMillimetres, n) - Math.Pow(apertures[^1].DiameterMillimetres, n);
            return new(test.AtCelsius, apertures,
                apertures.Sum(one => Basis(one) * (one.Sigma - 1)) / apertures.Sum(one => Basis(one) * Basis(one)), n);
        }

        SizeOfSourceFit best = With(-1);
        for (double step = 0.1; step > 1e-7; step /= 50)
        {
            best = Enumerable.Range(-100, 201).Select(i => best.N + i * step)
                .Where(n => n is >= LeastN and <= MostN && Math.Abs(n) >= NearestZero).Select(With).Prepend(best)
                .MinBy(fit => apertures.Sum(one => Math.Pow(one.Sigma - fit.Sigma(one.DiameterMillimetres), 2)))!;
        }

        return best with { UnresolvedPerMillimetre = unresolved };
    }

    public double Sigma(double millimetres) => A * (Math.Pow(millimetres, N) - Math.Pow(Apertures[^1].DiameterMillimetres, N)) + 1;

    public double SlopePerMillimetre(double millimetres) => A * N * Math.Pow(millimetres, N - 1);

    // §5.4. The share b of the signal that is left when the spot is hidden came from around it. The spot's own signal is the
    // same at every aperture, so equation 10 becomes σ = (1 − b(d_max))/(1 − b(d)).
    private static Aperture[] Indirect(RadiationJob job, RadiationReadings readings, Aperture[] open)
    {
        SizeOfSourceTest test = job.SizeOfSource;
        SignalCurve curve = job.Instrument.Pyrometer.Band.Curve(job.Signal);
        IReadOnlyList<double> blocked = readings.ByPosition(
            SizeOfSourceTest.Blocked, test.AtCelsius, test.AperturesMillimetres, "mm", test.Believable(job, blocked: true));
        double Contrast(double celsius) => curve.Signal(celsius) - curve.Signal(job.RoomCelsius);
        double[] fromSpot = [.. open.Zip(blocked, (aperture, celsius) => 1 - Contrast(celsius) / Contrast(aperture.IndicationCelsius))];
        return fromSpot.All(share => share is > 0.1 and < 2)
            ? [.. open.Select((aperture, i) => aperture with { Sigma = fromSpot[^1] / fromSpot[i], BlockedCelsius = blocked[i] })]
            : throw new BadInputException(test.Place, "the black disc did not hide the source from the instrument. Check the rows of the test, and the aim.");
    }
}
