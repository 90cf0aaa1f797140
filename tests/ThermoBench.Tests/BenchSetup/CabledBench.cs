using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator;
using ThermoBench.Simulator.Rigs;
using ThermoBench.Tests.Boards;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.BenchSetup;

/// <summary>A virtual bench with no network, whose service cable is a pseudo-terminal.</summary>
internal sealed class CabledBench : PortBuffer, IMqttLink, IDisposable
{
    private readonly FileStream _far;
    private readonly CableLink _link;
    private volatile bool _closed;

    public CabledBench(string problem = "")
    {
        Needs.Require(OperatingSystem.IsLinux(), "Linux pseudo-terminals");
        SafeFileHandle handle = File.OpenHandle("/dev/ptmx", FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        Assert.Equal(0, unlockpt(handle));
        byte[] name = new byte[64];
        Assert.Equal(0, ptsname_r(handle, name, name.Length));
        Port = System.Text.Encoding.ASCII.GetString(name).TrimEnd('\0');
        _far = new FileStream(handle, FileAccess.ReadWrite, bufferSize: 0);
        Bench = new VirtualBench("bench-1", new RigOptions(1), new DateTimeOffset(2026, 3, 2, 12, 0, 0, TimeSpan.Zero), this);
        _link = new CableLink(Bench.Board, this, new CableService(Bench.Board, PinTable.Esp32(), problem) { Status = Bench.Status }, network: null);
        new Thread(Listen) { IsBackground = true }.Start();
    }

    public string Port { get; }

    public VirtualBench Bench { get; }

    /// <summary>Every so many bytes from the board, one is lost.</summary>
    public int DropsEvery { get; set; } = int.MaxValue;

    /// <summary>How long the bench is kept from its port, once, after it has first reported a part of a long frame.</summary>
    public TimeSpan Stall { get; set; }

    public int Connection => _link.Connection;

    public long Milliseconds => _link.Milliseconds;

    private bool Plugged { get; set; }

    private bool HasReported { get; set; }

    private int Sent { get; set; }

    /// <summary>Runs a command while the bench keeps real time.</summary>
    public Task<Cli> Run(params string[] arguments) => Run(() => Cli.Run(arguments));

    public async Task<T> Run<T>(Func<Task<T>> host)
    {
        Plugged = true;
        Task<T> command = Task.Factory.StartNew(host, TaskCreationOptions.LongRunning).Unwrap();
        while (!command.IsCompleted)
        {
            long before = Bench.Clock.Milliseconds;
            Bench.Turn();
            await command.EndsWithin(TimeSpan.FromMilliseconds(Bench.Clock.Milliseconds - before));
            if (!HasReported)
                continue;
            await Task.Delay(Stall);
            Stall = TimeSpan.Zero;
        }

        Plugged = false;
        return await command;
    }

    public void Publish(MqttMessage message) => _link.Publish(message);

    public MqttMessage Receive() => _link.Receive();

    public override void Write(byte[] bytes)
    {
        HasReported |= bytes.AsSpan().IndexOf("leaf=received"u8) >= 0;
        if (Plugged)
            _far.Write([.. bytes.Where(_ => ++Sent % DropsEvery != 0)]);
    }

    public void Dispose() => _closed = true;

    [DllImport("libc")]
    private static extern int unlockpt(SafeFileHandle master);

    [DllImport("libc")]
    private static extern int ptsname_r(SafeFileHandle master, byte[] name, nint length);

    private void Listen()
    {
        while (!_closed)
        {
            try
            {
                if (_far.ReadByte() is >= 0 and int next)
                    Arrive([(byte)next]);
            }
            catch (IOException)
            {
                // This is how Linux says that the host does not have the port open.
                Thread.Sleep(10);
            }
        }

        _far.Dispose();
    }
}
