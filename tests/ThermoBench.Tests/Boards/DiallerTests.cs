using System.Text;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Boards;

/// <summary>The real main loop and a network's thread, with the runtime's calls played by a list of what was asked.</summary>
public sealed class DiallerTests
{
    private const string Tls = "tls=1 ca=\"-----BEGIN CERTIFICATE----- -----END CERTIFICATE-----\"";
    private const string Steps = "ask text=Wait";

    private readonly SmallBench _bench = new();
    private readonly List<string> _calls = [];
    private string _brokerIsAt = "192.0.2.10";
    private bool _nameServerAnswers = true;
    private Action _duringKnock;
    private Action _duringLogin;

    [Fact]
    public void A_plain_broker_at_an_address_is_called_in_a_run_and_never_looked_up()
    {
        Dialler dialler = For("host=192.0.2.10");
        _bench.Begin(Steps);

        Assert.True(Dial(dialler));
        Assert.Equal(["login 192.0.2.10"], _calls);
    }

    [Theory]
    [InlineData("lab.local")]
    [InlineData("192.0.2")]
    [InlineData("192.0.2.256")]
    [InlineData("192.0.2.010")]
    [InlineData("192.0.2.1a")]
    [InlineData("192.0..2")]
    [InlineData("192.0.2.10.example")]
    public void A_name_is_not_looked_up_until_the_source_is_off(string name)
    {
        Dialler dialler = For($"host={name}");
        _bench.Begin(Steps);
        Assert.False(Dial(dialler));
        Assert.Empty(_calls);

        EndTheRun();
        Assert.True(Dial(dialler));
        Assert.Equal([$"look up {name}", "login 192.0.2.10"], _calls);
    }

    [Fact]
    public void In_a_run_a_name_is_called_at_its_last_address_and_a_move_is_followed_afterwards()
    {
        Dialler dialler = For("host=lab.local");
        Assert.True(Dial(dialler));
        _bench.Begin(Steps);
        _calls.Clear();

        Assert.True(Dial(dialler));
        _brokerIsAt = "192.0.2.11";
        Assert.False(Dial(dialler));
        Assert.Equal(["login 192.0.2.10", "login 192.0.2.10"], _calls);

        EndTheRun();
        _calls.Clear();
        Assert.True(Dial(dialler));
        Assert.Equal(["login 192.0.2.10", "look up lab.local", "login 192.0.2.11"], _calls);
    }

    [Fact]
    public void There_is_no_handshake_while_the_source_runs_is_paused_or_cools()
    {
        Dialler dialler = For($"host=192.0.2.10 {Tls}");
        _bench.Begin(Steps.Replace("Wait", "Wait\nset to=150 agree=5\nsettle channels=0,1 window=60 band=0.1 span=0.1 drift=0.1 timeout=3600\nask text=Hot"));
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        _bench.Push(Button.Start);
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        Assert.False(Dial(dialler));
        _bench.Firmware.Sequencer.Pause();
        Assert.False(Dial(dialler));
        _bench.Firmware.Sequencer.Stop();
        Assert.False(Dial(dialler));
        Assert.Equal(BenchState.Cooling, _bench.Status.State);
        Assert.Empty(_calls);

        _bench.RunUntil(() => _bench.Status.State == BenchState.Idle);
        Assert.True(Dial(dialler));
    }

    [Fact]
    public void A_halted_bench_connects_to_say_so()
    {
        Dialler dialler = For($"host=lab.local {Tls}");
        _bench.Begin(Steps);
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        _bench.Run(5 * 3_600_000);

        Assert.Equal("unattended", _bench.Status.Fault);
        Assert.True(Dial(dialler));
        Assert.Equal(["look up lab.local", "knock 192.0.2.10", "login lab.local"], _calls);
    }

    [Fact]
    public void A_run_that_starts_while_the_broker_is_being_reached_is_not_stalled()
    {
        Dialler dialler = For($"host=192.0.2.10 {Tls}");
        _bench.Firmware.Sequencer.Load(SmallBench.Plan(Steps));
        using var knocking = new ManualResetEventSlim();
        using var started = new ManualResetEventSlim();
        _duringKnock = () =>
        {
            knocking.Set();
            started.Wait();
        };

        Assert.False(Dial(dialler, () =>
        {
            if (knocking.IsSet && !started.IsSet)
            {
                _bench.Push(Button.Start);
                started.Set();
            }
        }));
        Assert.True(_bench.InterlockIsClosed);
        Assert.Equal(["knock 192.0.2.10"], _calls);
    }

    [Fact]
    public void A_start_that_is_pressed_during_a_handshake_takes_effect_after_it()
    {
        Dialler dialler = For($"host=192.0.2.10 {Tls}");
        _bench.Firmware.Sequencer.Load(SmallBench.Plan(Steps));
        (int thread, bool closed) = (0, true);
        _duringLogin = () =>
        {
            _bench.Finger(Button.Start, 20, 100);
            _bench.Time.Sleep(3000);
            (thread, closed) = (Environment.CurrentManagedThreadId, _bench.InterlockIsClosed);
        };

        Assert.True(Dial(dialler));
        _bench.Run(1000);
        Assert.Equal((Environment.CurrentManagedThreadId, false, true), (thread, closed, _bench.InterlockIsClosed));
    }

    [Fact]
    public void A_dead_broker_gets_no_handshake_and_a_silent_name_server_is_left_alone_for_ten_minutes()
    {
        _brokerIsAt = "nowhere";
        Assert.False(Dial(For($"host=192.0.2.10 {Tls}")));
        Assert.Equal(["knock 192.0.2.10"], _calls);

        (_brokerIsAt, _nameServerAnswers) = ("192.0.2.10", false);
        _calls.Clear();
        Dialler dialler = For("host=lab.local");
        Assert.False(Dial(dialler));
        _nameServerAnswers = true;
        _bench.Run(9 * 60_000);
        Assert.False(Dial(dialler));
        _bench.Run(60_000);
        Assert.True(Dial(dialler));
        Assert.Equal(["look up lab.local", "look up lab.local", "login 192.0.2.10"], _calls);
    }

    [Fact]
    public void A_bench_that_is_told_to_reconnects_in_a_run()
    {
        Dialler dialler = For($"host=lab.local {Tls} reconnect-in-runs=1");
        _bench.Begin(Steps);
        Assert.True(Dial(dialler));

        _brokerIsAt = "nowhere";
        Assert.False(Dial(dialler));
        Assert.Equal(["look up lab.local", "knock 192.0.2.10", "login lab.local", "knock 192.0.2.10"], _calls);
    }

    [Fact]
    public void The_status_keeps_within_one_write_whatever_the_job_says()
    {
        string typed = string.Concat(Enumerable.Repeat("€\"", 1000));
        _bench.Begin(Encoding.UTF8.GetString(new LineWriter("ask").Add("text", typed).End()).TrimEnd());
        _bench.RunUntil(() => _bench.Status.Prompt != null);
        _bench.Status.Doing = typed;
        _bench.Status.Report("internal", typed);

        byte[] status = StatusJson.Write(_bench.Status, "0badf00d", false, false, 0);
        using var json = System.Text.Json.JsonDocument.Parse(status);

        // Left for the longest title, and for 13 more channels.
        Assert.InRange(status.Length, 1, Session.MostBytes - 460 - (13 * 30));
        Assert.Matches("^(€\"){90}…$", json.RootElement.GetProperty("prompt").GetString());
    }

    private Dialler For(string broker) =>
        new(new BrokerSettings(new Line(Encoding.UTF8.GetBytes($"broker {broker}\n"), 0)), _bench.Lull, _bench.Time, Resolve, Knock, LogIn);

    private bool Dial(Dialler dialler, Action betweenTurns = null)
    {
        bool connected = false;
        var network = new Thread(() => connected = dialler.Dial()) { IsBackground = true };
        network.Start();

        // Time passes only while that thread waits, so a slow machine changes nothing.
        while (!network.Join(1))
        {
            betweenTurns?.Invoke();
            if (network.ThreadState.HasFlag(ThreadState.WaitSleepJoin))
                _bench.Firmware.Turn();
        }

        return connected;
    }

    private void EndTheRun()
    {
        _bench.Firmware.Sequencer.Stop();
        _bench.RunUntil(() => _bench.Status.State == BenchState.Idle);
        _bench.Firmware.Turn();
    }

    private string Resolve(string name)
    {
        _calls.Add($"look up {name}");
        if (_nameServerAnswers)
            return _brokerIsAt;
        _bench.Time.Sleep(14_000);
        throw new TimeoutException();
    }

    private bool Knock(string address)
    {
        _calls.Add($"knock {address}");
        _duringKnock?.Invoke();
        return address == _brokerIsAt ? true : throw new TimeoutException();
    }

    private bool LogIn(string host)
    {
        _calls.Add($"login {host}");
        _duringLogin?.Invoke();
        return host == _brokerIsAt || host == "lab.local";
    }
}
