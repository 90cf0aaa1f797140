using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Firmware.Hardware
{
    internal enum Button
    {
        None,

        /// <summary>Starts the job that the panel offers, confirms a prompt, or continues a halted run.</summary>
        Start,

        Stop,

        /// <summary>Offers the next of the bench's jobs.</summary>
        Next,
    }

    /// <summary>A board whose inputs are fixed by its configuration. A virtual one has whatever inputs a plan names.</summary>
    internal interface IFixedInputs
    {
        string[] InputNames { get; }
    }

    /// <summary>All that the firmware knows of what it runs on, apart from the network.</summary>
    internal interface IBoard
    {
        /// <summary>The bench's name in topics.</summary>
        string Name { get; }

        bool Simulated { get; }

        IClock Clock { get; }

        IDrive Drive { get; }

        /// <summary>Null on a bench with no serial source.</summary>
        IHeatSource? Source { get; }

        /// <summary>Null if the bench has no input of that name.</summary>
        IInput? Input(string name);

        /// <summary>The press since the last call.</summary>
        Button TakeButton();

        /// <summary>The relay in the source's supply. It is open at power-up.</summary>
        void SetInterlock(bool closed);

        /// <summary>Without this call the watchdog opens the interlock and restarts the board.</summary>
        void FeedWatchdog();

        /// <summary>32 bits that differ from one power-up to the next, whatever is on the drive.</summary>
        uint Random();

        /// <summary>For the display, the LED and the buzzer; called on every turn of the main loop.</summary>
        void Show(BenchStatus status);
    }
}
