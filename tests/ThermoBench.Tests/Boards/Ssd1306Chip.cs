using ThermoBench.Simulator.Chips;

namespace ThermoBench.Tests.Boards;

/// <summary>The controller of a 128 × 64 module, mounted as usual: upright when both axes are remapped. Page addressing only.</summary>
internal sealed class Ssd1306Chip() : I2cChip(0x3C)
{
    private readonly byte[,] _memory = new byte[8, 128];
    private int _page, _column;
    private bool _on, _pump, _segmentsRemapped, _scanReversed;

    public int BytesTaken { get; private set; }

    /// <summary>What an eye sees: 64 rows, with # for a lit dot.</summary>
    public string[] Glass => [.. Enumerable.Range(0, 64).Select(y => string.Concat(Enumerable.Range(0, 128).Select(x => IsLit(x, y) ? '#' : '.')))];

    public void PowerCycle()
    {
        _on = _pump = _segmentsRemapped = _scanReversed = false;
        Array.Clear(_memory);
    }

    protected override bool Give(Span<byte> bytes) => false;

    protected override bool Take(ReadOnlySpan<byte> bytes)
    {
        BytesTaken += bytes.Length;
        for (int at = 1; at < bytes.Length; at++)
        {
            if (bytes[0] == 0x40)
                (_memory[_page, _column], _column) = (bytes[at], (_column + 1) % 128);
            else if (bytes[at] is 0x20 or 0x81 or 0x8D or 0xA8 or 0xD3 or 0xD5 or 0xD9 or 0xDA or 0xDB)
                Set(bytes[at], bytes[++at]);
            else
                Obey(bytes[at]);
        }

        return true;
    }

    private void Set(byte command, byte value)
    {
        if (command == 0x8D)
            _pump = value == 0x14;
        else if ((command, value) is not ((0x20, 2) or (0xA8, 63) or (0xD3, 0) or (0xDA, 0x12) or (0x81 or 0xD5 or 0xD9 or 0xDB, _)))
            throw new NotSupportedException($"Command {command:X2} {value:X2} does not suit the module.");
    }

    private void Obey(byte command) => _ = command switch
    {
        < 0x10 => _column = (_column & 0xF0) | command,
        < 0x18 => _column = (_column & 0x0F) | ((command & 7) << 4),
        >= 0xB0 and <= 0xB7 => _page = command & 7,
        0xAE or 0xAF => _on = command == 0xAF,
        0xA0 or 0xA1 => _segmentsRemapped = command == 0xA1,
        0xC0 or 0xC8 => _scanReversed = command == 0xC8,
        0x40 or 0xA4 or 0xA6 => (object)true,
        _ => throw new NotSupportedException($"Command {command:X2} is not simulated."),
    };

    private bool IsLit(int x, int y)
    {
        int row = _scanReversed ? y : 63 - y;
        return _on && _pump && ((_memory[row / 8, _segmentsRemapped ? x : 127 - x] >> (row % 8)) & 1) != 0;
    }
}
