namespace ThermoBench.Shared.Configuration
{
    /// <summary>What a pin of the board does.</summary>
    internal enum PinUse
    {
        SpiClock,
        SpiOut,
        SpiIn,
        Select1,
        Select2,
        Select3,
        Select4,
        I2cData,
        I2cClock,
        TransmitA,
        ReceiveA,
        TransmitB,
        ReceiveB,
        StartButton,
        StopButton,
        Led,
        Buzzer,
        Interlock,
        Watchdog,
        PolarityRelay,
    }

    /// <summary>All that differs between the boards, apart from their start-up.</summary>
    internal sealed class PinTable
    {
        private readonly int[] _pins;

        private PinTable(string board, bool hasWifi, int spiBus, string portA, string portB, int[] pins)
        {
            Board = board;
            HasWifi = hasWifi;
            SpiBus = spiBus;
            Ports = new[] { portA, portB };
            _pins = pins;
        }

        public string Board { get; }

        /// <summary>A board without Wi-Fi has Ethernet.</summary>
        public bool HasWifi { get; }

        public int SpiBus { get; }

        /// <summary>The runtime's names for serial ports A and B.</summary>
        public string[] Ports { get; }

        /// <summary>The runtime's number for a pin.</summary>
        public int this[PinUse use] => _pins[(int)use];

        /// <summary>GPIO 16 and 17 are left for the PSRAM of a WROVER module, and 0 and 12 for the boot loader.</summary>
        public static PinTable Esp32() =>
            new("esp32", true, 1, "COM2", "COM3", new[] { 18, 23, 19, 5, 15, 13, 14, 21, 22, 32, 34, 33, 35, 36, 39, 2, 4, 25, 26, 27 });

        /// <summary>The runtime fixes the pins of SPI2, I2C1, USART6 and UART5.</summary>
        public static PinTable Stm32() => new("stm32", false, 2, "COM6", "COM5", new[]
        {
            Pin('A', 12), Pin('B', 15), Pin('B', 14), Pin('A', 11), Pin('H', 6), Pin('J', 4), Pin('J', 3), Pin('B', 9), Pin('B', 8),
            Pin('C', 6), Pin('C', 7), Pin('C', 12), Pin('D', 2), Pin('J', 1), Pin('J', 0), Pin('F', 6), Pin('C', 8), Pin('A', 6), Pin('A', 4), Pin('F', 7),
        });

        private static int Pin(char port, int line) => ((port - 'A') * 16) + line;
    }
}
