using System;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Wire;

namespace ThermoBench.DeviceSpeed
{
    /// <summary>What the benchmark counts. Each workload throws if the bench has not done the work.</summary>
    internal static class Workloads
    {
        private const int Longest = 1000;

        /// <summary>An ESP32's 60,000 a second, less the whole budget of an idle bench.</summary>
        private const int InstructionsPerMillisecond = 50;

        /// <summary>
        /// From a plan's first byte to the reply. It comes by cable, which costs more than MQTT, from a host that never waits for the
        /// bench. The main loop takes as long as it would on a board, and the port must lose nothing.
        /// </summary>
        public static long Load(byte[] plan)
        {
            Board board = IdleBoard(Samples.EightChannelPlan(2));
            Station? old = board.Status.Station;
            byte[] frame = new CableFrame(Topics.Command, board.Host.LoadOrder(plan)).ToBytes();
            long began = board.Milliseconds, total = 0;
            for (int sent = 0; board.Status.Station == old;)
            {
                long due = (board.Milliseconds - began) * CableFrame.HostBytesPerSecond / 1000;
                int count = (int)(due < frame.Length ? due : frame.Length) - sent;
                board.CablePort.Arrive(frame, sent, count);
                sent += count;
                Require(board.CablePort.LostBytes == 0, "The port's buffer has overrun.");
                Require(board.Milliseconds - began < 120_000, "The plan was not taken.");
                long turn = board.Turn();
                board.Sleep((int)(turn / InstructionsPerMillisecond));
                total += turn;
            }

            return total;
        }

        public static long LoadLongest() => Load(Samples.EightChannelPlan(Longest));

        /// <summary>From reading the configuration to the end of the first turn, after a power cut in a run.</summary>
        /// <param name="runs">In the full journal. Each run's last record is checked, and the newest run's last step is looked for.</param>
        /// <param name="longestFast">The most instructions for which the watchdog went unfed.</param>
        public static long Boot(int runs, out long longestFast)
        {
            Drive drive = Samples.DriveWith(Samples.EightChannelPlan(Longest));
            Samples.FillJournal(drive, runs, true);
            long before = Meter.Instructions;
            Meter.Start();
            var board = new Board(drive);
            board.Turn();
            Require(board.Status.State == BenchState.Halted && board.Bench.Journal.Count > Samples.JournalFiles, "The run was not taken up.");
            longestFast = board.LongestFast;
            return Meter.Instructions - before;
        }

        /// <summary>The costliest turn of a run that settles and reads at two points, with a full journal; but not the turn that parks the source.</summary>
        /// <param name="perSecond">The mean of all turns.</param>
        public static long Scan(out long perSecond)
        {
            Board board = IdleBoard(Samples.EightChannelPlan(2));
            board.Bench.Sequencer.Start();
            long began = board.Milliseconds, total = 0, most = 0;
            var costliest = new long[Meter.Profile.Length];
            while (board.Status.Outcome.Length == 0)
            {
                // A status falls due at its own times. Here one goes with every scan.
                if (board.Bench.Sequencer.MillisecondsToScan <= 0)
                    board.Status.Revision++;
                Meter.ForgetProfile();
                long turn = board.Turn();
                total += turn;
                if (turn <= most || board.Status.Outcome.Length > 0)
                    continue;
                most = turn;
                Meter.Profile.CopyTo(costliest, 0);
            }

            costliest.CopyTo(Meter.Profile, 0);
            perSecond = total * 1000 / (board.Milliseconds - began);
            return most;
        }

        /// <summary>The main loop and the panel's thread. The bench shows eight channels, and offers its full journal again twice.</summary>
        public static long IdlePerSecond()
        {
            Board board = IdleBoard(Samples.EightChannelPlan(Longest));
            long began = board.Milliseconds, before = Meter.Instructions;
            for (long tickAt = began; board.Milliseconds - began < 600_000;)
            {
                board.Turn();
                Meter.Start();
                while (tickAt < board.Milliseconds)
                    tickAt += board.PanelLoop.Tick(tickAt);
                Meter.Stop();
            }

            return (Meter.Instructions - before) * 1000 / (board.Milliseconds - began);
        }

        private static Board IdleBoard(byte[] plan)
        {
            Drive drive = Samples.DriveWith(plan);
            Samples.FillJournal(drive, 12, false);
            var board = new Board(drive);
            while (board.Milliseconds < 30_000)
                board.Turn();
            Require(board.Status.Station != null && board.Bench.Synced, "The bench did not come to rest.");
            Meter.ForgetProfile();
            return board;
        }

        private static void Require(bool condition, string otherwise)
        {
            if (!condition)
                throw new InvalidOperationException(otherwise);
        }
    }
}
