using ThermoBench.Lab.Certificates;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Lab;

/// <summary>The example's deviation is +0.48 K and its U is 0.59 K.</summary>
public sealed class VerdictTests : LabSite
{
    [Theory]
    [InlineData("simple", "2 K", "good", "Pass at every point assessed.")]
    [InlineData("simple", "0.55 K", "warn", "so a pass says little")]
    [InlineData("simple", "0.5 K", "bad", "another reading of the same point is worse")]
    [InlineData("simple", "0.4 K", "bad", "Fail at 400 °C.")]
    [InlineData("guard-band", "1 K", "bad", "It fails by the guard band alone")]
    [InlineData("four-way", "1 K", "warn", "Conditional pass at 400 °C.")]
    public async Task Both_pages_show_the_verdict_that_the_certificate_prints(string rule, string tolerance, string tone, string words)
    {
        StoredCertificate issued = Small.Issue(Small.Upload(Small.Save($"{JobText}[conformity]\nrule = '{rule}'\ntolerance = '{tolerance}'\nspecification = '<i>Sheet 3'")));

        Holds(Small.Pdf(issued), words);
        foreach (string page in new[] { "/runs/1", "/certificates/1" })
        {
            string text = (await Read(page)).Replace('\u00A0', ' ');
            Assert.All([words, $"between −{tolerance} and +{tolerance}", "ILAC G8", "Risk of false", "<i>Sheet 3"], part => Assert.Contains(part, text));
            Assert.Contains($"notice {tone}\"><b>", await Client.GetStringAsync(page));
        }
    }

    [Fact]
    public async Task A_certificates_page_names_its_tolerance_class_in_English()
    {
        (string run, string[] records) = Small.Run(DemoJobs.Files("prt", text => text.Replace("fit =", "class = 'B'\nfit =").Replace("[certificate]", "[certificate]\nlanguage = 'de'") + "[conformity]\nrule = 'simple'\ntolerance = 'class'"));
        Small.Issuing.Draft(Small.Take(run, records), null, Operator.Name);

        Assert.Contains("Class B of IEC 60751", await Read("/certificates/2"));
    }
}
