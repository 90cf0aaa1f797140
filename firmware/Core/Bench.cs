using System;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Firmware
{
    /// <summary>The whole firmware, from power-up. A board makes one and calls <see cref="Turn"/> for ever.</summary>
    internal sealed class Bench
    {
        // Short enough for a button to feel prompt.
        private const int TurnMilliseconds = 200;
        private const int IdleTurnMilliseconds = 400;

        private readonly IBoard _board;
        private readonly Session? _session;
        private readonly Dialler? _dialler;

        /// <param name="link">Null on a bench with no network.</param>
        /// <param name="dialler">What connects the link, on a board with a broker.</param>
        public Bench(IBoard board, IMqttLink? link, Dialler? dialler = null)
        {
            _board = board;
            _dialler = dialler;
            board.FeedWatchdog();
            Journal = new FlashJournal(board.Drive, board.FeedWatchdog);
            Sequencer = new Sequencer(board, Journal);
            _session = link == null ? null : new Session(board, link, Sequencer, Journal);
            Sequencer.PowerUp(dialler != null && dialler.Calls.FindStall(board.Drive));
        }

        public FlashJournal Journal { get; }

        public Sequencer Sequencer { get; }

        /// <summary>Whether a host is known to hold every record.</summary>
        public bool Synced => _session != null && _session.Synced;

        public void Turn()
        {
            _board.FeedWatchdog();
            Press(_board.TakeButton());
            Sequencer.Poll();
            try
            {
                _session?.Poll();
            }
            catch (Exception problem)
            {
                // Neither the network nor reading old records back may stop sampling or the guard.
                if (Sequencer.Status.Fault.Length == 0)
                    Sequencer.Status.Report("send-failed", "Records could not be sent: " + problem.Message);
            }

            if (_dialler != null)
                Sequencer.Status.Offline = _dialler.Reason;
            _board.Show(Sequencer.Status);
            _dialler?.Calls.Serve(_board, Sequencer);
            long wait = Sequencer.MillisecondsToScan;
            int turn = Sequencer.Status.State == BenchState.Idle && (_session == null || !_session.IsHandingOver)
                ? IdleTurnMilliseconds
                : TurnMilliseconds;
            _board.Clock.Sleep(wait > turn ? turn : wait < 1 ? 1 : (int)wait);
        }

        private void Press(Button button)
        {
            BenchStatus status = Sequencer.Status;
            try
            {
                if (button == Button.Stop)
                    Sequencer.Stop();
                else if (button == Button.Next)
                    OfferNext();
                else if (button != Button.Start)
                    return;
                else if (status.Prompt != null && !status.Prompt.WantsNumber)
                    Sequencer.Confirm(null);
                else if (status.State == BenchState.Halted || status.State == BenchState.Paused)
                    Sequencer.Resume();
                else if (status.State == BenchState.Idle)
                    StartOffered();
            }
            catch (WireException refusal)
            {
                status.Report("refused", refusal.Message);
            }
        }

        // The operator has read what the display said, and now needs it for the jobs.
        private void OfferNext()
        {
            BenchStatus status = Sequencer.Status;
            if (!status.OffersChoice)
                return;
            if (status.Fault.Length == 0)
                status.Jobs!.OfferNext();
            status.Report("", "");
        }

        private void StartOffered()
        {
            if (Sequencer.Status.Jobs!.Offered is { } job)
                Sequencer.Choose(job.Plan);
            Sequencer.Start();
        }
    }
}
