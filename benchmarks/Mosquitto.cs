using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using ThermoBench.Lab.Mqtt;

namespace ThermoBench.Benchmarks;

/// <summary>A Mosquitto of one's own, on a free loopback port.</summary>
internal sealed class Mosquitto(Process process, int port) : IDisposable
{
    public BrokerAddress Address { get; } = BrokerAddress.Loopback(port);

    /// <param name="settings">The lines of its configuration after <c>listener</c>.</param>
    public static async Task<Mosquitto> StartAsync(string program, string folder, string settings)
    {
        int port;
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        // Started by root it would change to a user who cannot read the folder.
        string configuration = Path.Combine(folder, "mosquitto.conf");
        await File.WriteAllTextAsync(configuration, $"user {Environment.UserName}\nlistener {port} 127.0.0.1\n{settings}\n");
        Process process = Process.Start(new ProcessStartInfo(program, ["-c", configuration]) { RedirectStandardError = true })!;
        for (string log = ""; !log.EndsWith(" running", StringComparison.Ordinal);)
            log += "\n" + (await process.StandardError.ReadLineAsync() ?? throw new IOException($"Mosquitto did not start:{log}"));
        _ = process.StandardError.ReadToEndAsync();
        return new Mosquitto(process, port);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
