using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Firmware.Steps
{
    /// <summary>A switch's contact, debounced: a change counts once it has lasted, and is dated from when it began.</summary>
    internal sealed class Contact
    {
        private const long Never = -1;

        private readonly int _debounceMilliseconds;

        public Contact(Channel channel, int debounceMilliseconds)
        {
            Channel = channel;
            _debounceMilliseconds = debounceMilliseconds;
        }

        public Channel Channel { get; }

        public bool IsClosed { get; private set; }

        /// <summary>It has left its state, and the change may yet prove to be a bounce.</summary>
        public bool IsChanging { get; private set; }

        /// <summary>When it was last seen in its steady state. Just after a change, that is the state that it had before.</summary>
        public long SteadyAt { get; private set; } = Never;

        /// <summary>When the latest change was first seen.</summary>
        public long ChangedAt { get; private set; }

        /// <summary>Looks at it once. True if a change has now lasted long enough.</summary>
        public bool Changes(long now)
        {
            Channel.Read();
            if (Channel.Fault != Fault.None)
                return false;
            bool closed = Channel.Millionths != 0;
            if (SteadyAt == Never || closed == IsClosed)
            {
                IsClosed = closed;
                IsChanging = false;
                SteadyAt = now;
                return false;
            }

            ChangedAt = IsChanging ? ChangedAt : now;
            IsChanging = now - ChangedAt < _debounceMilliseconds;
            IsClosed = IsChanging ? IsClosed : closed;
            return !IsChanging;
        }
    }
}
