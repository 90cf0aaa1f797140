using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The measurement model at one point: INM guide, equations 11 to 17, with the inputs of tables 1, 2 and 4.</summary>
internal sealed class PointModel
{
    /// <summary>§16.1.1.</summary>
    private const double DetectorUncertaintyKelvin = 0.1;

    /// <summary>§17: 0.0006 with k = 2, for up to 1 m.</summary>
    private const double AbsorptionUncertainty = 0.0003;

    private readonly RadiationJob _job;
    private readonly RadiationReadings _readings;
    private readonly double _setpointCelsius;
    private readonly string _place;
    private readonly Quantity _emissivity, _surroundings, _setting, _detector;

    // Equation 15's own emissivity, surroundings and detector. Null for a contact thermometer.
    private readonly (Quantity Emissivity, Quantity Surroundings, Quantity Detector)? _byReference;

    // The half-width of what the gradient does to the radiance temperature; null where equation 28 covers it.
    private readonly double? _gradientKelvin;

    /// <param name="job">As it holds at this point.</param>
    public PointModel(RadiationJob job, RadiationReadings readings, double setpointCelsius)
    {
        (_job, _readings, _setpointCelsius, _place) = (job, readings, setpointCelsius, job.PlaceOf(setpointCelsius));
        (Pyrometer unit, Pyrometer? reference) = (job.Instrument.Pyrometer, job.Reference.Pyrometer);
        _gradientKelvin = GradientBeyondEquation28();
        ReferenceReading = job.Reference.Chain is { } chain
            ? ReferenceTerms(chain)
            : Rectangular("T_s", Phrase.Of($"Temperature of the ice point"), 0, "°C", job.Source.Uniformity.KelvinAt(0));
        _emissivity = SourceEmissivity(
            unit.Band, "", Phrase.Of($"Emissivity of the source, isothermal"), Phrase.Of($"Emissivity of the source, not isothermal"));
        _surroundings = Surroundings("T_b", Phrase.Of($"Reflected radiation"));
        if (reference is not null)
        {
            // A plate is not grey over unlike bands, so there its emissivity is two quantities.
            bool ownEmissivity = job.FollowsEquation48 || (job.Source.Kind == SourceKind.FlatPlate && !job.BandsAreAlike);
            _byReference = (
                ownEmissivity
                    ? SourceEmissivity(
                        reference.Band, ",P",
                        Phrase.Of($"Emissivity for the reference, isothermal"),
                        Phrase.Of($"Emissivity for the reference, not isothermal"))
                    : _emissivity,
                job.Reference.System == ReferenceSystem.CalibratedSource ? reference.ReflectedCelsius!.Value
                    : job.FollowsEquation48 ? Surroundings("T_b,P", Phrase.Of($"Reflected radiation for the reference")) : _surroundings,
                Detector(reference, "T_d,P", Phrase.Of($"Detector of the reference")));
            if (IsCorrected && unit.Band.Unshared(reference.Band, setpointCelsius) is > 0 and var unshared)
                _emissivity += BetweenBands(unshared);
        }

        _detector = Detector(unit, "T_d,IBC", Phrase.Of($"Detector of the instrument"));
        _setting = job.Instrument.EmissivityHalfWidth > 0
            ? Rectangular(
                "ε_RT,IBC", Phrase.Of($"Emissivity setting of the instrument"), unit.Emissivity, "", job.Instrument.EmissivityHalfWidth)
            : unit.Emissivity;
    }

    /// <summary>T_s by equation 14, or T_m,P by equation 16.</summary>
    public Quantity ReferenceReading { get; }

    private bool IsCorrected => _job.Formulas == Formulas.Corrected;

    /// <summary>T_s: equation 14 or 15.</summary>
    public Quantity Source(SignalMethod method) => _byReference is var (emissivity, surroundings, detector)
        ? new MeasurementEquation(_job.Reference.Pyrometer!.Band.Curve(method), emissivity, _job.Reference.Pyrometer.Emissivity,
            surroundings, detector).SourceCelsius(ReferenceReading, _place)
        : ReferenceReading;

    /// <summary>T_REF, what the instrument should indicate: equations 12 and 13.</summary>
    public Quantity Expected(SignalMethod method) => Seen(_job.Instrument.Pyrometer, method, _setting, _detector);

    /// <summary>The same for the check standard.</summary>
    public double ExpectedOf(Pyrometer check) =>
        Seen(check, _job.Signal, check.Emissivity, Detector(check, "T_d", Phrase.Of($"Detector of the check standard"))).Estimate;

    /// <summary>T_IBC: equation 17, with the terms of table 4.</summary>
    public Quantity Indication(SizeOfSourceFit? fit, AmbientEffect ambient)
    {
        (RadiationInstrument instrument, Pyrometer unit) = (_job.Instrument, _job.Instrument.Pyrometer);
        IReadOnlyList<double> series = _readings.Indications(_setpointCelsius);
        var mean = Input.Mean("T_IBC", Phrase.Of($"Mean indication of the instrument"), series, "°C");
        double step = _readings.ResolutionKelvin;
        Phrase resolution = step > instrument.ResolutionKelvin
            ? Phrase.Of($"Resolution of the instrument, as the readings show it")
            : Phrase.Of($"Resolution of the instrument");
        Quantity indication = mean + Rectangular("δT_IBC,res", resolution, 0, "K", step / 2);
        if (IsCorrected && series.Drifts(step))
            indication += Rectangular("δT_IBC,der", Phrase.Of($"Change of the indication during the readings"), 0, "K", series.Span() / 2);

        // Equations 52 and 55 take a share of the whole signal. What is lost is in truth replaced by the room's radiation
        // (equation 10), and that makes the larger change with a cold source.
        double detector = _readings.DetectorCelsius(unit, _setpointCelsius) ?? _job.RoomCelsius;
        double ofSignal = unit.Band.KelvinPerRelativeSignal(mean.Estimate, _job.Formulas);
        double ofContrast = IsCorrected ? unit.KelvinPerRelativeContrast(mean.Estimate, detector, _job.RoomCelsius) : 0;
        if (_job.SizeOfSource.At(_setpointCelsius, _job.Source.DiameterMillimetres, fit) is var (sigma, uncertainty))
        {
            // The result is stated for this source's diameter, so only the doubt about σ moves it.
            Quantity share = Normal("σ_SSE", Phrase.Of($"Size of source"), sigma, "", uncertainty) / sigma - 1;
            indication += share * Math.Max(ofSignal / Math.Sqrt(2), ofContrast);
        }

        indication +=
            Normal("δT_IBC,amb", Phrase.Of($"Ambient temperature"), 0, "K", ambient.UncertaintyKelvin(_job, mean.Estimate, detector));

        // The guide gives no figure for absorption beyond 1 m; there it is taken to grow with the path.
        SignalCurve curve = unit.Band.Curve(_job.Signal);
        double path = Math.Max(1, instrument.Sighting.DistanceMillimetres / Sighting.FurthestMillimetres);
        double perShare = IsCorrected ? Math.Max(ofSignal, ofContrast) : curve.Signal(mean.Estimate) / curve.Slope(mean.Estimate);
        return indication + (Normal("S_aa", Phrase.Of($"Atmospheric absorption"), 1, "", path * AbsorptionUncertainty) - 1) * perShare;
    }

    private Quantity Seen(Pyrometer pyrometer, SignalMethod method, Quantity setting, Quantity detector) =>
        new MeasurementEquation(pyrometer.Band.Curve(method), _emissivity, setting, _surroundings, detector).IndicatedCelsius(
            Source(method), pyrometer.Name, _place);

    private Quantity ReferenceTerms(Chain chain)
    {
        (RadiationReference reference, RadiationSource source) = (_job.Reference, _job.Source);
        IReadOnlyList<double> series = _readings.Reference(_setpointCelsius);
        string t = reference.System == ReferenceSystem.Contact ? "T_s" : "T_m,P";
        Input mean = Input.Mean(t, Phrase.Of($"Mean reading of the reference"), series, "°C");
        List<Quantity> terms =
        [
            mean,
            Normal($"δ{t},cert", Phrase.Of($"Calibration of the reference"), 0, "K",
                chain.Thermometer.StandardUncertaintyKelvin(mean.Estimate)),
        ];
        foreach (Input term in chain.Corrections(mean.Estimate))
        {
            string subscript = term.Symbol.Split('_')[^1] switch { "D" => "der", "rcal" => "ind", var other => other };
            terms.Add(new Input($"δ{t},{subscript}", term.Description, 0, "K", term.Distribution,
                term.StandardUncertainty, _job.TypeBDegreesOfFreedom));
        }

        if (reference.System == ReferenceSystem.CalibratedSource && chain.Thermometer.Resolution is null)
            terms.Add(Rectangular($"δ{t},disp", Phrase.Of($"Resolution of the source's display"), 0, "K", source.ResolutionKelvin / 2));
        if (reference.Interpolation is { } interpolation)
            terms.Add(InterpolationTerm($"δ{t},int", interpolation, mean.Estimate));
        if (reference.System == ReferenceSystem.Contact)
        {
            terms.Add(Rectangular($"δ{t},rad", Phrase.Of($"Heat exchange"), 0, "K",
                Math.Sqrt(3) * source.HeatExchangeKelvin(_setpointCelsius, _job.SurroundingsCelsius, _job.Formulas)));
        }

        terms.Add(Rectangular($"δ{t},unf", Phrase.Of($"Uniformity of the source"), 0, "K", source.Uniformity.KelvinAt(_setpointCelsius)));
        if (_gradientKelvin is { } gradient)
            terms.Add(Rectangular($"δ{t},grad", Phrase.Of($"Gradient along the cavity"), 0, "K", gradient));

        // The source is no more stable than the reference has shown it to be.
        double? stated = source.Stability?.KelvinAt(_setpointCelsius);
        if (IsCorrected && series.Span() / 2 is var shown && shown > (stated ?? 0))
            terms.Add(Rectangular($"δ{t},est", Phrase.Of($"Stability of the source, as the readings show it"), 0, "K", shown));
        else if (stated is { } stability)
            terms.Add(Rectangular($"δ{t},est", Phrase.Of($"Stability of the source"), 0, "K", stability));
        return Quantity.Sum(terms);
    }

    private Input InterpolationTerm(string symbol, Interpolation interpolation, double celsius)
    {
        double shown = IsCorrected || interpolation.MisfitKelvin is not null ? interpolation.ShownKelvin(celsius) : 0;
        double? freedom = shown > interpolation.UncertaintyKelvin ? null : interpolation.DegreesOfFreedom;
        double uncertainty = Math.Max(shown, interpolation.UncertaintyKelvin);
        return Input.Normal(symbol, Phrase.Of($"Interpolation"), 0, "K", uncertainty, freedom ?? _job.TypeBDegreesOfFreedom);
    }

    // Equation 28 passes the gradient through the emissivity, whose effect vanishes as the source nears the surroundings.
    // The gradient's does not. A radiometric reference sees it as the instrument does.
    private double? GradientBeyondEquation28()
    {
        if (!IsCorrected || _job.Reference.System != ReferenceSystem.Contact
            || _job.Source is not { Cavity: { } cavity, Gradient: { } gradient })
        {
            return null;
        }

        SignalCurve curve = _job.Instrument.Pyrometer.Band.Curve(SignalMethod.Planck);
        double contrast = Math.Abs(1 - curve.Signal(_job.SurroundingsCelsius) / curve.Signal(_setpointCelsius));
        return cavity.GradientShare > (1 - cavity.WallEmissivity) * contrast
            ? cavity.GradientShare * gradient.KelvinAt(_setpointCelsius)
            : null;
    }

    // Each thermometer has a share of its signal from wavelengths that the other lacks. The mean emissivities there are
    // two independent quantities, each within the half-width.
    private Input BetweenBands(double unshared)
    {
        double halfWidth = _job.Source.SpectralHalfWidth(_job.Formulas);
        Phrase description = _job.Source.SpectralVariation is null
            ? Phrase.Of($"Emissivity between the bands (a variation of ±{halfWidth:0.#####} assumed)")
            : Phrase.Of($"Emissivity between the bands");
        return Input.Triangular("δε_λ", description, 0, "", 2 * unshared * halfWidth, _job.TypeBDegreesOfFreedom);
    }

    private Quantity SourceEmissivity(Band band, string suffix, Phrase isothermal, Phrase nonIsothermal)
    {
        Quantity emissivity =
            Normal($"ε_bb{suffix}", isothermal, _job.Source.Emissivity, "", _job.Source.EmissivityUncertainty(_job.Formulas));
        return _gradientKelvin is null && _job.Source.NonIsothermalUncertaintyAt(_setpointCelsius, band, _job.Formulas) is { } uncertainty
            ? emissivity + Normal($"ε_bb,T{suffix}", nonIsothermal, 0, "", uncertainty)
            : emissivity;
    }

    private Input Surroundings(string symbol, Phrase description) =>
        Rectangular(symbol, description, _job.SurroundingsCelsius, "°C", _job.SurroundingsHalfWidthKelvin);

    // A setting is exact. A detector that is not read is somewhere within the room's variation: §9 and §16.1.1.
    private Quantity Detector(Pyrometer pyrometer, string symbol, Phrase description) =>
        pyrometer.ReflectedCelsius is { } set ? set
        : _readings.DetectorCelsius(pyrometer, _setpointCelsius) is { } read
            ? Normal(symbol, description, read, "°C", DetectorUncertaintyKelvin)
        : Rectangular(symbol, description, _job.RoomCelsius, "°C", _job.RoomHalfWidthKelvin);

    private Input Normal(string symbol, Phrase description, double estimate, string unit, double standardUncertainty) =>
        Input.Normal(symbol, description, estimate, unit, standardUncertainty, _job.TypeBDegreesOfFreedom);

    private Input Rectangular(string symbol, Phrase description, double estimate, string unit, double halfWidth) =>
        Input.Rectangular(symbol, description, estimate, unit, halfWidth, _job.TypeBDegreesOfFreedom);
}
