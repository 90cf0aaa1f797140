using ThermoBench.Shared.Wire;

namespace ThermoBench.DeviceTests.Plant
{
    /// <summary>A whole job, with an hour of no network and a power cut in the middle of a record.</summary>
    internal static class SelfTest
    {
        private const long Hour = 3_600_000;

        /// <summary>Returns a summary that differs if any byte of any record does.</summary>
        public static string Run(string plan)
        {
            var drive = new PlantDrive();
            var board = new PlantBoard(drive, null);
            board.Begin(Utf8.Bytes(plan));
            bool cut = false;
            while (!board.IsDone && board.Milliseconds < 48 * Hour)
            {
                board.Host.Connection = board.Milliseconds < Hour ? 1 : board.Milliseconds < 2 * Hour ? 0 : 2;
                if (!cut && board.Milliseconds > 3 * Hour && board.Status.Doing.IndexOf(", 3 of ") > 0)
                    drive.Doomed = cut = true;
                board.Turn();
                if (drive.Dead)
                    board.PowerUp();
            }

            PlantHost host = board.Host;
            return board.Status.Outcome + " restarts=" + host.Restarts.ToString() + " mishaps=" + host.Mishaps.ToString()
                + " records=" + host.Records.ToString() + " minutes=" + (board.Milliseconds / 60_000).ToString() + " crc=" + Checksum.Hex(host.Crc);
        }
    }
}
