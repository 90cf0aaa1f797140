using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Firmware.Network
{
    /// <summary>Empty if it succeeded, or else the <see cref="Offline"/> reason. It must not throw.</summary>
    internal delegate string NetworkCall();

    internal delegate bool Question();

    /// <summary>
    /// The runtime stops every thread while it looks up a name and, with no timeout, during a TLS handshake. So the network's
    /// thread hands these calls to the main loop, which makes them between two turns and never inside a reading window.
    /// </summary>
    internal sealed class BlockingCalls
    {
        /// <summary>On the drive while a call is under way. If it is there at power-up, that call never returned.</summary>
        public const string MarkFile = "calling";

        private const int PollMilliseconds = 250;
        private const int CheckMilliseconds = 20_000;
        private const int FreshMilliseconds = CheckMilliseconds + 10_000;

        // Long enough to read the display, press a button or send a configuration before the bench tries again.
        private const int AfterStallMilliseconds = 600_000;

        // A window that has waited so long for a typed reading may be waiting for a phone that cannot reach the bench.
        private const int UnansweredMilliseconds = 60_000;

        private readonly object _lock = new();
        private readonly IClock _clock;
        private readonly bool _inRuns;
        private NetworkCall? _waiting;
        private string? _outcome;
        private long _freshUntil;
        private long _restUntil;
        private Prompt? _prompt;
        private long _promptAt;

        /// <param name="inRuns">False on a bench with no external watchdog, which makes them only while its source is off.</param>
        public BlockingCalls(IClock clock, bool inRuns)
        {
            _clock = clock;
            _inRuns = inRuns;
        }

        /// <summary>As of the last turn.</summary>
        public bool SourceIsOff { get; private set; }

        public bool AreAllowed => _inRuns || SourceIsOff;

        /// <summary>The last power-up followed a call that never returned, and no other is made yet.</summary>
        public bool AreResting => _clock.Milliseconds < _restUntil;

        /// <summary>At power-up: whether the watchdog had to end a call.</summary>
        public bool FindStall(IDrive drive)
        {
            try
            {
                foreach (string name in drive.List())
                {
                    if (name == MarkFile)
                        _restUntil = _clock.Milliseconds + AfterStallMilliseconds;
                }

                if (AreResting)
                    drive.Delete(MarkFile);
            }
            catch (Exception)
            {
                // The sequencer reports a drive that fails.
            }

            return AreResting;
        }

        /// <summary>For the network's thread, which waits here for the end of a reading window. Null if the call was not made.</summary>
        /// <param name="stillWanted">Asked on this thread every 20 s. The call is made only while its last yes is recent.</param>
        public string? Make(NetworkCall call, Question stillWanted)
        {
            lock (_lock)
            {
                _waiting = call;
                _outcome = null;
            }

            do
            {
                long checkedAt = _clock.Milliseconds;
                lock (_lock)
                    _freshUntil = checkedAt + FreshMilliseconds;
                while (IsWaiting() && _clock.Milliseconds < checkedAt + CheckMilliseconds)
                    _clock.Sleep(PollMilliseconds);
            }
            while (IsWaiting() && stillWanted());

            lock (_lock)
            {
                _waiting = null;
                return _outcome;
            }
        }

        /// <summary>For the main loop, at the end of every turn.</summary>
        public void Serve(IBoard board, Sequencer sequencer)
        {
            SourceIsOff = sequencer.SourceIsOff;
            if (_waiting == null)
                return;
            lock (_lock)
            {
                if (!AreAllowed)
                    _waiting = null;
                if (_waiting == null || WouldDisturb(sequencer) || _clock.Milliseconds > _freshUntil)
                    return;

                // Without its mark, a call that stalls could restart a run, and stall it again, for ever.
                bool may = Mark(board.Drive, true) || SourceIsOff;
                long began = _clock.Milliseconds;
                board.FeedWatchdog();
                _outcome = may ? _waiting() : null;
                _waiting = null;
                if (_clock.Milliseconds - began <= Watchdog.PatienceMilliseconds)
                    Mark(board.Drive, false);
                sequencer.CatchUp();
            }
        }

        private static bool Mark(IDrive drive, bool underWay)
        {
            try
            {
                if (underWay)
                    drive.Append(MarkFile, new byte[1]);
                else
                    drive.Delete(MarkFile);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private bool IsWaiting()
        {
            lock (_lock)
                return _waiting != null;
        }

        private bool WouldDisturb(Sequencer sequencer)
        {
            if (sequencer.Status.Prompt != _prompt)
            {
                _prompt = sequencer.Status.Prompt;
                _promptAt = _clock.Milliseconds;
            }

            return sequencer.IsReading && (_prompt == null || _clock.Milliseconds - _promptAt < UnansweredMilliseconds);
        }
    }
}
