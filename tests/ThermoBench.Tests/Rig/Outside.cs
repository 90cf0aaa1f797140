using System.Collections.Concurrent;
using System.Diagnostics;
using ThermoBench.Trials;

namespace ThermoBench.Tests.Rig;

/// <summary>A program in a process of its own, which ends with the test.</summary>
internal sealed class Outside : IDisposable
{
    private readonly ConcurrentQueue<string> _lines = new();

    public Outside(string program, params string[] arguments)
    {
        Process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, RedirectStandardInput = true });
        Process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        Process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    /// <summary>Both of its output streams so far.</summary>
    public IReadOnlyList<string> Lines => [.. _lines];

    public static Outside ThermoBench(params string[] arguments) => new(Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "thermobench.exe" : "thermobench"), arguments);

    public static int FreePort() => Mosquitto.FreePort();

    /// <summary>The first line with this text, or the one after so many others like it. The limit only ends a test that hangs.</summary>
    public async Task<string> Says(string text, int skip = 0)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < TimeSpan.FromMinutes(3); await Task.Delay(20))
        {
            bool ended = Process.HasExited;
            if (ended)
                await Process.WaitForExitAsync();
            if (_lines.Where(line => line.Contains(text)).ElementAtOrDefault(skip) is { } found)
                return found;
            if (ended)
                break;
        }

        throw new TimeoutException($"No '{text}' in:\n{string.Join('\n', _lines.TakeLast(30))}");
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }
}
