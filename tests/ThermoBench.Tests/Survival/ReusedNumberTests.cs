using ThermoBench.Firmware.Journal;
using ThermoBench.Firmware.Safety;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Runs;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Simulator.Time;
using ThermoBench.Tests.Schedules;

namespace ThermoBench.Tests.Survival;

/// <summary>A drive that loses records makes the bench use their numbers again. The host must never join the two accounts.</summary>
public sealed class ReusedNumberTests : IDisposable
{
    private const string Run = "00000000000000aa";
    private const string Plan = "00000000000000bb";

    private readonly FaultyHost _host = new();
    private readonly MemoryDrive _flash = new();
    private readonly WatchedDrive _drive;
    private FlashJournal _journal;
    private Recorder _recorder;

    public ReusedNumberTests()
    {
        _drive = new WatchedDrive(_flash) { Truth = () => null };
        PowerUp();
        _recorder.Commit(_recorder.Begin(RecordKind.Start).Add("plan", Plan).Add("simulated", 1));
    }

    private IReadOnlyList<long> Conflicts => new StoredRuns(_host.Database).Conflicts(new StoredRuns(_host.Database).All()[0]);

    public void Dispose() => _host.Dispose();

    [Fact]
    public void Restarts_and_failed_writes_that_lose_nothing_give_no_conflict()
    {
        WriteThoughTheDriveReportsAnError(1);
        Write(2);
        HandOver();
        PowerUp();
        Write(3, 4);
        HandOver();
        Assert.Equal(4, _host.Held(Run).Count);
        Assert.Empty(Conflicts);
    }

    [Fact]
    public void A_disowned_record_does_not_stand_in_for_the_lost_one_that_replaced_it()
    {
        WriteThoughTheDriveReportsAnError(1);
        Write(2);
        WriteThoughTheDriveReportsAnError(3);
        Write(4);
        _drive.Lose(Segment.NameOf(1));
        PowerUp();
        HandOver();
        Assert.Equal([2], Conflicts);
    }

    [Fact]
    public void A_disowned_end_does_not_end_the_run()
    {
        _drive.BytesToError = int.MaxValue;
        _recorder.Owe(RecordKind.End, "outcome", "stopped");
        Assert.Throws<HaltException>(_recorder.Flush);
        _flash.Append(Segment.NameOf(1), new Segment(1, Run, 2).Header(Plan));
        PowerUp();
        Assert.Equal((1, null), (new LastRun(_journal).Number, new LastRun(_journal).End));
    }

    // The newest record that the host holds is written again to the byte, so it alone would show nothing.
    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void A_second_account_is_noticed_though_it_ends_like_the_first(int laterRecords)
    {
        int[] same = [.. Enumerable.Range(10, 100)];
        PowerUp();
        Write([1, .. same]);
        HandOver();
        Array.ForEach([.. _flash.Files.Keys.Where(name => name != Segment.NameOf(0))], _drive.Lose);
        PowerUp();
        Write([1, .. same[..50], 2, .. same[51..], .. Enumerable.Range(1000, laterRecords)]);
        HandOver();
        Assert.Equal([53], Conflicts);
    }

    [Fact]
    public void A_record_of_a_second_account_does_not_fill_a_gap_in_the_first()
    {
        PowerUp();
        Write(1, 2, 3);
        int at = Rot(2);
        HandOver();
        _drive.Truncate(Segment.NameOf(1), at - "sample n=3 t=0 ".Length);
        PowerUp();
        Write(4);
        HandOver();
        Assert.StartsWith("lost ", _host.Held()[(Run, 3)]);
    }

    [Fact]
    public void A_record_that_was_misread_once_fills_its_gap()
    {
        PowerUp();
        Write(1, 2, 3);
        int at = Rot(2);
        HandOver();
        _flash.Files[Segment.NameOf(1)][at] ^= 1;
        HandOver();
        Assert.StartsWith("sample n=3 t=0 v=2 ", _host.Held()[(Run, 3)]);
        Assert.Empty(Conflicts);
    }

    [Fact]
    public void A_file_that_could_not_be_read_at_one_power_up_fills_its_gap_at_the_next()
    {
        static void Fail(string name) => _ = name == Segment.NameOf(1) ? throw new IOException() : 0;
        Write([.. Enumerable.Range(1, 400)]);
        _flash.Reading += Fail;
        PowerUp();
        _flash.Reading -= Fail;
        HandOver();
        Assert.Contains(_host.Held().Values, text => text.StartsWith("lost "));

        PowerUp();
        HandOver();
        Assert.Equal(401, _host.Held().Values.Count(text => !text.StartsWith("lost ")));
        Assert.Empty(Conflicts);
    }

    [Fact]
    public void Offering_a_stored_run_again_writes_nothing()
    {
        Write([.. Enumerable.Range(1, 200)]);
        _journal.Close();
        HandOver();
        int bytes = _flash.Files.Sum(file => file.Value.Count);
        HandOver();
        Assert.Equal(bytes, _flash.Files.Sum(file => file.Value.Count));
    }

    [Fact]
    public void A_file_does_not_outgrow_its_room_when_two_hosts_answer_in_turn()
    {
        Write([.. Enumerable.Range(1, 200)]);
        _journal.Close();
        for (int turn = 0; turn < 1000; turn++)
            _journal.Acknowledge(Run, turn % 2 == 0 ? 201 : 0);
        Assert.All(_flash.Files.Values, file => Assert.InRange(file.Count, 1, Segment.Bytes + 1));
        PowerUp();
        Assert.False(_journal[0].Stored);
    }

    private void PowerUp()
    {
        _journal = new FlashJournal(_drive);
        _journal.Load();
        LastRun last = _journal.Count > 0 ? new LastRun(_journal) : null;
        _recorder = new Recorder(_journal, new VirtualClock(default), Run, Plan, last?.Number ?? 0, 0, last?.Seal);
    }

    private void Write(params int[] values) =>
        Array.ForEach(values, value => _recorder.Commit(_recorder.Begin(RecordKind.Sample).Add("v", value)));

    private void WriteThoughTheDriveReportsAnError(int value)
    {
        _drive.BytesToError = int.MaxValue;
        Assert.Throws<HaltException>(() => Write(value));
    }

    private int OffsetOf(int value) => _flash.Files[Segment.NameOf(1)].ToArray().IndexOf(Utf8.Bytes($" v={value} "));

    private int Rot(int value)
    {
        int at = OffsetOf(value) + 1;
        _flash.Files[Segment.NameOf(1)][at] ^= 1;
        return at;
    }

    private void HandOver() => _journal.To(_host.Database);
}
