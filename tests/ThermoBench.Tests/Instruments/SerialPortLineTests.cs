using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using ThermoBench.Adapters;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Simulator.Instruments;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Instruments;

public class SerialPortLineTests
{
    [Fact]
    public async Task A_source_is_driven_through_a_real_port_on_a_pseudo_terminal()
    {
        using SafeFileHandle handle = OpenTerminal();
        using var far = new FileStream(handle, FileAccess.ReadWrite, bufferSize: 0);
        var rig = new SourceRig("fluke-scpi");
        var clock = new WallClock();
        var line = new SerialPortLine(Marshal.PtrToStringAnsi(ptsname(handle)), InstrumentCatalogue.Line("fluke-scpi"), clock);
        Task serving = Task.Factory.StartNew(() => Serve(far, rig.Instrument), TaskCreationOptions.LongRunning);
        using (line)
        {
            IHeatSource source = InstrumentCatalogue.Source("fluke-scpi", line, clock);
            Assert.Equal(Fault.None, source.Set(180));
            Assert.Equal(Fault.None, source.ReadIndication(out long millionths));
            Assert.Equal(123_400_000, millionths);
        }

        await serving.WaitAsync(TimeSpan.FromSeconds(30));
        Assert.Equal(["SOUR:SPO=180.00", "OUTP:STAT=1"], rig.Instrument.Writes);

        // A port that has gone is silence, not an exception.
        line.Write([1]);
        Assert.Equal(-1, line.ReadByte(5));
    }

    // In ASCII, 1 (0x31) has three bits set and 3 (0x33) has four.
    [Theory, InlineData(true, 0xB1, 0x33), InlineData(false, 0x31, 0xB3)]
    public void Seven_bits_go_with_their_parity_as_eight_and_a_damaged_character_is_no_text(bool even, byte one, byte three)
    {
        using SafeFileHandle handle = OpenTerminal();
        using var far = new FileStream(handle, FileAccess.ReadWrite, bufferSize: 0);
        using var line = new SerialPortLine(Marshal.PtrToStringAnsi(ptsname(handle)), new LineSettings(9600, 7, even ? LineParity.Even : LineParity.Odd, 2), new WallClock());
        byte[] text = "13"u8.ToArray();
        line.Write(text);
        Assert.Equal([one, three], new[] { far.ReadByte(), far.ReadByte() });
        Assert.Equal("13"u8.ToArray(), text);

        far.Write([one, three, (byte)(one ^ 0x02), (byte)(three ^ 0x02)]);
        Assert.Equal('1', line.ReadByte(30_000));
        Assert.Equal('3', line.ReadByte(30_000));
        Assert.InRange(line.ReadByte(30_000), 0x80, 0xFF);
        Assert.InRange(line.ReadByte(30_000), 0x80, 0xFF);
    }

    [Fact]
    public void An_STM32_reads_only_once_the_line_has_paused()
    {
        using SafeFileHandle handle = OpenTerminal();
        using var far = new FileStream(handle, FileAccess.ReadWrite, bufferSize: 0);
        var clock = new WallClock();
        using var line = new SerialPortLine(Marshal.PtrToStringAnsi(ptsname(handle)), new LineSettings(300), clock, readsWhenQuiet: true);
        var reply = new Queue<byte>("23.5\r"u8.ToArray());
        clock.Sleeping = () => far.Write(reply.TryDequeue(out byte next) ? [next] : []);

        Assert.Equal('2', line.ReadByte(30_000));
        Assert.Empty(reply);
        Assert.Equal("3.5\r", string.Concat(Enumerable.Range(0, 4).Select(_ => (char)line.ReadByte(30_000))));
    }

    private static SafeFileHandle OpenTerminal()
    {
        Needs.Require(OperatingSystem.IsLinux(), "Linux pseudo-terminals");
        SafeFileHandle handle = File.OpenHandle("/dev/ptmx", FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        Assert.Equal(0, unlockpt(handle));
        return handle;
    }

    private static void Serve(FileStream far, SerialInstrument instrument)
    {
        try
        {
            for (int request; (request = far.ReadByte()) >= 0;)
            {
                instrument.Write([(byte)request]);
                for (int reply; (reply = instrument.ReadByte(100)) >= 0;)
                    far.WriteByte((byte)reply);
            }
        }
        catch (IOException)
        {
            // This is how Linux says that the other end has closed.
        }
    }

    [DllImport("libc")]
    private static extern int unlockpt(SafeFileHandle master);

    [DllImport("libc")]
    private static extern nint ptsname(SafeFileHandle master);

    private sealed class WallClock : IClock
    {
        public long Milliseconds => Environment.TickCount64;

        public long UnixMilliseconds => 0;

        public Action Sleeping { get; set; }

        public void Sleep(int milliseconds)
        {
            Sleeping?.Invoke();
            Thread.Sleep(milliseconds);
        }
    }
}
