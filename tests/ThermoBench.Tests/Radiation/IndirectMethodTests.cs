using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Shared.Plans;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Radiation;

public class IndirectMethodTests
{
    private const string Indirect = "apertures = [\"15 mm\", \"20 mm\", \"30 mm\"], method = \"indirect\", obscuration = \"12 mm\"";

    private static readonly double[] Diameters = [15, 20, 30, 40];

    // The thermometer misses 0.08/(1 + (d/10 mm)²) of a source. The source wanders by 0.5 K, which this method does not feel.
    [Fact]
    public void The_indirect_method_finds_the_size_of_source_effect()
    {
        var unit = new VirtualPyrometer(8, 14, 0.95, null) { Halo = (0.08, 10) };
        (string, double)[] Rows(double? disc) =>
            [.. Diameters.Select((d, i) => ($"{d} mm", unit.Indicate(unit.Blackbody(200 + 0.5 * (i % 2)), 21, 21, d, disc)))];
        static double Taken(double d) => 1 - 0.08 / (1 + d * d / 100);
        RadiationResult result = new Case(Indication: 206.4).With("uncertainty = 0.0005", Indirect).With("signal = \"planck\"")
            .WithTest("size-of-source", Rows(null)).WithTest("size-of-source-blocked", Rows(12)).Result;

        Assert.All(result.SizeOfSource.Apertures, aperture => Assert.Equal(Taken(aperture.DiameterMillimetres) / Taken(40), aperture.Sigma, 1e-6));
        Assert.Empty(result.Cautions);
    }

    [Theory]
    [InlineData("12 mm", "8 mm", "does not hide the instrument's spot")]
    [InlineData("12 mm", "15 mm", "smaller than every aperture")]
    [InlineData(", obscuration = \"12 mm\"", "", "obscuration")]
    public void The_black_disc_lies_between_the_spot_and_the_smallest_aperture(string from, string to, string cause) =>
        Assert.Contains(cause, new Case().With("uncertainty = 0.0005", Indirect.Replace(from, to)).RefusalBeforeRun());

    [Fact]
    public void Blocked_readings_are_not_dropped_unnoticed() =>
        Assert.Contains("method = \"indirect\"", new Case().WithTest("size-of-source-blocked", ("15 mm", 25)).Refusal());

    [Fact]
    public void On_a_bench_both_methods_agree_and_the_hidden_spot_widens_no_safety_margin()
    {
        static OfflineRun Run(string keys) => new OfflineRun(
            Job.Load(DemoJobs.Files("radiation", text => text.Replace("input = \"serial1\"", "").Replace("[size_of_source]", $"[size_of_source]\n{keys}"))),
            new RigOptions(7)).Finish();
        static IEnumerable<double> Margins(OfflineRun run) => run.Plan.Steps().Where(step => step.Kind == StepKind.Set).Select(step => step.Number("agree"));
        static IReadOnlyList<Aperture> Apertures(OfflineRun run) => ((RadiationResult)run.Evaluate()[0].Result).SizeOfSource.Apertures;
        (OfflineRun direct, OfflineRun indirect) = (Run(""), Run("method = \"indirect\"\nobscuration = \"16 mm\""));

        Assert.All(Apertures(direct).Zip(Apertures(indirect)), both => Assert.Equal(both.First.Sigma, both.Second.Sigma, 6e-4));
        Assert.InRange(Apertures(indirect)[0].Sigma, 0.96, 0.997);
        Assert.Equal(Margins(direct), Margins(indirect));
    }
}
