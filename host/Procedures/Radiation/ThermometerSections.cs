using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using Keys = ThermoBench.Procedures.Radiation.PyrometerKeys;

namespace ThermoBench.Procedures.Radiation;

/// <summary>The tables [instrument], [reference] and [check] of a radiation job.</summary>
internal static class ThermometerSections
{
    public static RadiationInstrument Instrument(TomlSection table)
    {
        bool forehead = table.Get(Keys.IsForehead), assumed = forehead && !table.Has(Keys.Setting);
        double emissivity = assumed ? RadiationInstrument.SkinEmissivity : table.Get(Keys.Setting);
        double halfWidth = table.Get(Keys.SettingHalfWidth);
        var unsighted = new Pyrometer("instrument", "indication", "detector", Band(table), emissivity, table.Place);
        Pyrometer pyrometer = Sighted(table, unsighted) with { FrontEnd = table.Optional(Keys.FrontEnd)?.Value };
        string kind = forehead ? "Clinical forehead thermometer" : "Radiation thermometer";
        return new(InstrumentParts.Identity(table, kind), pyrometer, pyrometer.Sighting!, table.Get(Keys.Resolution))
        {
            Forehead = forehead ? table.Get(Keys.Mode) : null,
            AssumesEmissivity = assumed,
            EmissivityHalfWidth = Math.Max(halfWidth, assumed ? RadiationInstrument.SkinHalfWidth : 0),
            RangeCelsius = table.Optional(Keys.Range)?.Value,
        };
    }

    public static RadiationReference Reference(TomlSection table)
    {
        ReferenceSystem system = table.Get(Keys.System);
        if (system == ReferenceSystem.IcePoint)
            throw table.At(Keys.System).Error("describe the ice point under [ice_point]. If 0 °C is the only point, leave out [source] and [reference].");
        Chain chain = JobSections.Chain("reference", table);
        Pyrometer? pyrometer = system switch
        {
            ReferenceSystem.Contact => null,
            ReferenceSystem.RadiationThermometer => Sighted(table, Indicating(table, chain, "reference detector")),
            _ => Indicating(table, chain, "reference detector") with { ReflectedCelsius = table.Get(Keys.Reflected) },
        };
        PointTable? corrections = chain.Thermometer.Corrections;
        if (table.Optional(Keys.Interpolated)?.Value is not { } interpolation)
        {
            return corrections is null ? new(system, chain, pyrometer, null)
                : throw table.Error("the reference has a table of corrections, so say how it is interpolated: interpolation = { degree = 1 } for a polynomial by equation 18, or { uncertainty = \"5 mK\" } for straight lines.");
        }

        if (interpolation.Optional(Keys.Degree) is not { } degree)
        {
            return new(system, chain, pyrometer,
                new(interpolation.Get(Keys.InterpolationUncertainty),
                    interpolation.Optional(Keys.InterpolationFreedom)?.Value, corrections));
        }

        var term = Interpolation.Through(
            chain.Thermometer, corrections ?? throw degree.Error("the reference has no 'corrections' to fit."), degree.Value, degree.Place);
        return new(system, chain with { Thermometer = chain.Thermometer with { Corrections = term.Fitted ?? corrections } },
            pyrometer, term);
    }

    public static CheckStandard Check(TomlSection table)
    {
        Chain chain = JobSections.Chain("check standard", table);
        return new(chain, Sighted(table, Indicating(table, chain, "check detector")), table.Get(Keys.Limit), table.Get(Keys.CheckReadings));
    }

    private static Pyrometer Indicating(TomlSection table, Chain chain, string detector) => chain.Thermometer.Curve.Signal == Signal.Celsius
        ? new(chain.Channel, chain.Channel, detector, Band(table), table.Get(Keys.Setting),
            table.Place)
        {
            FrontEnd = chain.Readout?.FrontEnd,
        }
        : throw table.At(ChainKeys.Thermometer).Error("a radiation thermometer or a calibrated source shows a temperature. Write sensor = \"indicating\" in its description.");

    private static Pyrometer Sighted(TomlSection table, Pyrometer pyrometer) => pyrometer with
    {
        Sighting = new(table.Get(Keys.Distance), table.Get(Keys.DistanceToSpot), table.Get(Keys.SmallestSpot)),
        ShowsDetector = table.Get(Keys.ShowsDetector),
        ReflectedCelsius = table.Optional(Keys.Reflected)?.Value,
        Input = table.Get(Keys.Input),
    };

    private static Band Band(TomlSection table)
    {
        if (table.Optional(Keys.Response)?.Value is { } measured)
        {
            static (double, double) Point(TomlValue row) => (row.Table().Get(Keys.Wavelength), row.Table().Get(Keys.RelativeResponse));
            SpectralResponse response = measured.IsList
                ? SpectralResponse.Measured([.. measured.List(Point).Order()], measured.Place)
                : ResponseFile(table.Files, measured.FileName());
            return table.Has(Keys.Band)
                ? throw measured.Error("give either 'band' or 'response', not both.")
                : new(response, isMeasured: true, measured.Place);
        }

        Stated<(double From, double To)> band = table.At(Keys.Band);
        return new(SpectralResponse.Flat(band.Value.From, band.Value.To, band.Place), isMeasured: false, band.Place);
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
