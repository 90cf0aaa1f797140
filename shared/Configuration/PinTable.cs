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

        /// <summary>Its runtime has faults that the drivers must keep clear of, and no file system.</summary>
        public bool IsStm32 => Board == "stm32";

        public int SpiBus { get; }

        /// <summary>The chip select of the FRAM that is the STM32's drive; -1 on the other boards.</summary>
        public int FramSelect => IsStm32 ? Pin('C', 2) : -1;

        /// <summary>The runtime's names for serial ports A and B.</summary>
        public string[] Ports { get; }

        /// <summary>The runtime's number for a pin.</summary>
        public int this[PinUse use] => _pins[(int)use];

        /// <summary>GPIO 16 and 17 are left for the PSRAM of a WROVER module, and 0 and 12 for the boot loader.</summary>
        public static PinTable Esp32() =>
            new("esp32", true, 1, "COM2", "COM3", new[] { 18, 23, 19, 5, 15, 13, 14, 21, 22, 32, 34, 33, 35, 36, 39, 2, 4, 25, 26, 27 });

        /// <summary>It leaves the boot loader's 0, 3, 45 and 46, USB's 19 and 20, the memories' 26 to 37, and UART0's 43 and 44.</summary>
        public static PinTable Esp32S3() =>
            new("esp32-s3", true, 1, "COM2", "COM3", new[] { 12, 11, 13, 10, 9, 14, 21, 1, 2, 17, 18, 15, 16, 41, 42, 40, 7, 4, 5, 6 });

        /// <summary>The runtime fixes the pins of SPI5, I2C1, USART6 and UART5. SPI2 is not used, since it shares a DMA stream with I2C1.</summary>
        public static PinTable Stm32() => new("stm32", false, 5, "COM6", "COM5", new[]
        {
            Pin('F', 7), Pin('F', 9), Pin('F', 8), Pin('A', 11), Pin('H', 6), Pin('J', 4), Pin('J', 3), Pin('B', 9), Pin('B', 8),
            Pin('C', 6), Pin('C', 7), Pin('C', 12), Pin('D', 2), Pin('J', 1), Pin('J', 0),
            Pin('F', 6), Pin('C', 8), Pin('A', 6), Pin('A', 4), Pin('F', 10),
        });

        /// <summary>Whether port B is the service cable though nobody holds stop. On the STM32 an open port B rules out I2C.</summary>
        public bool HasCableFree(BenchConfiguration configuration) =>
            configuration.OnPort(SerialSettings.PortB) == null && !(IsStm32 && configuration.UsesI2c);

        private static int Pin(char port, int line) => ((port - 'A') * 16) + line;
    }
}
