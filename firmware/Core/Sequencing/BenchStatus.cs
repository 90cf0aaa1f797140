using ThermoBench.Shared.Stability;

namespace ThermoBench.Firmware.Sequencing
{
    internal enum BenchState
    {
        /// <summary>No run is open and the source is off.</summary>
        Idle,

        /// <summary>The interlock has closed and the source is being looked for.</summary>
        Starting,

        Running,

        /// <summary>Held at the setpoint by the operator.</summary>
        Paused,

        /// <summary>In the safe state after a fault or a power cut. The run can be continued or stopped.</summary>
        Halted,

        /// <summary>The run is over and the source is on its way to a safe temperature.</summary>
        Cooling,
    }

    /// <summary>What the bench is doing, for the panel and for MQTT. One object, kept up to date, so that it costs no garbage.</summary>
    internal sealed class BenchStatus
    {
        public const string LoadingText = "Loading a plan";

        public BenchState State { get; set; }

        /// <summary>Rises with every change that a watcher should see at once: of state, step, prompt or plan.</summary>
        public int Revision { get; set; }

        public int Scans { get; set; }

        /// <summary>Rises with every revision and every scan. While it stands, the status and the display need not be written again.</summary>
        public int Edition => Revision + Scans;

        /// <summary>A plan is being checked and stored, and until that is done the bench says nothing more.</summary>
        public bool Loading { get; set; }

        /// <summary>Null only in a status that belongs to no bench.</summary>
        public JobList? Jobs { get; set; }

        /// <summary>The start button chooses among several jobs.</summary>
        public bool OffersChoice => State == BenchState.Idle && Prompt == null && Jobs != null && Jobs.Count > 1;

        /// <summary>The chosen plan with its channels and setpoint; null if there is none.</summary>
        public Station? Station { get; set; }

        /// <summary>The open run, or the last one; empty if there was none.</summary>
        public string Run { get; set; } = "";

        /// <summary>How the last run ended, <c>finished</c> or <c>stopped</c>; empty while one is open.</summary>
        public string Outcome { get; set; } = "";

        /// <summary>Of the open or the last run, while its plan is the chosen one.</summary>
        public Findings Findings { get; set; } = new();

        /// <summary>From 1.</summary>
        public int Step { get; set; }

        /// <summary>The index of the step being done, which on the way back from an interruption is an earlier one.</summary>
        public int InHand { get; set; }

        public string Doing { get; set; } = "";

        public int SecondsLeft { get; set; }

        /// <summary>While settling: the thermometer that is being waited for.</summary>
        public StabilityDetector? Stability { get; set; }

        public Prompt? Prompt { get; set; }

        /// <summary>The name of what is wrong; empty if nothing is.</summary>
        public string Fault { get; set; } = "";

        /// <summary>What is wrong and what to check.</summary>
        public string Message { get; set; } = "";

        /// <summary>Why the bench is not connected to its broker; empty if it is, or has none.</summary>
        public string Offline { get; set; } = "";

        public string StateName => State switch
        {
            BenchState.Starting => "starting",
            BenchState.Running => Prompt == null ? "running" : "waiting",
            BenchState.Paused => "paused",
            BenchState.Halted => "halted",
            BenchState.Cooling => "cooling",
            _ => "idle",
        };

        /// <summary>A channel's provisional verdict: <c>pass</c>, <c>fail</c>, <c>open</c>, or empty if it has none.</summary>
        public string Verdict(Channel channel) => Findings.Verdict(channel.Index, Outcome == "finished");

        public void Enter(BenchState state, string doing)
        {
            State = state;
            Doing = doing;
            Prompt = null;
            Stability = null;
            Revision++;
        }

        public void Report(string fault, string message)
        {
            Fault = fault;
            Message = message;
            Revision++;
        }
    }
}
