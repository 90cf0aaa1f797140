using System.Text;
using System.Text.Json;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Boards;

public sealed class CableTests
{
    private const string Reads = "read channels=0,1 count=200 every=2 test=rising";

    private readonly Cable _cable = new();
    private readonly Network _network = new();
    private readonly SmallBench _bench;
    private CableService _service;

    public CableTests()
    {
        _bench = new SmallBench(link: board => new CableLink(board, _cable, _service = new CableService(board, PinTable.Esp32(), "No file."), _network));
        _service.Status = _bench.Status;
    }

    [Fact]
    public void No_lost_or_changed_byte_passes_or_spoils_more_than_the_next_frame()
    {
        byte[] frame = new CableFrame("ack", "one\ntwo"u8.ToArray()).ToBytes(), good = new CableFrame("good", [1]).ToBytes();
        for (int at = 1; at < frame.Length; at++)
        {
            foreach (byte[] instead in Enumerable.Range(0, 8).Select(bit => new[] { (byte)(frame[at] ^ (1 << bit)) }).Append([]))
            {
                var reader = new FrameReader();
                byte[] stream = [.. frame[..at], .. instead, .. frame[(at + 1)..], .. good, .. good];
                Assert.Matches("^good( good)?$", string.Join(' ', stream.Select(reader.Take).OfType<CableFrame>().Select(found => found.Leaf)));
            }
        }
    }

    [Fact]
    public void The_bench_is_silent_until_greeted_and_then_says_what_is_wrong()
    {
        _bench.Run(5000);
        Assert.Empty(_cable.Heard);
        Assert.Matches("^bench format=1 name=bench-1 board=esp32 firmware=\\S+ window=2048 problem=\"No file.\"\n$", Ask("hello", [], "hello"));
    }

    [Fact]
    public void A_run_made_with_no_network_is_fetched_whole_over_a_noisy_cable()
    {
        _bench.Begin(Reads);
        _bench.RunUntil(() => _bench.Status.State == BenchState.Idle && _bench.Status.Outcome == "finished");
        List<string> records = [];
        _cable.DropsEvery = 5003;
        for (int round = 0; round < 200 && !_bench.Firmware.Synced; round++)
        {
            foreach (string line in (Ask("hello", [], "records") ?? "\n").Split('\n')[1..^1].Where(line => line.Contains($" n={records.Count + 1} ")))
                records.Add(line);
            _cable.Send("ack", new LineWriter("ack").Add("run", _bench.Status.Run).Add("through", records.Count).Seal(0));
        }

        Assert.True(_bench.Firmware.Synced && records.Count > 200);
        Assert.Equal(_bench.Journal.Split('\n').Where(line => line.Contains(" n=")), records);
    }

    [Fact]
    public void A_plan_that_takes_longer_to_come_than_a_host_may_be_silent_is_loaded()
    {
        string token = JsonElement.Parse(Ask("hello", [], "status")).GetProperty("token").GetString();
        byte[] order = [.. Encoding.UTF8.GetBytes($"load id=1 token={token}\n"), .. SmallBench.Plan(string.Join('\n', Enumerable.Repeat("ask text=" + new string('x', 90), 150)))];
        foreach (byte[] piece in new CableFrame("command", order).ToBytes().Chunk(CableFrame.HostBytesPerSecond / 5))
        {
            _cable.Arrive(piece);
            _bench.Run(200);
        }

        Assert.StartsWith("accepted id=1", Last("reply"));
        Assert.Equal(152, _bench.Status.Station.Plan.StepCount);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void A_refused_plan_leaves_the_one_before_unless_that_has_been_damaged_on_the_drive(bool damaged)
    {
        _bench.Firmware.Sequencer.Load([.. "load\n"u8, .. SmallBench.Plan(Reads)], 5);
        Assert.Equal(SmallBench.Plan(Reads), _bench.Flash.Read("plan"));
        _bench.Flash.Files["plan"][300] ^= (byte)(damaged ? 1 : 0);
        Assert.Throws<WireException>(() => _bench.Firmware.Sequencer.Load(SmallBench.Plan("set to=900 agree=5")));
        Assert.Equal(damaged ? null : Reads, _bench.Status.Station?.Plan.Step(2).ToString());
    }

    [Theory, InlineData(false), InlineData(true)]
    public void An_idle_bench_leaves_a_long_plan_on_the_drive_and_starts_it_only_if_it_is_still_whole(bool damaged)
    {
        _bench.Firmware.Sequencer.Load(SmallBench.Plan(string.Join('\n', Enumerable.Repeat("ask text=" + new string('x', 90), 100))));
        _bench.Run(1000);
        Assert.Empty(_bench.Status.Station.Plan.Bytes);
        _bench.Flash.Files["plan"][9000] ^= (byte)(damaged ? 1 : 0);
        _bench.Push(Button.Start);
        _bench.Run(10_000);
        Assert.Equal(damaged ? ("", "The plan has been damaged on the drive. Send the job again.") : ("Settling", ""), (_bench.Status.Doing, _bench.Status.Message));
        Assert.Equal(!damaged, _bench.InterlockIsClosed);
    }

    [Fact]
    public void Records_leave_the_network_while_a_host_is_on_the_cable_but_stop_is_still_heard()
    {
        _network.Connection = 1;
        _bench.Begin(Reads);
        Assert.NotNull(Ask("hello", [], "records"));
        _network.Leaves.Clear();
        _network.Arrived.Enqueue(new MqttMessage(Topics.Of("bench-1", "command"), "stop\n"u8.ToArray(), false));
        _bench.Run(5000);
        Assert.Equal("stopped", _bench.Status.Outcome);
        Assert.Equal(["reply", "status"], _network.Leaves.Order());
        _bench.Run(10_000);
        Assert.Contains("records", _network.Leaves);
    }

    [Fact]
    public void A_configuration_is_taken_only_if_it_is_sound_and_the_bench_is_idle()
    {
        Assert.Contains("line 2", Configure(ConfigurationTests.With("sauce port=A")));
        Assert.StartsWith("refused", Ask("configure", "configure"u8.ToArray(), "reply"));
        _bench.Begin(Reads);
        Assert.Contains("not idle", Configure(ConfigurationTests.Example));
        Assert.False(_service.Reconfigured);
        _bench.Push(Button.Stop);
        _bench.RunUntil(() => _bench.Status.State == BenchState.Idle);
        Assert.Equal("accepted id=7\n", Configure(ConfigurationTests.Example));
        Assert.True(_service.Reconfigured);
        Assert.Equal(ConfigurationTests.Example, _bench.Flash.Read("bench.cfg"));
    }

    [Fact]
    public void A_queue_between_threads_is_bounded_in_messages_and_in_bytes()
    {
        var queue = new MessageQueue(3);
        Assert.Equal([true, false, true, true, false], new[] { 16_000, 16_000, 1, 2, 3 }.Select(size => queue.Offer(new MqttMessage("t", new byte[size], false))).ToList());
        Assert.Equal([16_000, 1, 2, null], Enumerable.Range(0, 4).Select(_ => queue.Take()?.Payload.Length).ToList());
    }

    [Fact]
    public void A_plan_that_is_sent_again_while_the_first_is_loaded_takes_no_room()
    {
        var queue = new MessageQueue(4);
        var plan = new MqttMessage("t", new byte[16_000], false);
        Assert.True(queue.Offer(plan));
        Assert.Same(plan, queue.Take());
        Assert.Equal((false, true), (queue.Offer(plan), queue.Offer(new MqttMessage("t", "stop"u8.ToArray(), false))));
        Assert.NotNull(queue.Take());
        Assert.True(queue.Offer(plan));
    }

    [Theory, InlineData(Reads, "accepted"), InlineData("set to=900 agree=5", "refused")]
    public void A_bench_says_that_it_is_loading_before_it_answers_and_no_longer(string steps, string answer)
    {
        string token = JsonElement.Parse(Ask("hello", [], "status")).GetProperty("token").GetString();
        Assert.StartsWith(answer, Ask("command", [.. Encoding.UTF8.GetBytes($"load id=1 token={token}\n"), .. SmallBench.Plan(steps)], "reply"));
        Assert.Equal(["status", "reply", "status"], _cable.Heard.Select(frame => frame.Leaf).Take(3));
        Assert.StartsWith("{\"state\":\"idle\",\"doing\":\"Loading a plan\",\"loading\":true,", Encoding.UTF8.GetString(_cable.Heard[0].Payload));
        Assert.DoesNotContain("oading", Last("status"));
    }

    private string Configure(byte[] file) => Ask("configure", [.. "configure id=7\n"u8, .. file], "reply");

    private string Ask(string leaf, byte[] payload, string answer)
    {
        _cable.Heard.Clear();
        _cable.Send(leaf, payload);
        _bench.Run(1000);
        return Last(answer);
    }

    private string Last(string leaf) => _cable.Heard.Where(frame => frame.Leaf == leaf).Select(frame => Encoding.UTF8.GetString(frame.Payload)).LastOrDefault();

    private sealed class Cable : PortBuffer
    {
        private readonly FrameReader _reader = new();
        private int _carried;

        public List<CableFrame> Heard { get; } = [];

        public int DropsEvery { get; set; } = int.MaxValue;

        public void Send(string leaf, byte[] payload) => Arrive(new CableFrame(leaf, payload).ToBytes());

        public override void Write(byte[] bytes) => Heard.AddRange(bytes.Where(_ => ++_carried % DropsEvery != 0).Select(_reader.Take).OfType<CableFrame>());
    }

    private sealed class Network : IMqttLink
    {
        public HashSet<string> Leaves { get; } = [];

        public Queue<MqttMessage> Arrived { get; } = [];

        public int Connection { get; set; }

        public long Milliseconds => 0;

        public void Publish(MqttMessage message) => Leaves.Add(message.Topic.Split('/')[^1]);

        public MqttMessage Receive() => Arrived.TryDequeue(out MqttMessage message) ? message : null;
    }
}
