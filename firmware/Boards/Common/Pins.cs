using System;
using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using System.Threading;
using nanoFramework.Runtime.Native;
using ThermoBench.Adapters;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Instruments.Serial;
using ThermoBench.Firmware.Panel;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Boards
{
    /// <summary>The board's pins and buses, and the thread that serves the buttons, the LED, the buzzer and the watchdog.</summary>
    internal sealed class Pins : IBuses, IPanelPins
    {
        private const int I2cBus = 1;
        private const int SpiHertz = 1_000_000;
        private const int RetryMilliseconds = 10;

        private readonly PinTable _table;
        private readonly IClock _clock;
        private readonly GpioController _gpio = new();
        private readonly GpioPin _interlock;
        private readonly GpioPin _relay;
        private readonly GpioPin _led;
        private readonly GpioPin _buzzer;
        private readonly GpioPin _heartbeat;
        private readonly GpioPin _start;
        private readonly GpioPin _stop;

        public Pins(PinTable table, IClock clock)
        {
            _table = table;
            _clock = clock;
            _interlock = Output(PinUse.Interlock);
            _relay = Output(PinUse.PolarityRelay);
            _led = Output(PinUse.Led);
            _buzzer = Output(PinUse.Buzzer);
            _heartbeat = Output(PinUse.Watchdog);

            // The pull-ups are outside: the ESP32's input-only pins have none.
            _start = _gpio.OpenPin(table[PinUse.StartButton], PinMode.Input);
            _stop = _gpio.OpenPin(table[PinUse.StopButton], PinMode.Input);
            Watchdog = new Watchdog(clock.Milliseconds);
            new Thread(Serve) { Priority = ThreadPriority.Highest }.Start();
        }

        public Buttons Buttons { get; } = new();

        public Signals Signals { get; } = new();

        public Watchdog Watchdog { get; }

        public bool StartIsDown => _start.Read() == PinValue.Low;

        public bool StopIsDown => _stop.Read() == PinValue.Low;

        public void SetInterlock(bool closed) => _interlock.Write(closed && !Watchdog.HasBitten(_clock.Milliseconds));

        public void SetPolarity(bool reversed) => _relay.Write(reversed);

        public void Signal(bool led, bool buzzer, bool heartbeat)
        {
            _led.Write(led);
            _buzzer.Write(buzzer);
            _heartbeat.Write(heartbeat);
        }

        public void Restart()
        {
            SetInterlock(false);
            Power.RebootDevice();
        }

        public SpiDevice OpenSpi(int slot) =>
            SpiDevice.Create(new SpiConnectionSettings(_table.SpiBus, _table[PinUse.Select1 + slot - 1])
            {
                Mode = SpiMode.Mode1,
                ClockFrequency = SpiHertz,
            });

        public ContactPin OpenContact(int slot)
        {
            GpioPin pin = _gpio.OpenPin(_table[PinUse.Select1 + slot - 1], PinMode.Input);
            return () => pin.Read() == PinValue.Low;
        }

        public I2cDevice OpenI2c(int address) => I2cDevice.Create(new I2cConnectionSettings(I2cBus, address, I2cBusSpeed.StandardMode));

        public ISerialLine OpenPort(int port, LineSettings settings) =>
            new SerialPortLine(_table.Ports[port], settings, _clock, readsWhenQuiet: _table.IsStm32);

        // The runtime makes a pin an output and only then sets it low, and the STM32 starts with its latches high. An open drain cannot drive high.
        private GpioPin Output(PinUse use)
        {
            GpioPin pin = _gpio.OpenPin(_table[use], PinMode.OutputOpenDrain);
            pin.Write(PinValue.Low);
            pin.SetPinMode(PinMode.Output);
            return pin;
        }

        private void Serve()
        {
            var loop = new PanelLoop(this, Buttons, Signals, Watchdog);
            while (true)
            {
                try
                {
                    Thread.Sleep(loop.Tick(_clock.Milliseconds));
                }
                catch (Exception)
                {
                    // Even reading a pin takes heap. Uncaught, a moment without any would end this thread alone, and leave a run with no stop button.
                    Thread.Sleep(RetryMilliseconds);
                }
            }
        }
    }
}
