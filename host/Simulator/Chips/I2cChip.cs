using System.Device.I2c;

namespace ThermoBench.Simulator.Chips;

/// <summary>A chip on an I2C bus, on which a transfer can go unacknowledged.</summary>
internal abstract class I2cChip(int address) : I2cDevice
{
    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, address);

    /// <summary>False as on the device, where a failed transfer returns a status; true as on the desktop.</summary>
    public bool FailureThrows { get; set; }

    /// <summary>Asked before each transfer. An unplugged chip fails them all.</summary>
    public Func<bool>? Fails { get; set; }

    public sealed override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

    public sealed override void Read(Span<byte> buffer) => WriteRead([], buffer);

    public sealed override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        bool acknowledged = Fails?.Invoke() != true
            && (writeBuffer.IsEmpty || Take(writeBuffer))
            && (readBuffer.IsEmpty || Give(readBuffer));
        if (!acknowledged && FailureThrows)
            throw new IOException("The chip did not acknowledge.");
    }

    /// <summary>False if the chip does not acknowledge.</summary>
    protected abstract bool Take(ReadOnlySpan<byte> bytes);

    /// <summary>False if the chip does not acknowledge.</summary>
    protected abstract bool Give(Span<byte> bytes);
}
