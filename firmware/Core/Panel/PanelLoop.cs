namespace ThermoBench.Firmware.Panel
{
    /// <summary>
    /// The work of the panel's thread: the buttons, the LED, the buzzer and the watchdog. That thread has the highest
    /// priority, so it does only what is due, and looks at the buttons closely only while one is touched.
    /// </summary>
    internal sealed class PanelLoop
    {
        // With the debouncing, a press of 70 ms is never missed.
        private const int QuietMilliseconds = 40;
        private const int TouchedMilliseconds = 10;

        // The heartbeat is high for this long, and then low for as long.
        private const int BeatMilliseconds = 1000;

        private readonly IPanelPins _pins;
        private readonly Buttons _buttons;
        private readonly Signals _signals;
        private readonly Watchdog _watchdog;
        private bool _touched = true;
        private long _signalAt;

        public PanelLoop(IPanelPins pins, Buttons buttons, Signals signals, Watchdog watchdog)
        {
            _pins = pins;
            _buttons = buttons;
            _signals = signals;
            _watchdog = watchdog;
        }

        /// <summary>Returns the milliseconds until the next call.</summary>
        public int Tick(long now)
        {
            bool start = _pins.StartIsDown, stop = _pins.StopIsDown;
            if (start || stop || _touched)
                _touched = _buttons.Sample(start, stop, now);
            if (now >= _signalAt || _signals.IsNew)
                Signal(now);
            return _touched ? TouchedMilliseconds : QuietMilliseconds;
        }

        private void Signal(long now)
        {
            if (_watchdog.HasBitten(now))
            {
                _pins.Restart();
                return;
            }

            long changeAt = _signals.Play(now, out bool led, out bool buzzer), beat = now / BeatMilliseconds;
            _pins.Signal(led, buzzer, beat % 2 == 0);
            long beatAt = (beat + 1) * BeatMilliseconds;
            _signalAt = changeAt < beatAt ? changeAt : beatAt;
        }
    }
}
