using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Simulator.Chips;

/// <summary>
/// An MB85RS2MTA (256 KB) or MB85RS4MT (512 KB), byte by byte as its SPI pins show it. It starts full of noise, and the byte
/// that is being stored when the power goes keeps some of its old bits.
/// </summary>
internal sealed class FramChip : ISpiLine
{
    private const int HeadBytes = 4;

    private readonly Random _random;
    private bool _writeEnabled;

    public FramChip(int kilobytes = 256, int seed = 0)
    {
        _random = new Random(seed);
        Cells = new byte[kilobytes * 1024];
        _random.NextBytes(Cells);
    }

    public byte[] Cells { get; }

    /// <summary>How many more bytes are stored whole before the power goes; null if it stays.</summary>
    public long? BytesToPowerCut { get; set; }

    /// <summary>Without power, or unplugged: it stores nothing, and its data line rests at <see cref="IdleLevel"/>.</summary>
    public bool Dead { get; set; }

    public byte IdleLevel { get; set; } = 0xFF;

    /// <summary>As when its status register protects every block. The chip says nothing of it.</summary>
    public bool WriteProtected { get; set; }

    /// <summary>The chance that a reply has one bit wrong.</summary>
    public double Noise { get; set; }

    public void Exchange(byte[] sent, byte[] received)
    {
        if (sent.Length != received.Length)
            throw new ArgumentException("The STM32's runtime overruns the shorter of two buffers.");
        Array.Fill(received, IdleLevel);
        _writeEnabled &= !Dead;
        if (Dead)
            return;
        int address = sent.Length < HeadBytes ? 0 : (sent[1] << 16) | (sent[2] << 8) | sent[3];
        switch (sent[0])
        {
            case 0x06:
                _writeEnabled = true;
                break;
            case 0x9F:
                byte[] identity = [0x04, 0x7F, (byte)(0x40 | int.Log2(Cells.Length / 1024)), 0x03];
                Array.Copy(identity, 0, received, 1, Math.Min(identity.Length, received.Length - 1));
                break;
            case 0x03:
                for (int i = HeadBytes; i < sent.Length; i++)
                    received[i] = Cells[address++ & (Cells.Length - 1)];
                break;
            case 0x02:
                for (int i = HeadBytes; i < sent.Length && _writeEnabled && !WriteProtected && !Dead; i++)
                    Store(ref Cells[address++ & (Cells.Length - 1)], sent[i]);
                _writeEnabled = false;
                break;
        }

        if (Noise > 0 && _random.NextDouble() < Noise)
            received[_random.Next(received.Length)] ^= (byte)(1 << _random.Next(8));
    }

    private void Store(ref byte cell, byte value)
    {
        int kept = 0;
        if (BytesToPowerCut-- <= 0)
            (Dead, BytesToPowerCut, kept) = (true, null, _random.Next(256));
        cell = (byte)((cell & kept) | (value & ~kept));
    }
}
