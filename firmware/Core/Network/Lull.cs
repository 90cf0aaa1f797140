using System.Threading;

namespace ThermoBench.Firmware.Network
{
    /// <summary>False if it failed.</summary>
    internal delegate bool Attempt();

    /// <summary>
    /// The time while the source is off, when the bench can afford to stand still. The main loop itself makes the
    /// network's stalling calls, between two turns, so that no run can start while one is under way.
    /// </summary>
    internal sealed class Lull
    {
        private const int PollMilliseconds = 20;

        private readonly object _lock = new();
        private Attempt? _waiting;
        private bool _succeeded;

        /// <summary>As of the last turn.</summary>
        public bool IsOn { get; private set; }

        /// <summary>For the network's thread, which waits for the next turn. False if the source is on by then, and the call is not made.</summary>
        /// <param name="call">It must not throw.</param>
        public bool Make(Attempt call)
        {
            lock (_lock)
                _waiting = call;
            while (true)
            {
                Thread.Sleep(PollMilliseconds);
                lock (_lock)
                {
                    if (_waiting == null)
                        return _succeeded;
                }
            }
        }

        /// <summary>For the main loop, at the end of every turn.</summary>
        public void Serve(bool sourceIsOff)
        {
            lock (_lock)
            {
                IsOn = sourceIsOff;
                if (_waiting != null)
                    _succeeded = sourceIsOff && _waiting();
                _waiting = null;
            }
        }
    }
}
