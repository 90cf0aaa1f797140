using System;
using System.Threading;
using nanoFramework.TestFramework;
using ThermoBench.DeviceTests.Plant;
using ThermoBench.Firmware;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Wire;

namespace ThermoBench.DeviceTests
{
    /// <summary>What could pass on the desktop and still be wrong on the interpreter.</summary>
    [TestClass]
    public class DeviceTests
    {
        [TestMethod]
        public void A_whole_block_job_gives_the_same_records_as_on_the_desktop() => Assert.AreEqual(DesktopRun.Summary, SelfTest.Run(BlockJob.Plan));

        [TestMethod]
        public void A_Pt100_follows_the_table_of_IEC_60751()
        {
            SensorCurve curve = SensorCurves.Create("cvd", new[] { 100, 3.9083e-3, -5.775e-7, -4.183e-12 })!;
            Assert.AreEqual("100.0000", CelsiusAt(curve, 138.5055, 4));
            Assert.AreEqual("-100.00", CelsiusAt(curve, 60.2558, 2));
        }

        [TestMethod]
        public void Thermocouples_follow_the_tables_of_IEC_60584()
        {
            Assert.AreEqual("1000.0", CelsiusAt(SensorCurves.Create("tc-K", new double[0])!, 41.276, 1));
            Assert.AreEqual("100.0", CelsiusAt(SensorCurves.Create("tc-K", new double[0])!, 4.096, 1));
            Assert.AreEqual("1000.0", CelsiusAt(SensorCurves.Create("tc-S", new double[0])!, 9.587, 1));
        }

        [TestMethod]
        public void The_checksum_has_the_check_value_of_CRC_32() => Assert.AreEqual("cbf43926", CableFrame.CrcOf(Utf8.Bytes("123456789")));

        [TestMethod]
        public void Text_and_numbers_come_back_from_a_line()
        {
            var line = new Line(new LineWriter("x").Add("a", "5 °C \"Ω\" 100%\n").Add("b", -123456789012345).Add("c", "-1.5e-3").Seal(7), 0);
            Assert.IsTrue(line.IsSealed(7) && !line.IsSealed(8));
            Assert.AreEqual("5 °C \"Ω\" 100%\n", line.Text("a"));
            Assert.AreEqual(-123456789012345, line.Integer("b"));
            Assert.AreEqual("-0.0015", Decimals.Text(line.Number("c"), 4));
        }

        [TestMethod]
        public void A_configuration_is_read()
        {
            BenchConfiguration read = Configuration("# A note\r\n\r\nethernet\nbroker host=h user=u password=\"ü b\"\nsource dialect=hart port=B frame=7E2\n"
                + "input name=p type=max31865 slot=2 wires=3 nominal=100 reference=430.25 mains=60\ninput name=m type=34401a port=A unit=mV");
            Assert.AreEqual("ü b", read.Broker!.Password);
            Assert.AreEqual("hart", read.OnPort(SerialSettings.PortB)!.Driver);
            Assert.IsTrue(read.Inputs[0].ReferenceOhms == 430.25 && read.Inputs[1].Signal == Signal.Millivolts);
            Assert.AreEqual(6, PinTable.Stm32()[PinUse.Interlock]);
        }

        [TestMethod]
        public void A_misspelt_configuration_is_refused() => Assert.ThrowsException(typeof(WireException), () => Configuration("source dialect=hart port=A bawd=1200"));

        [TestMethod]
        public void A_frame_is_found_after_noise()
        {
            var reader = new FrameReader();
            CableFrame? found = null;
            foreach (byte next in new ByteBuffer(0).AddByte(0).AddByte(0xFF).Add("\n\nframe").Add(new CableFrame("ack", new byte[] { 0, 10, 255 }).ToBytes()).ToArray())
                found = reader.Take(next);
            Assert.IsTrue(found!.Leaf == "ack" && found.Payload.Length == 3 && found.Payload[2] == 255);
        }

        [TestMethod]
        public void A_prompt_is_wrapped_and_drawn()
        {
            var status = new BenchStatus { State = BenchState.Running, Prompt = new Prompt("Set the source to 180.00 °C ± 1 K.") };
            string[] rows = Screen.Compose("a-bench-with-a-very-long-name", status, new NumberEntry(), 0);
            Assert.AreEqual("a-bench-with- waiting|Set the source to|180.00 °C ± 1 K.|> [0]", rows[0] + "|" + rows[1] + "|" + rows[2] + "|" + rows[6]);
            var columns = new byte[10];
            Font.Draw("±", columns, 0);
            Font.Draw("é", columns, 5);
            Assert.AreEqual("44-44-5F-44-44-01-01-59-09-06", BitConverter.ToString(columns));
        }

        [TestMethod]
        public void A_hold_is_told_from_a_tap()
        {
            var buttons = new Buttons();
            for (int now = 0; now < 2000; now += 10)
                buttons.Sample(now is (>= 100 and < 200) or (>= 500 and < 1500), false, now);
            Assert.IsTrue(buttons.Take() == Press.Tap && buttons.Take() == Press.Hold && buttons.Take() == Press.None);
        }

        [TestMethod]
        public void The_main_loop_looks_up_a_name_for_the_networks_thread()
        {
            var network = new NotedNetwork();
            var dialler = new Dialler(Configuration("ethernet\nbroker host=lab.local").Broker!, network, network);
            var bench = new Bench(new PlantBoard(new PlantDrive(), null), null, dialler);
            var thread = new Thread(() => dialler.Dial());
            thread.Start();
            while (!thread.Join(10))
                bench.Turn();

            Assert.AreEqual("join, look up lab.local, login 192.0.2.10", network.Calls);
        }

        private static BenchConfiguration Configuration(string lines) => ConfigurationFile.Check(Utf8.Bytes("bench format=1 name=b\n" + lines + "\nend"), PinTable.Stm32());

        private static string CelsiusAt(SensorCurve curve, double signal, int decimals) => curve.TryCelsius(signal, out double celsius) ? Decimals.Text(celsius, decimals) : "none";

        private sealed class NotedNetwork : INetwork, IClock
        {
            public string Calls { get; private set; } = "";

            public bool HasAddress => true;

            public long Milliseconds => 0;

            public long UnixMilliseconds => 0;

            public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);

            public string Join() => Note("join", Offline.NoAddress);

            public string Resolve(string name) => Note(", look up " + name, "192.0.2.10");

            public void Probe(string address) => Note(", probe", "");

            public string LogIn(string host) => Note(", login " + host, "");

            private string Note(string call, string result)
            {
                Calls += call;
                return result;
            }
        }
    }
}
