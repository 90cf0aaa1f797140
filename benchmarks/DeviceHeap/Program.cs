using System;
using System.Threading;
using ThermoBench.Boards;
using ThermoBench.DeviceTests.Plant;
using ThermoBench.Firmware.Panel;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Benchmarks.DeviceHeap
{
    /// <summary>
    /// Runs on nanoCLR: the longest plan on eight channels, loaded and run again and again for a week. The outgoing
    /// queue is full all the time, and each plan is sent again while it is being loaded. Then the same
    /// twice with the longest plan for a batch of 20 probes.
    /// </summary>
    internal static class Program
    {
        private const long Hour = 3_600_000;

        private static long s_freeAtStart;
        private static long s_peak;

        public static void Main()
        {
            // Only a board with heap to spare has this thread, so it is not counted.
            Thread? sleeper = Inlining.Prevent();
            Console.WriteLine("slot bytes=" + SlotBytes().ToString());

            // The drive and the host's copy of the plan are no part of a board's heap.
            var drive = new PlantDrive();
            byte[] plan = FullPlan(), batch = BatchPlan();
            s_freeAtStart = Free();
            var board = new PlantBoard(drive, Paint);

            // A turn here lasts a minute and not 0.2 s, so at the network's own pace most turns would go on offering old runs again.
            board.Host.Speed = 60;
            while (board.Milliseconds < 7 * 24 * Hour)
                Run("run", plan, board, drive);
            s_peak = 0;
            Run("batch", batch, board, drive);
            Run("batch", batch, board, drive);
            Console.WriteLine("end");
            sleeper?.Abort();
        }

        private static void Run(string kind, byte[] plan, PlantBoard board, PlantDrive drive)
        {
            // A collection at every write is slow, so the peak is taken at the load and through each run's first point.
            drive.Busy = board.Host.Busy = Measure;
            board.Begin(plan);
            while (!board.IsDone)
            {
                if (board.Status.Step > 5)
                    drive.Busy = board.Host.Busy = null;
                board.Turn();
            }

            board.Host.Drain();
            long atRest = s_freeAtStart - Free();
            Console.WriteLine(kind + " hours=" + (board.Milliseconds / Hour).ToString() + " outcome=" + board.Status.Outcome
                + " records=" + board.Host.Records.ToString() + " plan=" + plan.Length.ToString()
                + " rest=" + atRest.ToString() + " peak=" + s_peak.ToString());
        }

        private static long Free() => nanoFramework.Runtime.Native.GC.Run(false);

        private static long SlotBytes()
        {
            long free = Free();
            var slots = new object[1000];
            return (free - Free()) / slots.Length;
        }

        private static void Measure()
        {
            long used = s_freeAtStart - Free();
            s_peak = used > s_peak ? used : s_peak;
        }

        private static void Paint(string[] rows) => Font.Draw(rows[0], new byte[129], 0);

        private static byte[] FullPlan()
        {
            var plan = new ByteBuffer(Plan.MostBytes);
            plan.Add("plan format=1 id=heap title=\"Eight channels\" period=60 park=23\nlimit name=block min=-40 max=450\n");
            for (int i = 1; i <= 4; i++)
            {
                plan.Add("channel name=prt" + i.ToString() + " input=prt" + i.ToString() + " unit=ohm watch=always curve=cvd parameters=100,3.9083e-3,-5.775e-7,-4.183e-12\n");
                plan.Add("channel name=tc" + i.ToString() + " input=tc" + i.ToString() + " unit=mV watch=always curve=tc-K\n");
            }

            for (int point = 0; ; point++)
            {
                string steps = "set to=" + (50 + (point % 8 * 20)).ToString() + " agree=6\n"
                    + "settle eta=1500 channels=0,1,2,3,4,5,6,7 window=600 band=1 span=1 drift=1 timeout=10800\n"
                    + "ask eta=30 text=\"Move the thermometer to the next boring, and push it to the bottom.\"\n"
                    + "read eta=840 channels=0,1,2,3,4,5,6,7 count=15 every=60 test=rising\n";
                if (plan.Length + steps.Length + 20 > Plan.MostBytes)
                    break;
                plan.Add(steps);
            }

            return Ended(plan);
        }

        /// <summary>As the host writes a comparison: two references, the source's display, a reference junction and 20 probes.</summary>
        private static byte[] BatchPlan()
        {
            const string Pt100 = " unit=ohm frontend=max31865 curve=cvd parameters=100,3.9083e-3,-5.775e-7,-4.183e-12";
            var plan = new ByteBuffer(Plan.MostBytes);
            plan.Add("plan format=1 id=batch title=\"Twenty probes\" period=60 park=23 window=600 band=1 span=1 drift=1 timeout=10800\n");
            plan.Add("limit name=bath min=-40 max=260\nchannel name=\"reference 1\" input=prt21 watch=always" + Pt100 + "\n");
            plan.Add("channel name=\"reference 2\" input=prt22 watch=always"
                + Pt100 + "\nchannel name=junction input=prt23" + Pt100 + "\n");
            plan.Add("channel name=indication input=source unit=C watch=always\n");
            string there = "", back = "", slopes = "", pairs = "";
            for (int probe = 1; probe <= 20; probe++)
            {
                string number = probe.ToString(), index = (3 + probe).ToString();
                plan.Add("limit name=\"the probe " + number + "\" min=-273 max=450\n");
                plan.Add("channel name=\"probe " + number + "\" input=prt" + number + " unit=ohm frontend=max31865\n");
                there += "," + index;
                back = "," + index + back;
                slopes += (probe == 1 ? " slopes=" : ",") + "385000";
                pairs += (probe == 1 ? " pairs=" : ",") + "800000";
            }

            for (int point = 0; ; point++)
            {
                string steps = "set to=" + (50 + (point % 8 * 20)).ToString() + " agree=6\nsettle eta=1500 channels=0,1\n"
                    + "compare eta=440 channels=0" + there + ",1" + back + ",0,2 references=0,1 stability=0.5 uniformity=0.5"
                    + " every=10 tries=3 pause=300 test=point" + slopes + pairs + "\n";
                if (plan.Length + steps.Length + 20 > Plan.MostBytes)
                    return Ended(plan);
                plan.Add(steps);
            }
        }

        private static byte[] Ended(ByteBuffer plan)
        {
            uint crc = Checksum.Crc32(0, plan.ToArray(), 0, plan.Length);
            return plan.Add("end crc=" + Checksum.Hex(crc) + "\n").ToArray();
        }
    }
}
