using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Figures;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Rig;
using ThermoBench.Trials;
using ThermoBench.Trials.Comparison;
using UglyToad.PdfPig;
using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

public class CertificateTests
{
    [Theory]
    [InlineData("thermocouple", "DEMO-0002", "Ice bath at 0 °C|0.01 °C by a reference PRT|200 mm|Short-circuit emf|both polarities|Cable Not recorded|Merged coefficients|IEC 60584-1|type N")]
    [InlineData("prt", "DEMO-0003", "Hysteresis|Sensor Pt100 to IEC 60751, 4 wires|as found and as left|IEC 60751|Measuring current")]
    public void Three_probes_give_three_certificates_with_the_record_of_5_4(string demo, string number, string phrases)
    {
        using var scratch = new Scratch();
        ReportFolder.Write(Demo(demo).Finish().Evaluate(), scratch.Folder, new DateOnly(2026, 3, 3));
        string[] folders = [.. Directory.GetDirectories(scratch.Folder).Order()];
        Assert.Equal(3, folders.Length);
        foreach ((int index, string folder) in folders.Index())
        {
            using var pdf = PdfDocument.Open(Path.Combine(folder, "certificate.pdf"));
            static string Packed(string text) => string.Concat(text.Where(sign => !char.IsWhiteSpace(sign)));
            string text = Packed(string.Concat(pdf.GetPages().Select(page => page.Text)));
            Assert.All($"{phrases}|{number}-{index + 1}|Heat treatment Not recorded|45 %|Immersion of the probe|t11|Lookup table".Split('|'), phrase => Assert.Contains(Packed(phrase), text));
        }

        DccSchema.Validate(folders.Select(folder => Path.Combine(folder, "certificate.xml")));
    }

    [Fact]
    public void ITS_90_coefficients_stand_beside_their_formulas()
    {
        double[] points = [-80, -40, 0, 100, 200, 300];
        Report report = Report(Ideal("Pt100", points, "fit = \"its-90\""), Csv("ohm", points.Select(t => Cycle(t, Cases.Pt100(t)))));
        string[] equations = [.. report.Body.OfType<Equation>().Select(equation => equation.Text.ToString())];
        Assert.Equal(3, equations.Length);
        Assert.Contains("ln W", equations[1]);
        Assert.Matches(@"b.*8.*\(W − 1\)", equations[2]);
        Assert.Contains(@"\Delta W = a_8 (W - 1) + b_8 (W - 1)^2", ((IDccParts)report.Result).FurtherResults.Single().ToString());
    }

    [Theory]
    [InlineData("its-90", 50, true)]
    [InlineData("cvd", 50, true)]
    [InlineData("its-90", 0, false)]
    public void A_resistance_at_zero_that_is_extrapolated_is_said_to_be_so(string fit, double lowest, bool noted)
    {
        double[] points = [lowest, 100, 150, 200];
        Report report = Report(Ideal("Pt100", points, $"fit = \"{fit}\""), Csv("ohm", points.Select(t => Cycle(t, Cases.Pt100(t)))));
        Assert.Equal(noted, report.Body.OfType<Note>().Any(note => note.Text.ToString().Contains("It is extrapolated")));
    }

    // U is 1.9 K, so the temperature is stated to a tenth.
    [Fact]
    public void The_temperature_is_rounded_to_suit_U() =>
        Assert.Equal(1, ReportedPoint.Of(Evaluate(Annex, AnnexReadings).Points[0]).Reference.Decimals);

    [Theory]
    [InlineData("thermocouple", "lab/type-s-1.toml", 0)]
    [InlineData("prt", "lab/reference-prt.toml", 0)]
    [InlineData("prt", "lab/reference-prt.toml", 1)]
    [InlineData("prt", "lab/reference-prt.toml", 2)]
    public void A_fitted_probe_serves_as_the_next_jobs_reference(string demo, string replaced, int probe)
    {
        Report first = Demo(demo).Finish().Evaluate()[probe];
        JobFiles files = DemoJobs.Files(demo);
        var next = new OfflineRun(Job.Load(JobFiles.FromSnapshot(files.JobName, new Dictionary<string, string>(files.Texts) { [replaced] = first.Files["instrument.toml"] })), new RigOptions(2));

        // The virtual reference follows the plan's curve, so it is given the error that a table of corrections is there to take out.
        var fitted = (ComparisonResult)first.Result;
        if (fitted.Fit.Kind == Metrology.Fitting.FitKind.Table)
            next.Bench.Clock.Advanced += _ => next.Rig().FaultKelvin["reference 1"] = fitted.Fit.At(next.Rig().Block.SetpointCelsius).DeviationKelvin;
        ComparisonResult second = next.Results()[0];

        Assert.Equal($"{first.Result.Details.Number} (simulated)", second.Standards[0].Certificate);
        Assert.All(second.Comparisons, point =>
            Assert.Equal(1, 2 * point.TemperatureBudget.Single(row => row.Symbol == "δt_c1").StandardUncertainty / fitted.Fit.At(point.NominalCelsius).ExpandedUncertaintyKelvin, 0.02));
    }

    [Theory]
    [InlineData("thermocouple")]
    [InlineData("prt")]
    public void On_a_few_seeded_benches_the_curve_lies_within_U_and_U_is_not_padded(string demo)
    {
        double[] errors = [.. Enumerable.Range(1, 8).SelectMany(seed => CurveTrials.ErrorsOverU(demo, seed) ?? []).SelectMany(probe => probe)];
        Assert.True(errors.Length >= 7 * 3 * 35);
        Assert.InRange((double)errors.Count(error => Math.Abs(error) <= 1) / errors.Length, 0.93, 1);
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0.25, 0.6);
    }
}
