using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>A thermometer with what reads it: the way from a raw value to a temperature, and what that way costs.</summary>
/// <param name="Channel">Its name in plans and readings.</param>
/// <param name="Readout">Null if the job names none, which suits only readings that are already temperatures.</param>
/// <param name="Input">The bench's input that it is wired to; empty if the job names none.</param>
internal sealed record Chain(string Channel, Thermometer Thermometer, Readout? Readout, string Input, Place Place)
{
    /// <summary>Where a thermocouple's reference junction is kept.</summary>
    public double JunctionCelsius { get; init; }

    /// <summary>Null if the job describes the junction elsewhere.</summary>
    public double? JunctionHalfWidthKelvin { get; init; }

    /// <summary>Filled by <see cref="MissingTerms.Completed"/>.</summary>
    public IReadOnlyList<MissingTerm> Missing { get; init; } = [];

    /// <summary>The sensor's own signal: a reading with the readout's corrections, less the leads.</summary>
    public double Corrected(Sample sample, Place place) =>
        (Readout?.Correct(sample.Value, sample.Signal, place) ?? sample.Value)
        - (sample.Signal == Signal.Ohms ? Thermometer.Leads?.TakenOffOhms ?? 0 : 0);

    public double Celsius(Sample sample, Place place) =>
        Thermometer.Celsius(Corrected(sample, place), sample.Signal, place, JunctionCelsius);

    /// <summary>Its temperatures in a window, of which there must be at least one.</summary>
    public IReadOnlyList<double> Temperatures(Window window) =>
        [.. window.Required(Channel).Select(sample => Celsius(sample, window.Place))];

    /// <summary>The terms that follow the thermometer's own calibration in a budget, each with the estimate zero.</summary>
    public IEnumerable<Input> Corrections(double celsius)
    {
        foreach (Term term in (Readout ?? Readout.None).Terms(Thermometer, celsius))
        {
            var shape = term.Distribution == "normal" ? Distribution.Normal : Distribution.Rectangular;
            yield return new Input(term.Symbol, term.Description, 0, "K", shape, term.StandardUncertaintyKelvin);
        }

        yield return Uncertainty.Input.Rectangular(
            "δt_D", Phrase.Of($"Drift of the thermometer"), 0, "K", Thermometer.DriftHalfWidthKelvin(celsius));
        if (JunctionHalfWidthKelvin > 0)
        {
            double ratio = Math.Abs(Thermometer.Curve.Slope(JunctionCelsius) / Thermometer.Curve.Slope(celsius));
            yield return Uncertainty.Input.Rectangular(
                "δt_J", Phrase.Of($"Reference junction"), 0, "K", JunctionHalfWidthKelvin.Value * ratio);
        }
    }

    /// <summary>Ohms or volts with no readout would leave its uncertainty out of the budget unnoticed.</summary>
    public void RequireReadoutFor(IEnumerable<Signal> signals)
    {
        if (Readout is null && signals.Any(signal => signal != Signal.Celsius))
            throw new BadInputException(Place.Within("readout"), $"name the 'readout' that measures the {Channel}, so that its uncertainty enters the budget.");
    }

    /// <summary>A channel's calibration holds on its own bench alone.</summary>
    /// <param name="bench">Null for readings from a file, which do not say whose they are.</param>
    public void RequireBench(string? bench)
    {
        if (Readout?.Bench is { } own && bench is not null && !own.Equals(bench, StringComparison.OrdinalIgnoreCase))
            throw new BadInputException(Readout.Place, $"the readout of the {Channel} is the calibration of an input of bench '{own}', and does not hold on bench '{bench}'. Name that bench's own readout file.");
    }

    public void NoteUncalibratedReadout(Departures departures)
    {
        bool display = Thermometer.Curve.Signal == Signal.Celsius;
        if (Readout is null && !display)
            departures.Add(Phrase.Of($"No readout is named for the {Phrase.Name(Channel)}, which has no display of its own. The readout's error is not in the budget."));
        if (Readout is not { Certificate: null })
            return;
        bool limited = Readout.Offset?.Value > 0 || Readout.Gain?.Value > 0 || Readout.NonLinearity?.Value > 0;

        // A display is calibrated with its sensor, so a readout that only states its step needs no certificate.
        if (display && !limited)
            return;
        departures.Add(!limited
            ? Phrase.Of($"The readout of the {Phrase.Name(Channel)} has no calibration certificate and no stated limits. Its error is not in the budget.")
            : Phrase.Of($"The readout of the {Phrase.Name(Channel)} has no calibration certificate. Its specified limits are in the budget."));
    }

    public IEnumerable<Standard> Standards(Phrase role) =>
        Readout is null ? [Thermometer.AsStandard(role)] : [Thermometer.AsStandard(role), Readout.AsStandard(Phrase.Of($"Its readout"))];

    public IEnumerable<Finding> CheckDates(DateOnly day) =>
        [.. Thermometer.Calibration?.Certificate.CheckDate(day) ?? [], .. Readout?.CheckDate(day) ?? []];

    /// <summary>Refuses a chain that cannot be a reference at these temperatures, whatever the date.</summary>
    /// <param name="departures">Lets the job accept the check <c>range</c>. Without it, nothing outside the calibrated range passes.</param>
    public void RequireCalibratedAt(IReadOnlyCollection<double> celsius, Departures? departures = null)
    {
        RequireSurvives(celsius);
        foreach (double t in celsius.Where(t => Thermometer.Calibration?.Covers(t) == false))
            AcceptOutsideRange(t, departures);
        foreach (double t in celsius)
        {
            _ = Thermometer.StandardUncertaintyKelvin(t) + Corrections(t).Count();
            if (Readout?.Corrections is { Signal: not Signal.Celsius and var signal } && signal == Thermometer.Curve.Signal)
                Readout.Correct(Thermometer.SignalAt(t, Place, JunctionCelsius), signal, Place);
        }
    }

    public void RequireSurvives(IEnumerable<double> celsius)
    {
        if (Thermometer.CheckLimits(celsius) is [Finding first, ..])
            throw first.Refusal();
    }

    private void AcceptOutsideRange(double celsius, Departures? departures)
    {
        (ThermometerCalibration calibration, Finding outside) = (Thermometer.Calibration!, Thermometer.OutsideCalibration(celsius));
        if (departures is null)
            throw outside.Refusal();
        if (calibration.OutsideExpandedKelvin is not { } stated)
            throw new BadInputException(Place.Within("uncertainty_outside_range"), $"{outside.Cause} To use it there, state 'uncertainty_outside_range' beside the thermometer, and the reason as 'range' under [accept].");

        double atEnd = calibration.CoverageFactor * Thermometer.StandardUncertaintyKelvin(Math.Clamp(
            celsius, calibration.MinCelsius, calibration.MaxCelsius));
        if (stated <= atEnd + 1e-12)
            throw new BadInputException(Place.Within("uncertainty_outside_range"), $"'uncertainty_outside_range' must be more than the {atEnd:0.####} K that the certificate gives at the end of its range.");
        departures.Fail("range", outside.Place,
            Phrase.Of($"{outside.Cause} The budget there takes the laboratory's own estimate of {stated:0.####} K (k = {calibration.CoverageFactor:0.##}), which no certificate supports."));
    }
}
