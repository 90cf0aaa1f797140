using System.Text;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Tests.Schedules;

namespace ThermoBench.Tests.Survival;

/// <summary>Single faults at chosen moments, on a job that may reheat by itself.</summary>
public class RestartTests
{
    private MemoryDrive _flash = new();
    private FaultyBoard _board;

    private Sequencer Sequencer => _board.Firmware.Sequencer;

    private List<byte> Newest => _flash.Files[_flash.Files.Keys.Where(name => name[0] == 'j').Max(StringComparer.Ordinal)];

    [Fact]
    public void A_cut_at_any_byte_of_a_record_keeps_those_before_it_and_drops_it_unless_it_is_whole()
    {
        int before = Reading().Firmware.Journal[0].Last, start = Newest.Count;
        Turn(1);
        int length = Newest.Count - start;
        for (int bytes = 0; bytes <= length; bytes++)
        {
            _flash.Files.Clear();
            Reading();
            _flash.BytesToPowerCut = bytes;
            Turn(1);
            _board.PowerUp(null);
            Assert.Equal(before + (bytes >= length - 1 ? 2 : 1), _board.Firmware.Journal[1].First);
        }
    }

    [Fact]
    public void A_record_that_rots_keeps_its_number_and_the_bench_waits()
    {
        int last = Reading().Firmware.Journal[0].Last;
        Newest[^15] ^= 1;
        Assert.False(Reheats());
        Assert.Equal(last + 1, _board.Firmware.Journal[1].First);
    }

    [Fact]
    public void A_run_under_way_goes_on_by_itself()
    {
        Reading();
        Assert.True(Reheats());
    }

    [Fact]
    public void A_clock_record_does_not_hide_a_pause()
    {
        Reading();
        Sequencer.Pause();
        _board.ClockErrorMilliseconds = 60_000;
        Turn(2);
        Assert.Equal(RecordKind.Clock, _board.Firmware.Journal.LastRecord(null).Kind);
        Assert.False(Reheats());
    }

    [Fact]
    public void A_halt_that_could_not_be_written_is_written_when_the_drive_works_again()
    {
        Reading();
        _flash.RefusesWrites = true;
        Turn(2);
        Assert.Throws<WireException>(Sequencer.Resume);
        _flash.RefusesWrites = false;
        Turn(2);
        Assert.Equal("drive-failed", _board.Firmware.Journal.LastRecord(null).Text("fault"));
        Assert.False(Reheats());
    }

    [Fact]
    public void A_restart_that_could_not_be_written_halts_the_run_for_the_next_restart_too()
    {
        Reading();
        _flash.RefusesWrites = true;
        Assert.False(Reheats());
        _flash.RefusesWrites = false;
        Turn(2);
        Assert.False(Reheats());
    }

    [Fact]
    public void A_torn_file_that_cannot_be_deleted_does_not_hide_the_open_run()
    {
        _flash = new FramBackedDrive();
        Reading();
        _flash.Append("j00000001", "journal form"u8.ToArray());
        _flash.RefusesWrites = true;
        Assert.False(Reheats());
        Assert.Equal(BenchState.Halted, _board.Status.State);
    }

    [Fact]
    public void A_run_whose_first_record_cannot_be_written_does_not_start()
    {
        Loaded();
        _flash.RefusesWrites = true;
        Assert.Contains("drive", Assert.Throws<WireException>(Sequencer.Start).Message);
        Assert.Equal((BenchState.Idle, false), (_board.Status.State, _board.InterlockClosed));
    }

    [Fact]
    public void A_run_whose_plan_is_damaged_is_ended_and_a_source_with_no_interlock_is_parked()
    {
        Reading(interlock: false);
        _flash.Files["plan"][100] ^= 1;
        Assert.False(Reheats());
        Assert.Equal(("plan-lost", "stopped"), (_board.Status.Fault, _board.Firmware.Journal.LastRecord(null).Text("outcome")));
        Assert.Equal(Plant.RoomCelsius, _board.Plant.SetpointCelsius);
    }

    [Fact]
    public void A_source_with_no_interlock_is_parked_when_its_line_comes_back()
    {
        Reading(interlock: false).Plant.Troubles = Trouble.LineSilent;
        Turn(20);
        Assert.EndsWith("switch it off by hand.", _board.Status.Message);
        _board.Plant.Troubles = Trouble.None;
        Turn(4);
        Assert.Equal(Plant.RoomCelsius, _board.Plant.SetpointCelsius);
    }

    [Fact]
    public void A_source_that_is_slow_to_wake_is_parked_as_soon_as_it_answers()
    {
        Loaded();
        _board.Plant.LeaveAt(400);
        Sequencer.Start();
        for (int turns = 0; _board.Plant.HasOldSetpoint; Turn(1))
            Assert.True(turns++ < 100);

        // It wakes after 15 s. The next scan would be at 20 s.
        Assert.InRange(_board.Plant.SetAt, 15_000, 18_500);
    }

    [Fact]
    public void A_limit_passed_while_cooling_opens_the_interlock()
    {
        Reading().Plant.Troubles = Trouble.HeaterStuck;
        Sequencer.Stop();
        Turn(30);
        Assert.Equal(("limit", false), (_board.Status.Fault, _board.InterlockClosed));
    }

    [Fact]
    public void A_full_journal_halts_the_run_and_deletes_nothing()
    {
        _flash.JournalBytes = 4 * 4096;
        Reading();
        for (int cuts = 0; cuts < 3; cuts++)
            Assert.True(Reheats());
        Assert.False(Reheats());
        Assert.Equal(("journal-full", 5), (_board.Status.Fault, _flash.Files.Count));
    }

    [Fact]
    public void A_journal_of_a_newer_format_is_named_and_left_alone()
    {
        Loaded();
        byte[] newer = new LineWriter("journal").Add("format", 2).Seal(0);
        _flash.Files["j00000000"] = [.. newer];
        _board.PowerUp(null);
        Assert.Contains("format 2", _board.Status.Message);
        Sequencer.Start();
        Assert.Equal(newer, _flash.Read("j00000000"));
    }

    [Fact]
    public void A_repeated_stop_does_not_cut_the_cooling_short()
    {
        var commands = new Firmware.Network.Commands(Reading(), Sequencer);
        byte[] stop = Encoding.UTF8.GetBytes($"stop token={commands.Token} run={_board.Status.Run}\n");
        Assert.Equal(["accepted", "refused"], [new Line(commands.Obey(stop), 0).Kind, new Line(commands.Obey(stop), 0).Kind]);
        Assert.True(_board.InterlockClosed);
    }

    [Fact]
    public void A_late_answer_to_an_earlier_batch_releases_nothing()
    {
        Reading();
        Assert.True(Reheats());
        var outbox = new Outbox(_board.Firmware.Journal, 7);
        var late = new Line(new LineWriter("ack").Add("run", _board.Status.Run).Add("through", 99).Add("batch", new Line(outbox.Batch(null), 0).Text("batch")).End(), 0);
        outbox.Rewind();
        outbox.Batch(null);
        Assert.False(outbox.Acknowledge(late));
        Assert.False(_board.Firmware.Journal[0].Stored);
    }

    [Fact]
    public void Of_a_clock_that_jumped_the_setting_nearest_to_the_hosts_dates_the_run()
    {
        const long Right = 1_800_000_000_000, Year = 31_536_000_000;
        Line[] records = [.. new[] { $"clock n=1 t=0 utc={Right}", $"clock n=2 t=1000 utc={Right + Year}" }.Select(text => new Line(Utf8.Bytes(text), 0))];
        Assert.Equal(Right + 1000, new RunClock(records, new Dictionary<long, long> { [1] = Right + 300 }).At(records[1]).Date.Value.ToUnixTimeMilliseconds());
    }

    private void Loaded(bool interlock = true)
    {
        _board = new FaultyBoard(_flash, _flash, new Random(1)) { HasInterlock = interlock };
        _board.PowerUp(null);
        Sequencer.Load(TwoPointPlan.Bytes());
    }

    private FaultyBoard Reading(bool interlock = true)
    {
        Loaded(interlock);
        Sequencer.Start();
        for (int turns = 0; !_board.Status.Doing.StartsWith("Reading point, 5 ", StringComparison.Ordinal); Turn(1))
            Assert.True(turns++ < 100);
        return _board;
    }

    private void Turn(int turns)
    {
        for (; turns > 0; turns--)
            _board.Firmware.Turn();
    }

    private bool Reheats()
    {
        _board.StayOff(60_000);
        _board.PowerUp(null);
        Turn(6);
        return _board.InterlockClosed;
    }
}
