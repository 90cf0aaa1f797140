using System.Text;
using System.Text.RegularExpressions;
using ThermoBench.Firmware.Cable;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Boards;

/// <summary>The real main loop, which turns whenever the network's thread sleeps. The runtime's calls are played and noted.</summary>
public sealed class DiallerTests
{
    private const string Tls = "tls=1 ca=\"-----BEGIN CERTIFICATE----- -----END CERTIFICATE-----\"";
    private const string Lan = $"host=192.0.2.10 {Tls}";
    private const string Wait = "ask text=Wait";
    private const string Window = "read channels=0,1 count=150 every=2 test=rising";
    private const int Minute = 60_000;

    private readonly Runtime _runtime = new();
    private SmallBench _bench;
    private Dialler _dialler;
    private BrokerSettings _broker;
    private string[] _display;

    private long Now => _bench.Time.Milliseconds;

    [Fact]
    public void Wifi_is_joined_once_however_long_and_often_it_is_away()
    {
        Build(Lan);
        for (int outage = 1; outage <= 3; outage++)
        {
            _runtime.BackAt = Now + (20 * Minute);
            _dialler.Connect(new Random(outage));
        }

        Assert.Equal(1, _runtime.Joins);
        Assert.Equal(3, _runtime.Calls.Count(call => call.StartsWith("login")));
    }

    [Theory]
    [InlineData("wifi-password", "password"), InlineData("no-wifi", "2.4 GHz"), InlineData("no-address", "DHCP"), InlineData("broker-name", "name")]
    [InlineData("no-broker", "firewall"), InlineData("certificate", "ca file"), InlineData("login", "user")]
    public void The_display_and_the_cable_say_why_the_bench_is_offline_until_it_is_back(string reason, string advice)
    {
        Build($"host=lab.local {Tls}");
        var cable = new CableService(_bench, PinTable.Esp32(), "") { Status = _bench.Status };
        _runtime.Trouble = reason;

        Assert.False(_dialler.Dial());
        Assert.Matches($"offline +{reason} [^\n]*{advice}", Shown());
        Assert.Contains(Offline.Explain(reason), Shown());
        Assert.Equal(reason, new Line(cable.Hello(), 0).Text("offline"));

        _runtime.Trouble = "";
        Assert.True(_dialler.Dial());
        Assert.DoesNotContain("offline", Shown() + Encoding.UTF8.GetString(cable.Hello()));
    }

    [Theory, InlineData(4, false), InlineData(40, true)]
    public void A_network_is_blamed_only_if_it_is_slow_to_give_an_address_and_only_until_it_has(int seconds, bool blamed)
    {
        Build(Lan);
        _runtime.BackAt = Now + (seconds * 1000);
        _runtime.DuringProbe = () => Assert.Equal("connecting", _dialler.Reason);
        HashSet<string> reasons = [];
        _runtime.DuringSleep = () => reasons.Add(_dialler.Reason);

        _dialler.Connect(new Random(1));

        Assert.Equal(blamed ? ["connecting", "no-address"] : ["connecting"], reasons.Order());
    }

    [Fact]
    public void A_password_that_has_worked_is_not_blamed_for_a_later_loss()
    {
        Build(Lan);
        _runtime.Trouble = "wifi-password";
        Assert.False(_dialler.Dial());
        _runtime.Trouble = "";
        Assert.True(_dialler.Dial());
        _runtime.BackAt = long.MaxValue;

        Assert.False(_dialler.Dial());
        Assert.Equal("no-address", _dialler.Reason);
    }

    [Theory]
    [InlineData(Lan, "no-address"), InlineData(Lan, "no-broker"), InlineData("host=192.0.2.10", "no-broker"), InlineData($"host=lab.local {Tls}", "no-broker")]
    public void Outside_a_window_a_running_bench_is_back_within_two_minutes_of_the_network(string broker, string outage)
    {
        Build(broker);
        Assert.True(_dialler.Dial());
        _bench.Begin(Wait);
        for (int seconds = 5; seconds < 1800; seconds += 173)
        {
            (_runtime.Outage, _runtime.BackAt) = (outage, Now + (seconds * 1000));
            _dialler.Connect(new Random(seconds));
            Assert.InRange(Now - _runtime.BackAt, 0, 2 * Minute);
            Assert.Equal(BenchState.Running, _bench.Status.State);
        }
    }

    [Theory, InlineData(1), InlineData(57), InlineData(171), InlineData(260)]
    public void A_handshake_waits_for_the_end_of_the_window_and_moves_no_sample(int secondsIn)
    {
        Build(Lan);
        _bench.Begin($"{Window}\n{Window}\n{Window}");
        _bench.RunUntil(() => _bench.Journal.Contains("sample"));
        _bench.Run(secondsIn * 1000);
        _runtime.DuringLogin = () => Assert.Equal((150, 1), (Records("sample").Length, Records("done").Length));

        Assert.True(_dialler.Dial());
        _bench.RunUntil(() => _bench.Status.Outcome == "finished");
        long[][] windows = [.. Records("sample").Chunk(150)];
        Assert.Equal([150, 150, 150], windows.Select(window => window.Length));
        Assert.All(windows, window => Assert.All(window.Zip(window[1..]), pair => Assert.Equal(2000, pair.Second - pair.First)));
    }

    [Fact]
    public void A_broker_that_has_gone_again_by_the_end_of_the_window_gets_no_handshake()
    {
        Build(Lan);
        _bench.Begin($"{Window}\n{Window}");
        _bench.RunUntil(() => _bench.Journal.Contains("sample"));
        long goneAt = Now + Minute;
        _bench.Time.Advanced += _ => _runtime.Trouble = Now > goneAt ? "no-broker" : "";

        Assert.False(_dialler.Dial());
        _bench.RunUntil(() => _bench.Status.Outcome == "finished");
        Assert.Equal(["probe 192.0.2.10"], _runtime.Calls.Distinct());
    }

    [Fact]
    public void A_window_that_waits_for_a_typed_reading_lets_the_phone_back_after_a_minute()
    {
        Build(Lan);
        _bench.Begin("read channels=0,2 count=2 every=2 test=rising");
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        long asked = Now;

        Assert.True(_dialler.Dial());
        Assert.InRange(Now - asked, Minute, 2 * Minute);
        Assert.NotNull(_bench.Status.Prompt);
    }

    [Fact]
    public void A_handshake_that_never_ends_leaves_the_run_halted_even_if_it_may_reheat()
    {
        Build(Lan);
        _bench.Begin(Wait, " resume=1");
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        _runtime.DuringLogin = () => _bench.Flash.Dead = true;
        _dialler.Dial();
        _runtime.DuringLogin = null;
        _runtime.Calls.Clear();

        _bench.Restart(_dialler = new Dialler(_broker, _runtime, _runtime));
        _bench.Run(9 * Minute);
        Assert.False(_dialler.Dial());
        Assert.Equal((BenchState.Halted, "network-stall", false, "stalled"), (_bench.Status.State, _bench.Status.Fault, _bench.InterlockIsClosed, _dialler.Reason));
        Assert.Empty(_runtime.Calls);

        _bench.Run(Minute);
        Assert.True(_dialler.Dial());
        _bench.Push(Button.Start);
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        _bench.Restart(new Dialler(_broker, _runtime, _runtime));
        Assert.True(_bench.InterlockIsClosed, "A plain power cut after a handshake that ended is no stall.");
    }

    [Fact]
    public void A_handshake_that_keeps_failing_in_a_run_is_made_ever_less_often()
    {
        Build(Lan);
        _bench.Begin(Wait);
        _runtime.Trouble = "certificate";
        for (long end = Now + (60 * Minute); Now < end; _bench.Run(15_000))
            Assert.False(_dialler.Dial());

        // After 0, ½, 1½, 3½, 7½ and 15½ minutes, and then every 10.
        Assert.Equal(10, _runtime.Calls.Count(call => call.StartsWith("login")));
    }

    [Theory]
    [InlineData("192.0.2.10", false), InlineData("lab.local", true), InlineData("192.0.2", true), InlineData("192.0.2.256", true)]
    [InlineData("192.0.2.010", true), InlineData("192.0.2.1a", true), InlineData("192.0..2", true), InlineData("192.0.2.10.example", true)]
    public void With_no_watchdog_a_name_is_not_looked_up_until_the_source_is_off(string host, bool isName)
    {
        Build($"host={host} reconnect-in-runs=0");
        _bench.Begin(Wait);
        Assert.Equal(!isName, _dialler.Dial());

        EndTheRun();
        Assert.True(_dialler.Dial());
        Assert.Equal([isName ? $"look up {host}" : "login 192.0.2.10", "login 192.0.2.10"], _runtime.Calls);
    }

    [Fact]
    public void With_no_watchdog_there_is_no_handshake_while_the_source_runs_is_paused_or_cools()
    {
        Build($"{Lan} reconnect-in-runs=0");
        _bench.Begin("set to=150 agree=5\nsettle channels=0,1 window=60 band=0.1 span=0.1 drift=0.1 timeout=3600\nask text=Hot");
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        Assert.False(_dialler.Dial());
        _bench.Firmware.Sequencer.Pause();
        Assert.False(_dialler.Dial());
        _bench.Firmware.Sequencer.Stop();
        Assert.False(_dialler.Dial());
        Assert.Equal((BenchState.Cooling, "source-on"), (_bench.Status.State, _dialler.Reason));
        Assert.Empty(_runtime.Calls);

        EndTheRun();
        Assert.True(_dialler.Dial());
    }

    [Fact]
    public void With_no_watchdog_a_run_that_starts_while_the_broker_is_being_reached_is_not_stalled()
    {
        Build($"{Lan} reconnect-in-runs=0");
        _runtime.DuringProbe = () => _bench.Begin(Wait);

        Assert.False(_dialler.Dial());
        Assert.True(_bench.InterlockIsClosed);
        Assert.Equal(["probe 192.0.2.10"], _runtime.Calls);
    }

    [Fact]
    public void In_a_run_a_name_is_called_at_its_last_address_and_a_move_is_followed_afterwards()
    {
        Build("host=lab.local");
        Assert.True(_dialler.Dial());
        _bench.Begin(Wait);
        _runtime.Calls.Clear();
        _runtime.BrokerIsAt = "192.0.2.11";
        Assert.False(_dialler.Dial());

        EndTheRun();
        Assert.True(_dialler.Dial());
        Assert.Equal(["login 192.0.2.10", "login 192.0.2.10", "look up lab.local", "login 192.0.2.11"], _runtime.Calls);
    }

    [Fact]
    public void A_start_that_is_pressed_during_a_handshake_takes_effect_after_it()
    {
        Build(Lan);
        _bench.Firmware.Sequencer.Load(SmallBench.Plan(Wait));
        bool closed = true;
        _runtime.DuringLogin = () =>
        {
            _bench.Finger(Button.Start, 20, 100);
            _bench.Time.Sleep(3000);
            closed = _bench.InterlockIsClosed;
        };

        Assert.True(_dialler.Dial());
        _bench.Run(1000);
        Assert.Equal((false, true), (closed, _bench.InterlockIsClosed));
    }

    [Fact]
    public void The_status_keeps_within_one_write_whatever_the_job_says()
    {
        Build(Lan);
        string typed = string.Concat(Enumerable.Repeat("€\"", 1000));
        _bench.Begin(Encoding.UTF8.GetString(new LineWriter("ask").Add("text", typed).End()).TrimEnd());
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        _bench.Status.Doing = typed;
        _bench.Status.Report("internal", typed);

        byte[] status = new StatusJson().Write(_bench.Status, "0badf00d", false, false, 0);
        using var json = System.Text.Json.JsonDocument.Parse(status);

        // Left for the longest title, and for 13 more channels.
        Assert.InRange(status.Length, 1, Session.MostBytes - 460 - (13 * 30));
        Assert.Matches("^(€\"){90}…$", json.RootElement.GetProperty("prompt").GetString());
    }

    private void Build(string broker)
    {
        _broker = new BrokerSettings(new Line(Encoding.UTF8.GetBytes($"broker {broker}\n"), 0));
        _bench = new SmallBench(rows => _display = rows, dialler: bench =>
        {
            _runtime.Bench = bench;
            return _dialler = new Dialler(_broker, _runtime, _runtime);
        });
    }

    /// <summary>Every page of the display, without its first and last rows.</summary>
    private string Shown()
    {
        List<string> pages = [];
        for (int second = 0; second < 20; second++)
        {
            _bench.Run(1000);
            pages.Add(string.Join(' ', _display[1..^1]));
        }

        return string.Join('\n', pages.Where((page, at) => at > 0 && (at == 1 || page != pages[at - 1])));
    }

    private long[] Records(string kind) => [.. Regex.Matches(_bench.Journal, $@"(?m)^{kind} n=\d+ t=(\d+)").Select(record => long.Parse(record.Groups[1].Value))];

    private void EndTheRun()
    {
        if (_bench.Status.State != BenchState.Cooling)
            _bench.Firmware.Sequencer.Stop();
        _bench.RunUntil(() => _bench.Status.State == BenchState.Idle);
        _bench.Firmware.Turn();
    }

    private sealed class Runtime : INetwork, IClock
    {
        // A connection to a silent address is given up after four more tries: 3 + 6 + 12 + 24 s.
        private const int SilenceMilliseconds = 45_000;

        public SmallBench Bench { get; set; }

        public List<string> Calls { get; } = [];

        public int Joins { get; private set; }

        public string BrokerIsAt { get; set; } = "192.0.2.10";

        /// <summary>What is wrong, named by the reason that the bench should give.</summary>
        public string Trouble { get => Milliseconds < BackAt ? Outage : field; set; } = "";

        public string Outage { get; set; } = "no-address";

        public long BackAt { get; set; }

        public Action DuringSleep { get; set; }

        public Action DuringProbe { get; set; }

        public Action DuringLogin { get; set; }

        public long Milliseconds => Bench.Time.Milliseconds;

        public long UnixMilliseconds => 0;

        public bool HasAddress => Trouble is not ("wifi-password" or "no-wifi" or "no-address");

        public void Sleep(int milliseconds)
        {
            DuringSleep?.Invoke();
            Bench.Run(milliseconds);
        }

        public string Join()
        {
            Joins++;
            return HasAddress ? "no-address" : Trouble;
        }

        public string Resolve(string name)
        {
            Calls.Add($"look up {name}");
            return Trouble == "broker-name" ? throw new IOException() : BrokerIsAt;
        }

        public void Probe(string address)
        {
            Calls.Add($"probe {address}");
            DuringProbe?.Invoke();
            Reach(address);
        }

        public string LogIn(string host)
        {
            Calls.Add($"login {host}");
            Reach(host == "lab.local" ? BrokerIsAt : host);
            DuringLogin?.Invoke();
            Bench.Time.Sleep(3300);
            return Trouble;
        }

        private void Reach(string address)
        {
            if (address == BrokerIsAt && Trouble != "no-broker")
                return;
            Sleep(SilenceMilliseconds);
            throw new IOException();
        }
    }
}
