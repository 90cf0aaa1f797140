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

        private readonly object _lock = new();
        private Mood _mood;
        private long _since;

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
            }
        }

        public void Play(long now, out bool led, out bool buzzer)
        {
            lock (_lock)
            {
                long age = now - _since, call = age % CallMilliseconds;
                led = _mood switch
                {
                    Mood.Idle => age % 3000 < 100,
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
            }
        }
    }
}
