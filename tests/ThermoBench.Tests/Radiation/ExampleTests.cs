using System.Text.Json;
using ThermoBench.Files.Readings;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Tests.Rig;
using UglyToad.PdfPig;

namespace ThermoBench.Tests.Radiation;

public class ExampleTests
{
    [Fact]
    public async Task INM_annex_1()
    {
        JsonElement result = (await Cli.Run("evaluate", JobOf("35C"), "--json")).Json, point = result.GetProperty("points")[0], reference = result.GetProperty("radiance")[0];
        double Sensitivity(string symbol) => point.GetProperty("budget").EnumerateArray().Single(row => row.GetProperty("symbol").GetString() == symbol).GetProperty("sensitivity").GetDouble();

        // The annex prints 2.28 °C, but with both emissivities 1 the correction is the difference of its means.
        Assert.Equal(34.8789 - 34.8700, point.GetProperty("correction").GetDouble(), 5e-5);
        Assert.InRange(point.GetProperty("expandedUncertainty").GetDouble(), 0.28, 0.29);
        Assert.Equal(0.144, point.GetProperty("standardUncertainty").GetDouble(), 5e-4);
        Assert.Equal(456, point.GetProperty("degreesOfFreedom").GetDouble(), 5.0);
        Assert.Equal(431, reference.GetProperty("referenceDegreesOfFreedom").GetDouble(), 5.0);
        Assert.Equal(25.478, reference.GetProperty("detectorCelsius").GetDouble(), 5e-4);
        Assert.Equal(48.6, Sensitivity("σ_SSE"), 0.05);
        Assert.Equal(68.99, Sensitivity("S_aa"), 0.01);
    }

    [Theory]
    [InlineData("35C", "+0.01", "A cavity 32 mm across and 120 mm deep", "Distribution of the deviation at 35 °C")]
    [InlineData("contact-cavity", "by the direct method", "In a climatic chamber", "Measured response")]
    [InlineData("flat-plate", "A flat plate 150 mm across", "Calibrated source", "Dry air", "Taken to be as warm as the room")]
    [InlineData("ice-point", "Cavity in melting ice", "Temperature of the ice point", "computed for diffuse walls of 0.96")]
    [InlineData("forehead", "for an emissivity of 0.98", "does not by itself give that of the body", "diagnosis of fever")]
    public async Task Each_example_gives_a_certificate_and_a_valid_DCC(string example, params string[] phrases)
    {
        using var scratch = new Scratch();
        Cli run = await Cli.Run("evaluate", JobOf(example), "--out", scratch.Folder);
        Assert.True(run.ExitCode == 0 && !run.Out.Contains("warning"), run.Error + run.Out);
        using var pdf = PdfDocument.Open(scratch.Path("certificate.pdf"));
        string text = string.Concat(pdf.GetPages().SelectMany(page => page.Text).Where(letter => !char.IsWhiteSpace(letter)));
        Assert.All(phrases, phrase => Assert.Contains(phrase.Replace(" ", ""), text));
        Assert.DoesNotContain("Caution", text);
        Assert.Equal(example == "forehead", text.Contains("diagnosis"));
        string digital = File.ReadAllText(scratch.Path("certificate.xml"));
        Assert.Contains("hold for an emissivity setting of", digital);
        Assert.Equal(example == "forehead", digital.Contains("diagnosis of fever"));

        DccSchema.Validate(scratch.Path("certificate.xml"));
    }

    [Fact]
    public void A_stored_job_keeps_its_spectral_response()
    {
        var job = Job.Load(JobOf("contact-cavity"));
        ReadingSet readings = ReadingsFile.Read(Repository.Path("examples/radiation-contact-cavity/readings.csv"));
        RadiationResult Evaluate(string response) => (RadiationResult)Job.Load(JobFiles.FromSnapshot("job.toml", new Dictionary<string, string>(job.Files.Texts) { ["response.csv"] = response })).Evaluate(readings, null)[0].Result;

        Assert.Equal(job.Evaluate(readings, null)[0].Result.Points[2].Correction, Evaluate(job.Files.Texts["response.csv"]).Points[2].Correction);
        Assert.Contains(Evaluate(job.Files.Texts["response.csv"]).Points[0].Budget, row => row is { Symbol: "δT_s,ind", Distribution: "normal" });
        Assert.StartsWith("response.csv, row 3", Assert.Throws<Metrology.BadInputException>(() => Evaluate("wavelength,response\n5,1\nsix,1")).Message);
    }

    private static string JobOf(string example) => Repository.Path($"examples/radiation-{example}/job.toml");
}
