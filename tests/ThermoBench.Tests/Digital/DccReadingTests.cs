using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Tests.Fuzzing;
using ThermoBench.Tests.Languages;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Digital.Supplier;

namespace ThermoBench.Tests.Digital;

public sealed class DccReadingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    internal static Thermometer Read(string xml, string further = "") => TomlSection.Load(
        JobFiles.FromSnapshot(
            "a.toml", new Dictionary<string, string> { ["a.toml"] = $"dcc = 'a.xml'\n{further}", ["a.xml"] = xml, ["b.toml"] = "" }),
        ThermometerKeys.Thermometer,
        ThermometerFile.Read);

    // Two of them have the results before an adjustment too, with 0.323 K at 100 °C and U = 0.89 K.
    [Theory]
    [InlineData("dcc_gp_temperature_typical_v12.xml", "GP_DCC_temperature_typical_1.2", 32.85, 319.85)]
    [InlineData("dcc_gp_temperature_typical_adjustment_v12.xml", "GP_DCC_temperature_typical_adjustment_1.2", 32.85, 319.85)]
    [InlineData("dcc_gp_temperature_extensive_v12.xml", "GP_DCC_temperature_extensive_1.2", 32.85, 319.85)]
    [InlineData("dcc_gp_temperature_simplified_v12.xml", "GP_DCC_temperature_minimal_1.2", 33.098, 320.004)]
    [InlineData("dcclib_valid_v3.3.0.xml", "1234", 32.85, 319.85)]
    public void PTBs_displays_give_the_reference_value_at_each_indication(string file, string number, double min, double max)
    {
        Thermometer read = Read(File.ReadAllText(Needs.Data($"dcc/examples/{file}")));
        (ThermometerCalibration calibration, InstrumentCertificate certificate) = (read.Calibration, read.Calibration.Certificate);
        Assert.Equal(
            (number, new DateOnly(1957, 8, 13), new DateOnly(1959, 10, 22)), (certificate.Number, certificate.Date, certificate.Due));
        Assert.Equal(("string-manufacturer-item", "Kalibrierfirma GmbH"), (read.Identity.Serial, read.AsStandard("").CalibratedBy));
        Assert.Equal((min, max, 2), (calibration.MinCelsius, calibration.MaxCelsius, calibration.CoverageFactor));
        foreach ((double shown, double celsius) in new[] { (33.17, 33.098), (100.06, 99.971), (175.21, 175.103), (250.16, 250.169),
            (319.92, 320.004) })
        {
            Assert.Equal(celsius, read.Celsius(shown, Signal.Celsius, ""), 1e-9);
            Assert.Equal(0.061 / 2, read.StandardUncertaintyKelvin(celsius), 1e-12);
        }
    }

    [Fact]
    public void PTBs_Pt100_gives_its_coefficients_and_its_uncertainty_in_ohms()
    {
        Thermometer read = Read(File.ReadAllText(Needs.Data("dcc/examples/dcc_gp_temperatur_resistance_v12.xml")));
        Assert.Equal([100.0225, 0.0039155, -6.469e-7, 0], read.Curve.Parameters);
        Assert.Equal((-0.15, 59.85), (read.Calibration.MinCelsius, read.Calibration.MaxCelsius));
        Assert.Equal(0.0044 / 2 / (100.0225 * (0.0039155 - (2 * 30 * 6.469e-7))), read.StandardUncertaintyKelvin(30), 1e-7);
    }

    [Fact]
    public void A_thermocouple_is_known_by_its_emfs()
    {
        Thermometer read = Read(Supplier.Thermocouple);
        Assert.Equal("type S", read.Sensor);
        Assert.Equal(600, read.Celsius(5.241, Signal.Millivolts, ""), 1e-6);
        Assert.Equal(1.5 / 11.54, read.StandardUncertaintyKelvin(1000), 2e-4);
    }

    [Fact]
    public void What_a_certificate_lacks_is_asked_for_and_the_users_keys_go_first()
    {
        // Types K and T differ by less than 5 K up to 100 °C.
        string xml = Certificate(
            Table(Column("referenceValue", Celsius, [50, 100]), Column("measuredValue", @"\milli\volt", [2.023, 4.096])))
            .Replace("basic_recalibration", "other");
        Assert.Contains("sensor, certificate.due, certificate.k, certificate.uncertainty, certificate.drift",
            Assert.Throws<BadInputException>(() => Read(xml)).Message);
        Thermometer read = Read(
            xml, "sensor = 'K'\nserial = 'mine'\n[certificate]\ndue = 2030-01-01\nk = 2\nuncertainty = '0.5 K'\ndrift = '0.2 K'");
        Assert.Equal(("type K", "mine", "S-1", 0.2),
            (read.Sensor, read.Identity.Serial, read.Calibration.Certificate.Number, read.DriftHalfWidthKelvin(50)));
        Assert.False(read.Calibration.DriftIsAssumed);
    }

    [Fact]
    public void A_probe_and_its_readout_are_one_thermometer()
    {
        Thermometer read = Read(WithReadout);
        Assert.Equal("R-7", read.Identity.Serial);
        Assert.Equal(0, read.Celsius(0.11, Signal.Celsius, ""), 1e-9);
        Assert.Contains(DccThermometer.Read(WithReadout, "a.xml").Notes, note => $"{note}".Contains("together with 'Indicator'"));
    }

    [Theory]
    [InlineData("<dcc:quantity><si:real><si:label>Coefficient $1</si:label>")]
    [InlineData("<dcc:quantity refType='temperature_coefficient$1'><si:real>")]
    public void A_coefficient_is_known_by_a_longer_name(string form) =>
        Assert.Equal(
            [100, 3.91e-3, -5.8e-7, 0], Read(Regex.Replace(Prt, @"<dcc:quantity><si:real><si:label>(\w+)</si:label>", form)).Curve.Parameters);

    [Fact]
    public void An_uncertainty_that_the_certificate_itself_shows_to_be_too_small_is_widened()
    {
        string apart = WithReadout.Replace(">0.12<", ">1.1<");
        Assert.Equal(double.Hypot(0.02, 0.5), Read(apart).StandardUncertaintyKelvin(0), 1e-8);
        Assert.Contains(DccThermometer.Read(apart, "a.xml").Notes, note => $"{note}".Contains("widened"));
        Assert.DoesNotContain(DccThermometer.Read(WithReadout, "a.xml").Notes, note => $"{note}".Contains("widened"));

        // IEC 60751 gives 0.39083 Ω/K at 0 °C.
        string scatter = Certificate(
            Table(Column("referenceValue", Celsius, [0, 100], "0.03"), Column("measuredValue", Ohm, [100, 138.5], "0.002")));
        Assert.Equal(double.Hypot(0.015, 0.001 / 0.39083), Read(scatter).StandardUncertaintyKelvin(0), 1e-6);
    }

    public static TheoryData<string, string> Refusals => new()
    {
        { Certificate(Table(Column("referenceValue", Celsius, [0, 100]), Column("measuredValue", Kelvin, [0.1, 0.3], "0.04"))),
            "far from" },
        { Certificate(Table(Column("referenceValue", Celsius, [0, 100]), Column("measurementError", Kelvin, [0.1, 0.3], "0.04")
            .Replace("Error\">", "Error\"><dcc:name><dcc:content>Correction</dcc:content></dcc:name>"))), "its sign is in doubt" },
        { Indicator.Replace("0.1 0.3 0.5", "-0.1 -0.3 -0.5"), "not the indication minus the reference" },
        { Indicator.Replace("0.1 0.3 0.5", "0.1 0.3"), "differ in length" },
        { Indicator.Replace(">0.04<", ">0.04 0.05<"), "2 entries for 3 values" },
        { Indicator.Replace(Celsius, @"\kilogram"), "neither a thermometer's coefficients" },
        { Indicator.Replace(">Probe<", ">Dry block<"), "a source and not a thermometer" },
        { Indicator.Replace("</dcc:items>", "<dcc:item/></dcc:items>"), "exactly one item" },
        { Indicator.Replace("</dcc:list>",
            "</dcc:list>" + Table(Column("referenceValue", Celsius, [1, 9]), Column("measuredValue", Celsius, [1, 9]))), "2 tables" },
        { Prt.Replace("0.00391", "0.003908"), "at 100 °C its coefficients give" },
        { Indicator[..^20], "not well-formed" },
        { "<a/>", "not a Digital Calibration Certificate" },
        { "<!DOCTYPE a [<!ENTITY e SYSTEM 'b.toml'>]>" + Indicator.Replace("S-1", "&e;"), "DOCTYPE" },
        { Certificate(string.Concat(Enumerable.Repeat("<a>", 64).Concat(Enumerable.Repeat("</a>", 64)))), "limit of 64 levels" },
        { Certificate(string.Concat(Enumerable.Repeat("<a/>", 200_000))), "200000 elements" },
        { WithOwnFile("sensor = 'CVD'\ncoefficients = 'b.toml'\n" + Whole), "not among those" },
    };

    private static string Whole =>
        "certificate = { number = 'a', laboratory = 'b', due = 2099-01-01, k = 2, range = ['0 °C', '9 °C'], uncertainty = '1 K', drift = '1 K' }";

    [Theory]
    [MemberData(nameof(Refusals), DisableDiscoveryEnumeration = true)]
    public void A_certificate_that_cannot_be_trusted_is_refused(string xml, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(xml)).Message);

    [Fact]
    public void Points_in_any_units_order_and_layout_give_back_their_temperatures_and_uncertainties()
    {
        foreach (int seed in Seeds.Of(200))
        {
            var random = new Random(seed);
            var points = Enumerable.Range(0, random.Next(2, 9)).Select(step => (
                Celsius: (40 * step) - 50 + (random.Next(9000) / 1000.0), Error: random.Next(-900, 900) / 1000.0,
                    U: random.Next(5, 99) / 1000.0, K: random.Next(2, 4)))
                .OrderBy(_ => random.Next()).ToArray();
            (string unit, double zero) = random.Next(2) == 0 ? (Celsius, 0) : (Kelvin, 273.15);
            (string small, double scale) = random.Next(2) == 0 ? (Kelvin, 1) : (@"\milli\kelvin", 1000);
            bool shown = random.Next(2) == 0;
            string xml = Certificate(string.Concat(points.Chunk(random.Next(2) == 0 ? 1 : points.Length).Select(rows => Table(
                Column("referenceValue", unit, rows.Select(row => row.Celsius + zero)),
                shown ? Column("measuredValue", unit, rows.Select(row => row.Celsius + row.Error + zero)) : "",
                Column("measurementError", small, rows.Select(row => scale * row.Error),
                    string.Join(' ', rows.Select(row => scale * row.U)), string.Join(' ', rows.Select(row => row.K)))))));
            Thermometer read = Read(xml);
            Assert.All(points, point =>
            {
                Assert.Equal(point.Celsius, read.Celsius(point.Celsius + point.Error, Signal.Celsius, $"seed {seed}"), 1e-8);
                Assert.Equal(point.U / point.K, read.StandardUncertaintyKelvin(point.Celsius), 1e-8);
            });
        }
    }

    [Fact]
    public void A_job_names_a_certificate_keeps_it_and_is_cautioned_of_the_drift()
    {
        string toml = File.ReadAllText(Repository.Path("examples/everyday/job.toml"));
        toml = toml[..toml.IndexOf(
            "[reference.thermometer]")] + "thermometer = 'lab/ref.xml'\nresolution = '0.01 K'\n" + toml[toml.IndexOf("[[probe]]")..];
        _scratch.Write("lab/ref.xml", Indicator);
        JobFiles files = Job.Load(_scratch.Write("job.toml", toml)).Files;
        var stored = Job.Load(JobFiles.FromSnapshot(files.JobName, files.Texts));
        var result = stored.Evaluate(stored.ReadingsIn(Repository.Path("examples/everyday/readings.csv")), null)[0].Result;

        Assert.Equal(50.07 - double.Lerp(0.1, 0.3, (50.07 + 9.9) / (60.3 + 9.9)), result.Points[1].ReferenceCelsius, 1e-9);
        Assert.Contains(result.Standards, standard => standard is { Certificate: "S-1", Identity.Serial: "R-7" });
        Assert.Contains(result.Cautions, caution => caution.ToString().Contains("drift of the reference"));
    }

    [Theory]
    [InlineData("demo prt", "lab/reference-prt.toml")]
    [InlineData("demo thermocouple", null)]
    public void Our_certificate_serves_the_next_job_as_its_instrument_file_does(string name, string? reference)
    {
        var shipped = ShippedJob.Named(name);
        Assert.All(shipped.Evaluate(), report =>
        {
            OrderedDictionary<string, byte[]> issued = ShippedJob.Print(report);
            Dictionary<string, string> texts = new(shipped.Files.Texts)
            {
                ["own.toml"] = Encoding.UTF8.GetString(issued["instrument.toml"]),
                ["own.xml"] = Encoding.UTF8.GetString(issued[ReportFolder.Xml]),
            };
            string Next(string file)
            {
                if (reference is null)
                {
                    texts["a.toml"] = file.EndsWith(".xml") ? $"dcc = '{file}'" : texts[file];
                    Thermometer read = TomlSection.Load(
                        JobFiles.FromSnapshot("a.toml", texts), ThermometerKeys.Thermometer, ThermometerFile.Read);
                    double celsius = read.Calibration.MaxCelsius - 7;
                    return JsonSerializer.Serialize(
                        new { read.Curve.Parameters, Terms = read.Terms(celsius).Select(term => term.StandardUncertaintyKelvin) });
                }

                texts[shipped.Files.JobName] = shipped.Files.Texts[shipped.Files.JobName].Replace(reference, file)
                    .Replace("serial = \"P-", "serial = \"Q-")
                    + "[accept]\nuniformity = 'These are the readings of another reference'\n";
                return ReportFolder.JsonOf(
                    Job.Load(JobFiles.FromSnapshot(shipped.Files.JobName, texts)).Evaluate(shipped.Readings, null)[0]);
            }

            Assert.Equal(Next("own.toml"), Next("own.xml"));
        });
    }

    [Fact]
    public async Task Import_shows_what_it_takes_asks_for_the_rest_and_renews_a_reference()
    {
        Task<Cli> Import(string xml, params string[] options) =>
            Cli.Run(["import", _scratch.Write("ref.xml", xml), "--data", _scratch.Path("lab"), .. options]);
        string undated = Prt.Replace("basic_recalibration", "other");
        Cli asked = await Import(undated);
        Assert.Equal(2, asked.ExitCode);
        Assert.Contains("r0 = \"100 ohm\"", asked.Out);
        Assert.Contains("Give certificate.due with --due", asked.Error);

        Assert.Equal(
            1, (await Import(undated, "--due", "2027-01-15", "--drift", "0.007 K", "--json")).Json.GetProperty("added").GetInt32());
        Assert.Equal(1, (await Import(Prt, "--json")).Json.GetProperty("duplicates").GetInt32());
        Assert.Equal(1, (await Import(Prt.Replace("S-1", "S-0").Replace("2026-01", "2025-01"), "--json"))
            .Json.GetProperty("duplicates").GetInt32());
        JsonElement renewed = (await Import(Prt.Replace("S-1", "S-2").Replace("2026-01", "2027-01"), "--json")).Json;
        Assert.Equal((0, 1), (renewed.GetProperty("added").GetInt32(), renewed.GetProperty("renewed").GetInt32()));

        using var database = new ThermoBench.Lab.Store.Database(_scratch.Path("lab"));
        var entry = Assert.Single(new ThermoBench.Lab.Laboratory(database, TimeProvider.System).Register.All(EntryKind.Reference));
        Assert.Equal((2, true, true), (entry.Version, entry.Toml.Contains("\"S-2\""), entry.Toml.Contains("drift = \"0.007 K\"")));
    }

    [Fact]
    public async Task Inspect_shows_a_certificate_as_an_instrument_file()
    {
        Cli shown = await Cli.Run("inspect", _scratch.Write("ref.xml", Indicator));
        Assert.Contains("correction = \"-0.3 K\"", shown.Out);
        Assert.Contains("does not give: certificate.drift", shown.Out);
    }

    private static string WithOwnFile(string toml) => Certificate(
        $"<dcc:metaData refType='thermobench_instrumentFile'><dcc:data><dcc:byteData><dcc:dataBase64>{Convert.ToBase64String(Encoding.UTF8.GetBytes(toml))}"
        + "</dcc:dataBase64></dcc:byteData></dcc:data></dcc:metaData>");
}
