using System.Device.I2c;
using ThermoBench.Firmware.Panel;

namespace ThermoBench.Adapters
{
    /// <summary>
    /// Eight rows of text on a 128 × 64 SSD1306, a row to each of its pages. The binding is not used: it keeps a
    /// frame buffer, sends all of it for any change, and has no desktop twin with the same API.
    /// </summary>
    internal sealed class Ssd1306Display
    {
        private const int Width = 128;
        private const byte Commands = 0x00;
        private const byte Data = 0x40;
        private const int PaintsPerSetUp = 30;

        private readonly string?[] _shown = new string?[Screen.Rows];

        // 64 rows, no offset, start line 0, both axes mirrored, alternate COM pins, page addressing, charge pump, normal video, on.
        private readonly byte[] _setUp =
            { Commands, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0xA1, 0xC8, 0xDA, 0x12, 0x20, 0x02, 0x8D, 0x14, 0xA4, 0xA6, 0xAF };
        private I2cDevice _i2c;
        private int _paints;

        public Ssd1306Display(I2cDevice i2c) => _i2c = i2c;

        /// <summary>For a board that opens the display anew for each painting.</summary>
        public void MoveTo(I2cDevice i2c) => _i2c = i2c;

        /// <summary>Sends the rows that have changed. A failed write goes unreported on the device, so now and then it sends everything.</summary>
        public void Paint(string[] rows)
        {
            bool afresh = _paints == 0;
            if (afresh)
                _i2c.Write(_setUp);
            for (int row = 0; row < Screen.Rows; row++)
            {
                if (!afresh && rows[row] == _shown[row])
                    continue;
                var page = new byte[1 + Width];
                page[0] = Data;
                Font.Draw(rows[row].Length > Screen.Columns ? rows[row].Substring(0, Screen.Columns) : rows[row], page, 2);
                _i2c.Write(new byte[] { Commands, (byte)(0xB0 | row), 0x00, 0x10 });
                _i2c.Write(page);
                _shown[row] = rows[row];
            }

            _paints = (_paints + 1) % PaintsPerSetUp;
        }
    }
}
