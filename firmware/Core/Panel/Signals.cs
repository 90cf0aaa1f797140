using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Firmware.Panel
{
    internal enum Mood
    {
        Idle,
        Busy,

        /// <summary>The run has ended, and the source is cooling.</summary>
        Over,

        Asking,
        Fault,
    }

    /// <summary>The patterns of the LED and the buzzer. The main loop sets the mood, and the panel's thread plays it.</summary>
    internal sealed class Signals
    {
        // The buzzer calls once a minute, and gives up when it is plain that nobody is there.
        private const int CallMilliseconds = 60_000;
        private const int Calls = 10;

        // Every pattern is made of these.
        private const int SlotMilliseconds = 100;
        private const int IdleFlashMilliseconds = 3000;

        private readonly object _lock = new();
        private Mood _mood;
        private long _since;

        /// <summary>A mood has begun that has not been played yet.</summary>
        public bool IsNew { get; private set; }

        public static Mood MoodOf(BenchStatus status) =>
            status.Prompt != null && status.State != BenchState.Idle ? Mood.Asking
            : status.Fault.Length > 0 || status.State == BenchState.Halted ? Mood.Fault
            : status.State == BenchState.Idle ? Mood.Idle
            : status.State == BenchState.Cooling ? Mood.Over : Mood.Busy;

        public void Begin(Mood mood, long now)
        {
            lock (_lock)
            {
                _mood = mood;
                _since = now;
                IsNew = true;
            }
        }

        /// <summary>Returns the time until which neither changes, unless the mood does.</summary>
        public long Play(long now, out bool led, out bool buzzer)
        {
            lock (_lock)
            {
                IsNew = false;
                long age = now - _since, call = age % CallMilliseconds;
                led = _mood switch
                {
                    Mood.Idle => age % IdleFlashMilliseconds < SlotMilliseconds,
                    Mood.Asking => age % 1000 < 500,
                    Mood.Fault => age % 200 < 100,
                    _ => true,
                };
                buzzer = age < Calls * CallMilliseconds && _mood switch
                {
                    Mood.Over => age < 800,
                    Mood.Asking => call < 400 && call % 200 < 100,
                    Mood.Fault => call < 3000 && call % 600 < 400,
                    _ => false,
                };
                int steady = _mood == Mood.Busy || (_mood == Mood.Idle && !led) ? IdleFlashMilliseconds : SlotMilliseconds;
                return now + steady - (age % steady);
            }
        }
    }
}
