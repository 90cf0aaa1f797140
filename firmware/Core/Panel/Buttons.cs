namespace ThermoBench.Firmware.Panel
{
    internal enum Press
    {
        None,

        /// <summary>Start was pressed and let go.</summary>
        Tap,

        /// <summary>Start has been down for a while.</summary>
        Hold,

        Stop,
    }

    /// <summary>Debounces the two buttons on one thread, and keeps their presses for another that may be busy for seconds.</summary>
    internal sealed class Buttons
    {
        private const int SteadyMilliseconds = 30;
        private const int HoldMilliseconds = 600;

        private readonly Contact _start = new();
        private readonly Contact _stop = new();
        private readonly Press[] _starts = new Press[16];
        private int _first;
        private int _count;
        private bool _stopped;
        private bool _startOpen;
        private long _startAt;

        /// <summary>Call about every 10 ms. Returns false once both buttons have come to rest; it then needs no call until one is down.</summary>
        public bool Sample(bool startDown, bool stopDown, long now)
        {
            lock (_starts)
            {
                _stopped |= _stop.Changes(stopDown, now) && stopDown;
                if (_start.Changes(startDown, now))
                {
                    if (!startDown && _startOpen)
                        Keep(Press.Tap);
                    _startOpen = startDown;
                    _startAt = now;
                }
                else if (_startOpen && startDown && now - _startAt >= HoldMilliseconds)
                {
                    Keep(Press.Hold);
                    _startOpen = false;
                }

                return _start.IsTouched || _stop.IsTouched;
            }
        }

        /// <summary>The oldest press. Stop goes first, and cancels the others.</summary>
        public Press Take()
        {
            lock (_starts)
            {
                if (_stopped)
                {
                    _stopped = false;
                    ForgetStart();
                    return Press.Stop;
                }

                if (_count == 0)
                    return Press.None;
                Press press = _starts[_first];
                _first = (_first + 1) % _starts.Length;
                _count--;
                return press;
            }
        }

        /// <summary>Drops the presses of start that were meant for what was shown before.</summary>
        public void ForgetStart()
        {
            lock (_starts)
            {
                _count = 0;
                _startOpen = false;
            }
        }

        private void Keep(Press press)
        {
            if (_count < _starts.Length)
                _starts[(_first + _count++) % _starts.Length] = press;
        }

        private sealed class Contact
        {
            // Down at first, so that a button that is stuck or held at power-up is no press.
            private bool _down = true;
            private bool _seen = true;
            private long _seenAt;

            public bool IsTouched => _down || _seen;

            public bool Changes(bool down, long now)
            {
                if (down != _seen)
                    _seenAt = now;
                _seen = down;
                if (down == _down || now - _seenAt < SteadyMilliseconds)
                    return false;
                _down = down;
                return true;
            }
        }
    }
}
