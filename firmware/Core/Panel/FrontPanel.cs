using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware.Panel
{
    /// <summary>The main loop's side of the buttons, the LED, the buzzer and the display.</summary>
    internal sealed class FrontPanel
    {
        private const int RepaintMilliseconds = 1000;

        // A jammed I2C bus makes every write wait, so a display that is slow or throws is left alone for a while.
        private const int SlowMilliseconds = 1000;
        private const int RestMilliseconds = 60_000;

        private readonly string _name;
        private readonly IClock _clock;
        private readonly Buttons _buttons;
        private readonly Signals _signals;
        private readonly Painter? _painter;
        private BenchState _state;
        private Prompt? _prompt;
        private string _message = "";
        private bool _loading;
        private HeldJob? _offered;
        private bool _choosing;
        private NumberEntry? _entry;

        // What is shown, and the edition of the status and the turn of the page that it was made for. Null if it must be made afresh.
        private string[]? _rows;
        private int _edition;
        private long _page;
        private long _since;
        private long _paintAt;
        private long _restUntil;

        /// <param name="painter">Null on a bench with no display.</param>
        public FrontPanel(string name, IClock clock, Buttons buttons, Signals signals, Painter? painter)
        {
            _name = name;
            _clock = clock;
            _buttons = buttons;
            _signals = signals;
            _painter = painter;
        }

        /// <summary>Takes the numbers that are typed. Set once the bench exists.</summary>
        public Sequencer? Sequencer { get; set; }

        public Button TakeButton()
        {
            for (Press press = _buttons.Take(); press != Press.None; press = _buttons.Take())
            {
                if (press == Press.Stop)
                    return Button.Stop;
                if (_entry != null)
                    Type(_entry, press);
                else if (!_choosing || _painter == null)
                    return Button.Start;
                else if (_clock.Milliseconds >= _restUntil)
                    return press == Press.Tap ? Button.Next : Button.Start;
            }

            return Button.None;
        }

        public void Show(BenchStatus status)
        {
            long now = _clock.Milliseconds;
            if (status.State != _state || status.Prompt != _prompt || status.Message != _message || status.Loading != _loading)
                Change(status, now);
            if (status.State == BenchState.Idle)
                FollowChoice(status, now);
            if (_painter == null || now < _paintAt || now < _restUntil)
                return;
            _paintAt = now + RepaintMilliseconds;
            try
            {
                _painter(Rows(status, now - _since));
                if (_clock.Milliseconds - now >= SlowMilliseconds)
                    _restUntil = now + RestMilliseconds;
            }
            catch (Exception)
            {
                _restUntil = now + RestMilliseconds;
            }
        }

        private string[] Rows(BenchStatus status, long age)
        {
            long page = age / Screen.PageMilliseconds;
            if (_rows == null || status.Edition != _edition || page != _page)
                _rows = Screen.Compose(_name, status, _entry, age);
            _edition = status.Edition;
            _page = page;
            return _rows;
        }

        // Unlike a change of state, this keeps the presses that wait, so that quick taps step through the jobs.
        private void FollowChoice(BenchStatus status, long now)
        {
            _choosing = status.OffersChoice;
            HeldJob? offered = status.Jobs?.Offered;
            if (offered == _offered)
                return;
            _offered = offered;
            _since = _paintAt = now;
            _rows = null;
        }

        private void Change(BenchStatus status, long now)
        {
            _choosing = false;
            if (status.Prompt != _prompt)
                _entry = status.Prompt != null && status.Prompt.WantsNumber ? new NumberEntry() : null;
            _state = status.State;
            _prompt = status.Prompt;
            _message = status.Message;
            _loading = status.Loading;
            _since = _paintAt = now;
            _rows = null;
            _signals.Begin(Signals.MoodOf(status), now);

            // A second press must not confirm a prompt, or clear a fault, that nobody has seen.
            _buttons.ForgetStart();
        }

        private void Type(NumberEntry entry, Press press)
        {
            // Nobody can type on a display that is missing or dead.
            if (_painter == null || _clock.Milliseconds < _restUntil)
                return;
            _since = _paintAt = _clock.Milliseconds;
            _rows = null;
            _signals.Begin(Mood.Busy, _since);
            try
            {
                if (press == Press.Tap)
                    entry.Tap();
                else if (entry.Hold())
                    Sequencer!.Confirm(entry.Typed);
            }
            catch (WireException refusal)
            {
                entry.Refuse(refusal.Message);
            }
        }
    }
}
