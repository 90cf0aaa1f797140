using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using ThermoBench.Lab.Mqtt;

namespace ThermoBench.Trials;

/// <summary>A Mosquitto of one's own, on a loopback port.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _log = new();

    private Mosquitto(Process process, int port) => (_process, Address) = (process, BrokerAddress.Loopback(port));

    public BrokerAddress Address { get; }

    /// <summary>The lines that it has written so far.</summary>
    public IEnumerable<string> Log => _log;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Returns once it is listening.</summary>
    /// <param name="settings">The lines of its configuration after <c>listener</c>.</param>
    /// <param name="port">Null for any free one.</param>
    public static async Task<Mosquitto> StartAsync(string program, string folder, string settings = "allow_anonymous true", int? port = null)
    {
        port ??= FreePort();

        // Started by root it would change to a user who cannot read the folder.
        string configuration = Path.Combine(folder, "mosquitto.conf");
        await File.WriteAllTextAsync(configuration, $"user {Environment.UserName}\nlistener {port} 127.0.0.1\n{settings}\n");
        var start = new ProcessStartInfo(program, ["-c", configuration]) { RedirectStandardError = true };
        var broker = new Mosquitto(Process.Start(start)!, port.Value);
        var running = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        broker._process.ErrorDataReceived += (_, line) =>
        {
            broker._log.Enqueue(line.Data ?? "");
            if (line.Data is null)
                running.TrySetException(new IOException($"Mosquitto did not start:\n{string.Join('\n', broker._log)}"));
            else if (line.Data.EndsWith(" running", StringComparison.Ordinal))
                running.TrySetResult();
        };
        broker._process.BeginErrorReadLine();
        await running.Task;
        return broker;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
