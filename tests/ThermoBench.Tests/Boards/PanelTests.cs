using ThermoBench.Adapters;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Panel;
using ThermoBench.Firmware.Sequencing;

namespace ThermoBench.Tests.Boards;

public sealed class PanelTests : IDisposable
{
    private const string Asks = "ask text=\"Move the reference to boring B, 20 mm above the bottom.\"\nask text=Again";
    private const string Typed = "read channels=2 count=1 every=1 test=rising";

    private readonly Ssd1306Chip _chip = new();
    private readonly SmallBench _bench;
    private string[] _rows;

    public PanelTests()
    {
        var display = new Ssd1306Display(_chip);
        _bench = new SmallBench(rows => display.Paint(_rows = rows));
    }

    private string Words => string.Join(' ', _rows.SelectMany(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    public void Dispose() => _chip.Dispose();

    [Fact]
    public void The_display_follows_a_run_that_only_the_buttons_drive()
    {
        Assert.Equal("bench-1 idle No job. Send one from the host.", Words);
        _bench.Begin(Asks);
        _bench.Run(450_000);
        Assert.Matches(@"^running step 2/4 Settling span 0\.\d{3} K setpoint 50.00°C reference \d\d\.\d\d°C indication \d\d\.\d\d°C 1 h 4\d min left$", Words);
        _bench.RunUntil(() => _bench.Status.Prompt is not null);
        Assert.Matches("^waiting step 3/4 Move the reference to boring B, 20 mm above the bottom. setpoint .* START when done$", Words);
        _bench.Push(Button.Start);
        _bench.Push(Button.Start);
        _bench.RunUntil(() => _bench.Status.State == BenchState.Idle);
        Assert.StartsWith("bench-1 idle Last run finished.", Words);
    }

    [Fact]
    public void Letters_stand_upright_where_they_belong()
    {
        new Ssd1306Display(_chip).Paint(["", "L7", "", "", "", "", "", ""]);
        Assert.Equal([".#.....#####.", ".#.........#.", ".#........#..", ".#........#..", ".#.......#...", ".#.......#...", ".#####...#..."], _chip.Glass[8..15].Select(row => row[..13]));
        Assert.Equal(22, _chip.Glass.Sum(row => row.Count(dot => dot == '#')));
    }

    [Fact]
    public void A_long_fault_is_shown_whole_page_by_page()
    {
        string message = string.Join(' ', Enumerable.Range(100, 40)) + " " + new string('x', 30);
        _bench.Status.Report("stalled", message);
        _bench.Run(200);
        string[] first = _rows;
        _bench.Run(6500);
        Assert.Equal(("! stalled", "1/2", "2/2"), (first[0].Trim(), first[7].Trim(), _rows[7].Trim()));
        Assert.Equal(message.Replace(" ", ""), string.Concat(first[1..7].Concat(_rows[1..7])).Replace(" ", ""));
        Assert.All(first.Concat(_rows), row => Assert.InRange(row.Length, 0, 21));
    }

    [Fact]
    public void An_unchanged_screen_is_not_sent_and_a_replugged_display_comes_back()
    {
        (string[] before, int sent) = (_chip.Glass, _chip.BytesTaken);
        _chip.PowerCycle();
        _bench.Run(10_000);
        Assert.Equal(sent, _chip.BytesTaken);
        Assert.NotEqual(before, _chip.Glass);
        _bench.Run(30_000);
        Assert.Equal(before, _chip.Glass);
    }

    [Theory, InlineData(true, 0), InlineData(false, 0), InlineData(false, 1000)]
    public void A_dead_display_does_not_stop_a_run(bool throws, int jamMilliseconds)
    {
        _bench.Begin("read channels=0 count=100 every=2 test=rising");
        _chip.FailureThrows = throws;
        _chip.Fails = () =>
        {
            _bench.Time.Sleep(jamMilliseconds);
            return true;
        };
        _bench.RunUntil(() => _bench.Status.Outcome == "finished");
        Assert.InRange(_bench.Time.Milliseconds, 0, 1_200_000);
    }

    [Fact]
    public void A_number_is_typed_with_start_alone_and_a_slip_is_refused()
    {
        _bench.Begin(Typed);
        _bench.RunUntil(() => _bench.Status.Prompt is not null);
        Type("5", "0", "2", "OK");
        Assert.Contains("502.00 is far from what was expected.", Words);
        Type("5", "1", "del", "0", ".", "2");
        Assert.Contains("> 50.2[0]", Words);
        Type("OK");
        Assert.Contains(" v=50200000 ", _bench.Journal);
    }

    [Fact]
    public void A_faulty_display_is_typed_twice_and_recorded_as_found()
    {
        _bench.Begin(Typed);
        _bench.RunUntil(() => _bench.Status.Prompt is not null);
        Type("7", "2", "OK");
        Assert.DoesNotContain("sample", _bench.Journal);
        Type("7", "2", "OK");
        Assert.Contains(" v=72000000 confirmed=2 ", _bench.Journal);
    }

    [Fact]
    public void Stop_stops_even_while_a_number_is_typed()
    {
        _bench.Begin(Typed);
        _bench.RunUntil(() => _bench.Status.Prompt is not null);
        _bench.Push(Button.Stop);
        Assert.Equal("stopped", _bench.Status.Outcome);
    }

    [Fact]
    public void A_press_while_the_main_loop_waits_for_an_instrument_is_kept()
    {
        _bench.Begin(Asks);
        _bench.Finger(Button.Stop, 5000, 80);
        _bench.Time.Sleep(20_000);
        _bench.Run(200);
        Assert.Equal("stopped", _bench.Status.Outcome);
    }

    [Fact]
    public void A_press_of_70_ms_is_seen_whenever_it_comes()
    {
        for (int after = 0; after < 40; after++)
        {
            var bench = new SmallBench();
            bench.Begin(Asks);
            bench.Finger(Button.Stop, after, 70);
            bench.Run(1000);
            Assert.Equal("stopped", bench.Status.Outcome);
        }
    }

    [Fact]
    public void The_heartbeat_and_the_idle_flash_go_on_until_the_main_loop_hangs()
    {
        List<(long At, bool Led, bool Beat)> written = [];
        _bench.Signalled = (at, led, _, beat) => written.Add((at, led, beat));
        _bench.Run(30_000);
        Assert.Equal((10, 15), (Rises(written.Select(pins => pins.Led)), Rises(written.Select(pins => pins.Beat))));
        Assert.False(_bench.HasRestarted);
        _bench.Time.Sleep(62_000);
        Assert.True(_bench.HasRestarted);
        Assert.InRange(written[^1].At, 0, _bench.Time.Milliseconds - 2000);

        static int Rises(IEnumerable<bool> levels) => levels.Zip(levels.Skip(1)).Count(pair => pair is (false, true));
    }

    [Fact]
    public void An_impatient_second_press_does_not_confirm_the_next_prompt()
    {
        _bench.Begin(Asks);
        _bench.RunUntil(() => _bench.Status.Prompt is not null);
        _bench.Finger(Button.Start, 1000, 100);
        _bench.Finger(Button.Start, 2000, 100);
        _bench.Time.Sleep(5000);
        _bench.Run(10_000);
        Assert.Equal("Again", _bench.Status.Prompt?.Text);
    }

    [Theory]
    [InlineData("_____#_##_#_________", "")]
    [InlineData("_____#_#_######_#_#______", "Tap")]
    [InlineData("##########______", "")]
    [InlineData("_____######______######______", "Tap Tap")]
    public void Bounce_noise_and_a_button_held_at_power_up_are_no_presses(string contact, string presses)
    {
        var buttons = new Buttons();
        for (int i = 0; i < contact.Length; i++)
            buttons.Sample(contact[i] == '#', false, 10 * i);
        Assert.Equal(presses, string.Join(' ', Enumerable.Range(0, 9).Select(_ => buttons.Take()).Where(press => press != Press.None)));
    }

    [Fact]
    public void The_buzzer_calls_for_a_prompt_and_gives_up_while_the_LED_goes_on()
    {
        _bench.Begin(Asks);
        _bench.Run(5000);
        Assert.Equal((600, 0), Played(0));
        _bench.RunUntil(() => _bench.Status.Prompt is not null);
        Assert.Equal((300, 2), Played(1));
        Assert.Equal((300, 0), Played(11));
    }

    [Fact]
    public void The_watchdog_outlasts_silent_instruments_but_not_a_hung_sequencer()
    {
        var watchdog = new Watchdog(0);
        Assert.False(watchdog.HasBitten(45_000));
        watchdog.Feed(45_000);
        Assert.False(watchdog.HasBitten(105_000));
        watchdog.Feed(105_001);
        Assert.True(watchdog.HasBitten(105_002));
    }

    // The tenths of a second in a minute for which each is on.
    private (int Led, int Buzzer) Played(int minute)
    {
        (int lit, int sounding) = (0, 0);
        for (int tenth = 0; tenth < 600; tenth++)
        {
            _bench.Signals.Play(_bench.Time.Milliseconds + (minute * 60_000) + (tenth * 100), out bool led, out bool buzzer);
            (lit, sounding) = (lit + (led ? 1 : 0), sounding + (buzzer ? 1 : 0));
        }

        return (lit, sounding);
    }

    private void Type(params string[] keys)
    {
        foreach (string key in keys)
        {
            for (int taps = 0; !Words.Contains($"[{key}]"); taps++, _bench.Push(Button.Start))
                Assert.True(taps < 14, Words);
            _bench.Push(Button.Start, 800);
        }
    }
}
