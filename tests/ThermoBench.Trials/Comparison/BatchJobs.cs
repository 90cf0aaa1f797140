using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Trials.Comparison;

/// <summary>The demonstration's comparison of PRTs, with other readouts and another number of probes.</summary>
internal static class BatchJobs
{
    /// <param name="readoutOf">The text of the readout file of an input: ref1, ref2, or prt1 and so on.</param>
    /// <param name="points">As the items of a TOML list.</param>
    public static Job Of(int probes, string points, Func<string, string> readoutOf)
    {
        string[] inputs = ["ref1", "ref2", .. Enumerable.Range(1, probes).Select(number => $"prt{number}")];
        string job = $$"""
            procedure = "comparison"
            points = [{{points}}]
            laboratory = "lab/laboratory.toml"
            customer = "lab/laboratory.toml"
            certificate = { number = "B-1", condition_on_receipt = "In working order" }
            ambient = { temperature = "23 °C", variation = "2 K", humidity = "45 %" }
            medium = { kind = "bath", serial = "B-7", range = ["-30 °C", "250 °C"], stability = "0.04 K", uniformity = "0.08 K" }
            reference = [
              { thermometer = "lab/reference-prt.toml", readout = "ref1.toml", input = "ref1" },
              { thermometer = "lab/second-prt.toml", readout = "ref2.toml", input = "ref2" },
            ]
            {{string.Concat(inputs[2..].Select(Probe))}}
            """;
        var texts = new Dictionary<string, string> { ["job.toml"] = job };
        foreach (string input in inputs)
            texts[input + ".toml"] = readoutOf(input);
        return Job.Load(JobFiles.FromSnapshot("job.toml", Job.Load(DemoJobs.Files("prt")).Files.Texts.Concat(texts).ToDictionary()));
    }

    private static string Probe(string input) => $$"""
        [[probe]]
        thermometer = { sensor = "Pt100", serial = "P-{{input}}", wires = 4, max_temperature = "450 °C" }
        readout = "{{input}}.toml"
        input = "{{input}}"
        immersion = "150 mm"

        """;
}
