using System.Text.Json;
using ThermoBench.Trials.Instructions;

namespace ThermoBench.Benchmarks;

/// <summary>Counts the IL instructions that a board would interpret, since they and not its clock decide how long it takes.</summary>
internal sealed class InstructionsBenchmark : IBenchmark
{
    private const double Esp32PerSecond = 60_000;

    public string Name => "instructions";

    public string Summary => "The IL instructions of the firmware's load, boot, scan and idling: [--json | --profile]";

    public void Run(string[] arguments, TextWriter report)
    {
        if (arguments is not ([] or ["--json"] or ["--profile"]))
            throw new ArgumentException("The options are --json and --profile, one at a time.");
        InstructionCount[] counts = InstructionCount.Measure(arguments is ["--profile"] ? report : null);
        if (counts.Any(count => count.Instructions > count.Budget))
            Environment.ExitCode = 1;
        if (arguments is ["--json"])
        {
            report.WriteLine(JsonSerializer.Serialize(counts.Where(count => count.Budget is not null).ToDictionary(count => count.Name, count => count.Instructions)));
            return;
        }

        report.WriteLine($"{"Instructions",12}{"Budget",11}{"On an ESP32",13}");
        foreach (InstructionCount count in counts)
            report.WriteLine($"{count.Instructions,12:N0}{count.Budget,11:N0}{count.Instructions / Esp32PerSecond,11:F2} s  {count.Work}");
    }
}
