using ThermoBench.Metrology.Results;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using static ThermoBench.Reports.Documents.RichText;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Radiation;

/// <summary>What a radiation thermometer's certificate says beyond the cover.</summary>
internal static class RadiationCertificate
{
    public static IReadOnlyList<Part> Body(RadiationResult result, RadiationJob job) =>
    [
        new Heading(Say($"Conditions of measurement")),
        Conditions(job),
        new Heading(Wording.Results),
        new Paragraph(Say($"The reference temperature is what a thermometer with no error, of the instrument's band and emissivity setting, would have indicated in its place (INM guide, equations 12 and 13). It is not the temperature of the source.")),
        .. ResultParts.Table(result.Points),
        ResultParts.CoverageStatement(result.Points),
        .. Forehead(result.Conditions),
        ResultParts.DeviationPlot(result.Points),
        .. InfluenceParts.Of(result, job),
        new Heading(Say($"Uncertainty budgets")),
        new Paragraph(Say($"The budgets are those of the INM guide's tables 1, 2 and 4, for the deviation. For the correction every sensitivity changes its sign.")),
        new Paragraph(job.Formulas == Formulas.AsPrinted
            ? Say($"The guide's formulas are used as printed.")
            : Say($"Where a formula of the guide would understate a term, the larger value from the laws of radiation takes its place.")),
        .. SharedInputs(job),
        .. result.Points.SelectMany(Budget),
        new Heading(Say($"Using the thermometer")),
        new Bullets(
        [
            Say($"The corrections hold for the emissivity setting, the distance and the size of source stated above. A larger or a smaller target gives another indication."),
            Say($"A corrected indication is the temperature of a surface only if the setting is that surface's emissivity and its surroundings are as warm as the thermometer assumes. Errors from either are not in the uncertainty stated here."),
            Say($"Let the thermometer reach the temperature of the room before use, and keep its lens clean."),
        ]),
    ];

    private static string Millimetres(double length) => $"{Numbers.Plain(length, 4)} mm";

    // Three decimals, or as many more as the model used.
    private static string Setting(Pyrometer pyrometer) =>
        Math.Round(pyrometer.Emissivity, 3) == pyrometer.Emissivity
            ? Numbers.Fixed(pyrometer.Emissivity, 3)
            : Numbers.Plain(pyrometer.Emissivity, 6);

    private static string Words(Band band) => band.IsMeasured
        ? Say($"Measured response, equivalent to {Numbers.Plain(band.FromMicrometres, 3)} µm to {Numbers.Plain(band.ToMicrometres, 3)} µm")
        : Say($"{Numbers.Plain(band.FromMicrometres, 4)} µm to {Numbers.Plain(band.ToMicrometres, 4)} µm");

    private static string Area(RadiationSource source)
    {
        (string across, string deep) = (Millimetres(source.DiameterMillimetres), Millimetres(source.LengthMillimetres));
        string emissivity = Numbers.Plain(source.Emissivity, 5);
        return source switch
        {
            { Kind: SourceKind.FlatPlate } => Say($"A flat plate {across} across, of emissivity {emissivity}"),
            { StatesEmissivity: false, Cavity: { } cavity } =>
                Say($"A cavity {across} across and {deep} deep. Its emissivity, {emissivity}, is computed for diffuse walls of {Numbers.Plain(cavity.WallEmissivity)}"),
            _ => Say($"A cavity {across} across and {deep} deep, of emissivity {emissivity}"),
        };
    }

    private static Facts Conditions(RadiationJob job)
    {
        (Pyrometer unit, Sighting sighting, RadiationSource source) = (job.Instrument.Pyrometer, job.Instrument.Sighting, job.Source);
        string surroundings = $"{Numbers.Celsius(job.SurroundingsCelsius)} ± {Numbers.Plain(job.SurroundingsHalfWidthKelvin, 3)} K";
        return new Facts(
        [
            new(Say($"Spectral band"), Words(unit.Band)),
            new(Say($"Emissivity setting"),
                job.Instrument.AssumesEmissivity ? Say($"Not known; {Setting(unit)} is assumed") : Setting(unit)),
            new(Say($"Reflected temperature set"), unit.ReflectedCelsius is { } reflected ? Numbers.Celsius(reflected) : ""),
            new(Say($"Mode"),
                job.Instrument.Forehead switch { ForeheadMode.Surface =>
                    Say($"Surface temperature"), ForeheadMode.Body => Say($"Body temperature"), _ => "" }),
            new(Say($"Resolution"), $"{Numbers.Plain(job.Instrument.ResolutionKelvin, 3)} K"),
            new(Say($"Distance"),
                Say($"{Millimetres(sighting.DistanceMillimetres)}, at which the spot is {Millimetres(Math.Round(sighting.SpotMillimetres(), 1))} across")),
            new(Say($"Distance to spot"), $"{Numbers.Plain(sighting.DistanceToSpot, 4)}:1"),
            new(Say($"Source"), Wording.Identify(source.Identity)),
            new(Say($"Radiating area"), Area(source)),
            new(Say($"Ice point"), job is { IcePoint: { } ice, SetpointsCelsius: not [] } ? Area(ice) : ""),
            new(Say($"Purge"),
                source.Purge switch { Purge.DryAir =>
                    Say($"Dry air"), Purge.Nitrogen =>
                        Say($"Nitrogen"), Purge.Argon => Say($"Argon"), Purge.OtherDryGas => Say($"Dry gas"), _ => "" }),
            new(Say($"Surroundings"), job.StatesSurroundings ? surroundings : Say($"Taken to be as warm as the room: {surroundings}")),
            new(Say($"Reference"), job.Reference switch
            {
                { System: ReferenceSystem.RadiationThermometer, Pyrometer: { } one } =>
                    Say($"A radiation thermometer at {Millimetres(one.Sighting!.DistanceMillimetres)}, set to an emissivity of {Setting(one)}"),
                { Pyrometer: { } one } =>
                    Say($"The source's display, calibrated for an emissivity of {Setting(one)} and surroundings at {Numbers.Celsius(one.ReflectedCelsius!.Value)}"),
                { System: ReferenceSystem.IcePoint } => Say($"Ice point"),
                _ => Say($"A contact thermometer in the source"),
            }),
            new(Say($"Band of the reference"), job.Reference.Pyrometer is { } reference ? Words(reference.Band) : ""),
            new(Say($"Check standard"), job.Check is { } check ? Wording.Identify(check.Chain.Thermometer.Identity) : ""),
            new(Say($"Acclimatisation"), $"{Numbers.Plain(job.AcclimatisationSeconds / 3600, 3)} h"),
        ]);
    }

    // INM guide §5.1.
    private static IEnumerable<Part> Forehead(RadiationConditions conditions)
    {
        if (conditions.ForeheadMode is null)
            yield break;
        yield return new Heading(Say($"What this calibration does not show"), 2);
        bool body = conditions.ForeheadMode == ForeheadMode.Body;
        yield return new Bullets(
        [
            body ? Say($"In body mode the thermometer adds an offset to the temperature that it measures. The deviation holds that offset and the thermometer's error together, and this calibration cannot tell them apart.")
                : Say($"The thermometer was calibrated as a meter of surface temperature, for an emissivity of {Numbers.Plain(conditions.Emissivity)}. That of skin lies between 0.97 and 0.99, and the INM guide (§5.1) takes 0.98 for the forehead."),
            body ? Say($"A corrected indication is the temperature of the skin, which is colder than the body. Do not apply the correction to a patient's reading.")
                : Say($"The temperature of the skin does not by itself give that of the body: it depends on the room, among other things. Any conversion to a body temperature that the thermometer makes was not tested."),
            Say($"The specifications of clinical thermometers are often not fully known, and their settings often cannot be chosen. The uncertainty of a measurement on a person is much larger than the one stated here."),
            Say($"The INM guide does not recommend forehead thermometers or thermal cameras for the diagnosis of fever."),
        ]);
    }

    private static IEnumerable<Part> SharedInputs(RadiationJob job)
    {
        bool thermometer = job.Reference.System == ReferenceSystem.RadiationThermometer;
        if (job.FollowsEquation48 && thermometer)
            yield return new Paragraph(Say($"As in the guide's equation 48, the source's emissivity and the reflected radiation enter once for the reference and once for the instrument, as independent terms."));
        else if (job.FollowsEquation48 && job.Reference.Pyrometer is not null)
            yield return new Paragraph(Say($"As in the guide's equation 48, the source's emissivity enters once for the reference and once for the instrument, as independent terms."));
        else if (job.Source.Kind == SourceKind.FlatPlate && !job.BandsAreAlike)
            yield return new Paragraph(Say($"A flat plate is not grey over unlike bands, so its emissivity enters once for the reference and once for the instrument, as independent terms."));
        else if (thermometer)
            yield return new Paragraph(Say($"What the source emits and reflects reaches both thermometers, and is propagated through both at once. In equal bands its uncertainty cancels (equation 37); the guide's equation 48 would count it twice."));
    }

    private static IEnumerable<Part> Budget(PointResult point) =>
        [.. BudgetParts.Budget(point), .. point.MonteCarlo is { Validation.Holds: false } ? BudgetParts.Distributions(point) : []];
}
