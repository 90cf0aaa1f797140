using System.Diagnostics;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using System.Text.RegularExpressions;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Trials;

namespace ThermoBench.Benchmarks;

/// <summary>Many benches on one <c>serve --lan</c>, which runs as a process of its own, with one viewer on the page of all benches. All on loopback.</summary>
internal sealed partial class FleetBenchmark : IBenchmark
{
    private const int GraceSeconds = 120;

    public string Name => "fleet";

    public string Summary => "Loss, latency and memory with many benches. [BENCHES] [SECONDS]";

    public void Run(string[] arguments, TextWriter report)
    {
        (int benches, int seconds) = (int.Parse(arguments.ElementAtOrDefault(0) ?? "200"), int.Parse(arguments.ElementAtOrDefault(1) ?? "60"));
        report.WriteLine($"{benches} benches, each with a record and a status every second for {seconds} s, on {Environment.ProcessorCount} cores");
        report.WriteLine("| Broker | Records | Lost | Statuses never shown | Median | 99th percentile | Slowest | Host's peak memory |\n|---|--:|--:|--:|--:|--:|--:|--:|");
        report.WriteLine($"| Embedded, with TLS and logins | {MeasureAsync(null, benches, seconds).GetAwaiter().GetResult()} |");
        string? mosquitto = $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin".Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "mosquitto.exe" : "mosquitto")).FirstOrDefault(File.Exists);
        report.WriteLine(mosquitto is null ? "Mosquitto is not installed." : $"| Mosquitto, with neither | {MeasureAsync(mosquitto, benches, seconds).GetAwaiter().GetResult()} |");
    }

    private static async Task<string> MeasureAsync(string? mosquitto, int benches, int seconds)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("thermobench-");
        try
        {
            using Mosquitto? outside = mosquitto is null ? null : await Mosquitto.StartAsync(mosquitto, folder.FullName, "allow_anonymous true\nset_tcp_nodelay true");
            using var database = new Database(folder.FullName);
            string[] broker = outside is null ? ["--port", "0"] : ["--broker", outside.Address.ToString()];
            string[] serve = [Path.Combine(AppContext.BaseDirectory, "thermobench.dll"), "serve", "--lan", "--bind", "127.0.0.1", "--web-port", "0", "--data", folder.FullName, .. broker];
            using Process host = Process.Start(new ProcessStartInfo("dotnet", serve) { RedirectStandardOutput = true })!;
            try
            {
                using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(seconds + GraceSeconds));
                string figures = await LoadAsync(host, database, benches, seconds, limit.Token);
                host.Refresh();
                return $"{figures} | {host.PeakWorkingSet64 / 1e6:0} MB";
            }
            finally
            {
                host.Kill();
                await host.WaitForExitAsync();
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<string> LoadAsync(Process host, Database database, int count, int seconds, CancellationToken limit)
    {
        var page = new Uri(await PrintedAsync(host, "The web page is at ", limit));
        var broker = BrokerAddress.Parse((await PrintedAsync(host, "Serving on ", limit)).Split(',')[0]);
        using var authority = X509Certificate2.CreateFromPem(await File.ReadAllTextAsync(Path.Combine(database.Folder, "tls", "authority.pem"), limit));
        var accounts = new Accounts(database, TimeProvider.System);
        Dictionary<string, FleetBench> benches = Enumerable.Range(1, count).Select(number => $"b{number:000}").ToDictionary(
            name => name, name => new FleetBench(name, broker.Tls ? broker with { User = name, Password = accounts.KeyForBench(name), Authorities = [authority] } : broker, seconds));
        foreach (FleetBench bench in benches.Values)
            await bench.ConnectAsync(limit);

        using var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { authority }, RevocationMode = X509RevocationMode.NoCheck };
        using var viewer = new HttpClient(handler) { DefaultRequestHeaders = { Authorization = new("Bearer", accounts.Issue(accounts.Add("viewer", "Viewer", Role.Viewer), Purpose.Key)) } };
        using var events = new StreamReader(await viewer.GetStreamAsync(new Uri(page, "/live"), limit));

        // At the time limit, whatever has not arrived is counted below.
        await Task.WhenAll([WatchAsync(events, benches, seconds, limit), .. benches.Values.Select((bench, index) => bench.RunAsync(TimeSpan.FromSeconds((double)index / count), limit))])
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        int stored = 0;
        var runs = new StoredRuns(database);
        foreach (FleetBench bench in benches.Values)
        {
            await bench.DisposeAsync();
            stored += runs.Find(bench.Name, FleetBench.Run) is { } run ? runs.Records(run).Select(line => line.ToString()).Intersect(bench.Records).Count() : 0;
        }

        int total = count * seconds;
        double[] latencies = [.. benches.Values.SelectMany(bench => bench.LatencyMilliseconds).Order()];
        return $"{total} | {total - stored} | {total - latencies.Length} | {Quantile(0.5)} | {Quantile(0.99)} | {Quantile(1)}";

        string Quantile(double share) => (int)Math.Ceiling(share * total) is var rank && rank <= latencies.Length ? $"{latencies[rank - 1]:0} ms" : "never";
    }

    private static async Task WatchAsync(StreamReader events, Dictionary<string, FleetBench> benches, int seconds, CancellationToken limit)
    {
        while (benches.Values.Any(bench => bench.LatencyMilliseconds.Count < seconds) && await events.ReadLineAsync(limit) is { } line)
        {
            foreach ((string id, string card) in line.Length == 0 ? [] : JsonSerializer.Deserialize<Dictionary<string, string>>(line["data: ".Length..])!)
            {
                if (id != Web.HostWarnings.Id)
                    benches[id["bench-".Length..]].Shown(int.Parse(Step().Match(card).Groups[1].Value));
            }
        }
    }

    private static async Task<string> PrintedAsync(Process host, string opening, CancellationToken limit)
    {
        while (await host.StandardOutput.ReadLineAsync(limit) is { } line)
        {
            if (line.StartsWith(opening, StringComparison.Ordinal))
                return line[opening.Length..];
        }

        throw new IOException("The host did not start.");
    }

    [GeneratedRegex(@"Step (\d+) of")]
    private static partial Regex Step();
}
