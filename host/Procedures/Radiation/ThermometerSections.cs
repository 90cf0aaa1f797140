using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The tables [instrument], [reference] and [check] of a radiation job.</summary>
internal static class ThermometerSections
{
    // Some thermometers can be set above 1, to make up for a window or an error of gain.
    private const double HighestSetting = 1.2;

    public static RadiationInstrument Instrument(TomlSection table)
    {
        bool forehead = table.Optional("use")?.Choice(("general", false), ("forehead", true)) ?? false;
        double emissivity = (forehead ? table.Optional("emissivity") : table["emissivity"]) is { } set ? SourceSection.Emissivity(set, HighestSetting) : RadiationInstrument.SkinEmissivity;
        bool assumed = table.Optional("emissivity") is null;
        double halfWidth = table.Optional("emissivity_half_width") is { } doubt ? SourceSection.Fraction(doubt) : 0;
        Pyrometer pyrometer = Sighted(table, new("instrument", "indication", "detector", Band(table), emissivity, table.Place)) with { FrontEnd = table.Optional("front_end")?.Choice("optris-ct") };
        return new(InstrumentParts.Identity(table, forehead ? "Clinical forehead thermometer" : "Radiation thermometer"), pyrometer, pyrometer.Sighting!, table["resolution"].Positive.Kelvin())
        {
            Forehead = forehead ? table["mode"].Choice<ForeheadMode>() : null,
            AssumesEmissivity = assumed,
            EmissivityHalfWidth = Math.Max(halfWidth, assumed ? RadiationInstrument.SkinHalfWidth : 0),
            RangeCelsius = table.Optional("range")?.CelsiusRange(),
        };
    }

    public static RadiationReference Reference(TomlSection table)
    {
        ReferenceSystem system = table["system"].Choice<ReferenceSystem>();
        if (system == ReferenceSystem.IcePoint)
            throw table["system"].Error("describe the ice point under [ice_point]. If 0 °C is the only point, leave out [source] and [reference].");
        Chain chain = JobSections.Chain("reference", table);
        Pyrometer? pyrometer = system switch
        {
            ReferenceSystem.Contact => null,
            ReferenceSystem.RadiationThermometer => Sighted(table, Indicating(table, chain, "reference detector")),
            _ => Indicating(table, chain, "reference detector") with { ReflectedCelsius = table["reflected_temperature"].Celsius() },
        };
        PointTable? corrections = chain.Thermometer.Corrections;
        if (table.Optional("interpolation")?.Table() is not { } interpolation)
        {
            return corrections is null ? new(system, chain, pyrometer, null)
                : throw table.Error("the reference has a table of corrections, so say how it is interpolated: interpolation = { degree = 1 } for a polynomial by equation 18, or { uncertainty = \"5 mK\" } for straight lines.");
        }

        if (interpolation.Optional("degree") is not { } degree)
            return new(system, chain, pyrometer, new(interpolation["uncertainty"].NotNegative.Kelvin(), interpolation.Optional("dof")?.Integer(1), corrections));
        var term = Interpolation.Through(
            chain.Thermometer, corrections ?? throw degree.Error("the reference has no 'corrections' to fit."), degree.Integer(0, 5), degree.Place);
        return new(system, chain with { Thermometer = chain.Thermometer with { Corrections = term.Fitted ?? corrections } }, pyrometer, term);
    }

    public static CheckStandard Check(TomlSection table)
    {
        Chain chain = JobSections.Chain("check standard", table);
        return new(chain, Sighted(table, Indicating(table, chain, "check detector")), table["limit"].Positive.Kelvin(), table.Optional("readings")?.Integer(1, 1000) ?? 3);
    }

    private static Pyrometer Indicating(TomlSection table, Chain chain, string detector) => chain.Thermometer.Curve.Signal == Signal.Celsius
        ? new(chain.Channel, chain.Channel, detector, Band(table), SourceSection.Emissivity(table["emissivity"], HighestSetting), table.Place) { FrontEnd = chain.Readout?.FrontEnd }
        : throw table["thermometer"].Error("a radiation thermometer or a calibrated source shows a temperature. Write sensor = \"indicating\" in its description.");

    private static Pyrometer Sighted(TomlSection table, Pyrometer pyrometer) => pyrometer with
    {
        Sighting = new(table["distance"].Positive.Millimetres(), DistanceToSpot(table["distance_to_spot"]), table.Optional("smallest_spot")?.Millimetres() ?? 0),
        ShowsDetector = table.Optional("shows_detector")?.Bool() ?? false,
        ReflectedCelsius = table.Optional("reflected_temperature")?.Celsius(),
        Input = table.Optional("input")?.Text().ToLowerInvariant() ?? PlanChannel.ManualInput,
    };

    /// <summary>20, or "20:1" as data sheets have it.</summary>
    private static double DistanceToSpot(TomlValue value) => value.Text().Split(':').Select(part => Quantity.Plain(part, value.Place)).ToArray() switch
    {
        [> 0 and < 1e6 and double ratio] => ratio,
        [> 0 and < 1e6 and double distance, > 1e-3 and < 1e6 and double spot] => distance / spot,
        _ => throw value.Error("write the ratio of distance to spot, such as \"20:1\"."),
    };

    private static Band Band(TomlSection table)
    {
        if (table.Optional("response") is { } measured)
        {
            SpectralResponse response = measured.IsList
                ? SpectralResponse.Measured([.. measured.List(row => (row.Table()["at"].Micrometres(), row.Table()["value"].Number())).Order()], measured.Place)
                : ResponseFile(table.Files, measured.FileName());
            return table.Optional("band") is null ? new(response, isMeasured: true, measured.Place) : throw measured.Error("give either 'band' or 'response', not both.");
        }

        TomlValue band = table["band"];
        return band.IsList && band.List(end => end.Micrometres()) is [double from, double to]
            ? new(SpectralResponse.Flat(from, to, band.Place), isMeasured: false, band.Place)
            : throw band.Error("write the shortest and the longest wavelength, such as [\"8 µm\", \"14 µm\"].");
    }

    // Tables are read from disk, and a stored job has only its files' text.
    private static SpectralResponse ResponseFile(JobFiles files, string name)
    {
        string text = files.Read(name), copy = Path.GetTempFileName();
        try
        {
            File.WriteAllText(copy, text);
            return ResponseTable.Read(copy);
        }
        catch (BadInputException problem)
        {
            throw new BadInputException(problem.Place.Replace(copy, name), problem.Cause);
        }
        finally
        {
            File.Delete(copy);
        }
    }
}
