using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Benchmarks;

/// <summary>Runs the DeviceHeap program on a nanoCLR that someone else has built, and judges what it prints.</summary>
internal sealed partial class DeviceBenchmark : IBenchmark
{
    private const int MostHeapBytes = 64 * 1024;

    public string Name => "device";

    public string Summary => "Image sizes, and the core's heap on nanoCLR over a simulated week: [IMAGE-FOLDER...] -- COMMAND...";

    public void Run(string[] arguments, TextWriter report)
    {
        int split = Array.IndexOf(arguments, "--");
        if (split < 0 || split == arguments.Length - 1)
            throw new ArgumentException("Give the folders that hold each board's .pe files, then --, then the command that runs ThermoBench.DeviceHeap on nanoCLR.");

        foreach (string folder in arguments[..split])
        {
            FileInfo[] parts = new DirectoryInfo(folder).GetFiles("*.pe");
            long own = parts.Where(part => part.Name.StartsWith("ThermoBench.", StringComparison.Ordinal)).Sum(part => part.Length);
            report.WriteLine($"{folder}: {own:N0} bytes; {parts.Sum(part => part.Length):N0} with its libraries");
        }

        ReportHeap(arguments[(split + 1)..], report);
    }

    private static void ReportHeap(string[] command, TextWriter report)
    {
        using Process clr = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        using var patience = new CancellationTokenSource(TimeSpan.FromHours(1));
        using CancellationTokenRegistration end = patience.Token.Register(clr.Kill);
        string output = clr.StandardOutput.ReadToEnd();
        Line[] lines = [.. output.Split('\n').Select(text => new Line(Utf8.Bytes(text), 0))], runs = [.. lines.Where(line => line.Kind == "run")];

        // nanoCLR exits with 0 whatever happened.
        if (!lines.Any(line => line.Kind == "end") || runs.Any(run => run.Text("outcome") != "finished") || Tables().Match(output) is not { Success: true } total)
            throw new InvalidOperationException("The week was not completed, or the loader's totals are missing:\n" + output[Math.Max(0, output.Length - 2000)..]);

        int tables = int.Parse(total.Groups[1].Value, CultureInfo.InvariantCulture);
        long slot = lines.Single(line => line.Kind == "slot").Integer("bytes");
        report.WriteLine($"Eight channels and a plan of {runs[0].Integer("plan"):N0} bytes. Heap in bytes, with {tables:N0} of the loader's tables:");
        report.WriteLine(" hours  records  at rest     peak");
        foreach (Line run in runs)
            report.WriteLine($"{run.Integer("hours"),6}{run.Integer("records"),9:N0}{tables + run.Integer("rest"),9:N0}{tables + run.Integer("peak"),9:N0}");

        // The first run fills the journal, whose list of segments grows until then.
        long peak = tables + runs[^1].Integer("peak"), growth = runs[^1].Integer("rest") - runs[1].Integer("rest");
        report.WriteLine($"Growth from the second run to the last: {growth:N0} bytes. Peak: {peak:N0} of {MostHeapBytes:N0} bytes.");
        Line batch = lines.Last(line => line.Kind == "batch");
        long batchPeak = tables + batch.Integer("peak");
        report.WriteLine(
            $"A batch of 20 probes, with a plan of {batch.Integer("plan"):N0} bytes: {batch.Text("outcome")}, peak {batchPeak:N0}.");
        if (slot != 12)
            report.WriteLine($"An object slot takes {slot} bytes here and 12 on a board, so only the growth is judged.");
        if (growth > 0 || (slot == 12 && Math.Max(peak, batchPeak) > MostHeapBytes))
            throw new InvalidOperationException("The heap grows, or is over its limit.");
    }

    [GeneratedRegex(@"Total: \((\d+) RAM")]
    private static partial Regex Tables();
}
