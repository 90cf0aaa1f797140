using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.DeviceSpeed
{
    /// <summary>The configuration, plans and journals that the workloads use.</summary>
    internal static class Samples
    {
        /// <summary>One less than the usual journal holds, so that a restart can be recorded.</summary>
        public const int JournalFiles = 47;

        private const string PlanId = "bd8517c1a76112d4";
        private const string All = " channels=0,1,2,3,4,5,6,7";

        /// <summary>With the configuration of a full bench on Wi-Fi with TLS, and eight jobs of which this plan's is chosen.</summary>
        public static Drive DriveWith(byte[] plan)
        {
            string text = "bench format=1 name=bench-1 journal-kb=192\nwifi ssid=\"Calibration lab\" password=\"a password\"\n"
                + "broker host=192.0.2.10 user=bench-1 password=0123456789abcdef tls=1 ca=\"-----BEGIN CERTIFICATE-----%0a";
            for (int line = 0; line < 18; line++)
                text += new string('A', 64) + "%0a";
            text += "-----END CERTIFICATE-----\"\nsource dialect=hart port=A baud=2400\ndisplay type=ssd1306 address=3c\n";
            for (int i = 1; i <= 4; i++)
            {
                string slot = i.ToString();
                text += "input name=prt" + slot + " type=max31865 slot=" + slot + " wires=4 nominal=100 reference=430 mains=50\n"
                    + "input name=tc" + slot + " type=ads1115 slot=" + slot + "\n";
            }

            var drive = new Drive();
            drive.Append(ConfigurationFile.Name, Utf8.Bytes(text + "end\n"));
            var jobs = new JobList(drive);
            for (int slot = JobList.MostJobs - 1; slot >= 0; slot--)
            {
                // Only the chosen plan is ever read.
                byte[] held = slot == 0 ? plan : new byte[2000];
                string name = slot == 0 ? PlanId : "4c09e1aa" + Checksum.Hex((uint)slot);
                drive.Append(JobList.FileOf(slot), held);
                jobs.Add(new HeldJob(name, "TB-2027-0042: three Pt100 probes of a dairy, against class A", held.Length, 12_000, 5400) { Slot = slot });
            }

            jobs.Save();
            return drive;
        }

        /// <summary>
        /// As many points as asked for, or as fit, on the eight channels that cost most: the source's display, PRTs on the ITS-90, which
        /// needs a logarithm below 0 °C, and type K thermocouples, which need an exponential above it. The points alternate between the two.
        /// </summary>
        public static byte[] EightChannelPlan(int points)
        {
            var plan = new ByteBuffer(Plan.MostBytes);
            plan.Add("plan format=1 id=" + PlanId + " title=\"DEMO-0009: eight thermometers\" period=5 park=23 manual=0 resume=0"
                + " window=60 band=2.07 span=3.105 drift=1.035 timeout=10800\nlimit name=\"the block\" min=-45 max=385\n"
                + "limit name=\"the reference\" min=-80 max=450\nchannel name=indication input=source unit=C watch=always resolution=0.01\n");
            for (int i = 1; i <= 7; i++)
            {
                plan.Add("channel name=\"probe " + i.ToString() + "\" watch=always input=" + (i <= 3
                    ? "prt" + i.ToString() + " unit=ohm frontend=max31865 curve=its90 parameters=100.0123,1,4,-0.0181,1.2E-05,8,-0.0184,-2.3E-05\n"
                    : "tc" + (i - 3).ToString() + " unit=mV frontend=ads1115 curve=tc-K junction-at=23\n"));
            }

            for (int point = 0; point < points; point++)
            {
                string eta = " eta=" + (600 + point).ToString(), celsius = (point % 2 == 0 ? 150 + point : -30).ToString();
                string steps = "set to=" + celsius + " agree=6.5\nsettle" + eta + All + "\nread" + eta + All + " count=" + (points < 9 ? "60" : "8")
                    + " every=5 test=rising\n";
                if (plan.Length + steps.Length + 20 > Plan.MostBytes)
                    break;
                plan.Add(steps);
            }

            return plan.Add("end crc=" + Checksum.Hex(Checksum.Crc32(0, plan.ToArray(), 0, plan.Length)) + "\n").ToArray();
        }

        /// <summary>Fills the journal with short records, which cost most to look through. The last run is left open if asked.</summary>
        public static void FillJournal(Drive drive, int runs, bool open)
        {
            var journal = new FlashJournal(drive);
            journal.Load();
            for (int run = 1; run <= runs; run++)
            {
                string name = "06d45792" + Checksum.Hex((uint)run);
                var recorder = new Recorder(journal, new StoppedClock(), name, PlanId, 0, 3_600_000);
                recorder.Commit(recorder.Begin(RecordKind.Start).Add("plan", PlanId));
                recorder.Commit(recorder.Begin(RecordKind.Step).Add("i", 2));
                while (journal.Count < run * JournalFiles / runs || journal.FreeBytes % Segment.Bytes > 200)
                    recorder.Commit(recorder.Begin(RecordKind.Sample).Add("v", 157_325_100));
                if (run < runs || !open)
                    recorder.Commit(recorder.Begin(RecordKind.End).Add("outcome", "finished"));
                journal.Close();
                journal.Acknowledge(name, open ? 0 : int.MaxValue);
            }
        }

        private sealed class StoppedClock : IClock
        {
            public long Milliseconds => 0;

            public long UnixMilliseconds => 0;

            public void Sleep(int milliseconds)
            {
            }
        }
    }
}
