using System.Text;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Simulator.Boards;

namespace ThermoBench.Tests.Schedules;

/// <summary>A record that reached the flash whole.</summary>
internal sealed class Written(string run, int number, string text, string file, int offset)
{
    public string Run => run;

    public int Number => number;

    public string Text => text;

    public string File => file;

    public int Start => offset;

    public int End => offset + Encoding.UTF8.GetByteCount(text);

    /// <summary>False if the drive reported an error all the same, so that the firmware may disown it.</summary>
    public bool Sure { get; init; }

    public Moment Truth { get; init; } = null!;

    /// <summary>The record that it follows.</summary>
    public Written? Before { get; init; }

    /// <summary>Its number was given to another record too.</summary>
    public bool Rivalled { get; set; }

    public bool Destroyed { get; set; }

    public bool Deleted { get; set; }

    /// <summary>The host must come to hold it.</summary>
    public bool Owed => Sure && !Destroyed && !Rivalled;

    public override string ToString() => $"'{text[..Math.Min(text.Length, 50)]}' of run {run}";
}

/// <summary>Does harm to a drive, and keeps its own account of what was written and destroyed. It uses none of the firmware's parsers.</summary>
internal sealed class WatchedDrive(MemoryDrive flash) : IDrive
{
    private readonly Dictionary<string, string> _runOfFile = [];

    private readonly Dictionary<(string Run, int Number), List<Written>> _numbered = [];

    // Whatever is added to these cannot be read back.
    private readonly HashSet<string> _spoilt = [];

    /// <summary>The firmware is about to delete these records.</summary>
    public event Action<List<Written>>? Deleting;

    public Func<Moment> Truth { get; set; } = null!;

    public List<Written> Records { get; } = [];

    /// <summary>A file was damaged or lost, or a write failed while the power stayed.</summary>
    public bool WasHarmed { get; private set; }

    public HashSet<string> DamagedRuns { get; } = [];

    /// <summary>The next write fails after so many bytes, and the power stays.</summary>
    public int? BytesToError { get; set; }

    public int FailedWrites { get; private set; }

    public int JournalBytes => flash.JournalBytes;

    public static string Field(string line, string key) => line.Split(' ', '\n').First(word => word.StartsWith(key + "=", StringComparison.Ordinal))[(key.Length + 1)..];

    public Written Holding(string run, int number, string text) => Numbered(run, number).FindLast(record => record.Text == text)!;

    public string[] List() => flash.List();

    public byte[] Read(string name) => flash.Read(name);

    public void Append(string name, byte[] bytes)
    {
        (int before, int? most, bool sure) = (Length(name), BytesToError, false);
        BytesToError = null;
        try
        {
            flash.Append(name, most < bytes.Length ? bytes[..most.Value] : bytes);
            sure = most is null ? true : throw new IOException("The drive failed in the middle of a write.");
        }
        finally
        {
            FailedWrites += sure ? 0 : 1;
            WasHarmed |= !sure && !flash.Dead;
            if (name[0] == 'j')
                Note(name, before, bytes, sure || flash.Dead);
        }
    }

    public void Delete(string name)
    {
        if (flash.Dead)
            return;
        List<Written> records = [.. In(name)];
        if (records is not [])
            Deleting?.Invoke(records);
        try
        {
            flash.Delete(name);
        }
        finally
        {
            // The power can go within a deletion, and the file may then survive.
            records.ForEach(record => record.Deleted = !flash.Files.ContainsKey(name));
        }
    }

    public void FlipBit(string name, int at, int bit)
    {
        List<byte> file = flash.Files[name];
        int headerEnd = file.IndexOf((byte)'\n');
        file[at] ^= (byte)(1 << bit);
        if (at <= headerEnd || at == file.Count - 1)
            _spoilt.Add(name);
        Destroy(name, record => at <= headerEnd || (at >= record.Start - 1 && at <= record.End));
    }

    public void Truncate(string name, int length)
    {
        flash.Files[name].RemoveRange(length, Length(name) - length);
        _spoilt.Add(name);
        Destroy(name, record => record.End >= length);
    }

    public void Lose(string name)
    {
        flash.Files.Remove(name);
        _spoilt.Add(name);
        Destroy(name, _ => true);
    }

    private List<Written> Numbered(string run, int number) => _numbered.TryGetValue((run, number), out List<Written>? known) ? known : _numbered[(run, number)] = [];

    private int Length(string name) => flash.Files.GetValueOrDefault(name)?.Count ?? 0;

    private IEnumerable<Written> In(string name) => Records.Where(record => record.File == name && !record.Deleted);

    private void Destroy(string name, Func<Written, bool> hit)
    {
        WasHarmed = true;
        foreach (Written record in In(name).Where(hit))
            record.Destroyed = true;
        if (_runOfFile.TryGetValue(name, out string? run))
            DamagedRuns.Add(run);
    }

    private void Note(string name, int offset, byte[] bytes, bool sure)
    {
        foreach (string line in Encoding.UTF8.GetString(bytes).Split('\n'))
        {
            int end = offset + Encoding.UTF8.GetByteCount(line);
            if (line.StartsWith("journal ", StringComparison.Ordinal) && Length(name) > offset)
            {
                _runOfFile[name] = Field(line, "run");
                _spoilt.Remove(name);
            }
            else if (line.Contains(" n=", StringComparison.Ordinal) && end <= Length(name))
            {
                (string run, int number) = (_runOfFile[name], int.Parse(Field(line, "n")));
                List<Written> rivals = Numbered(run, number).FindAll(record => record.Sure);
                rivals.ForEach(rival => rival.Rivalled = true);

                // A restart follows what is on the drive: a disowned record comes back if the one that replaced it is destroyed.
                List<Written> earlier = Numbered(run, number - 1);
                Written? before = earlier.FindLast(record => !record.Destroyed && line.StartsWith("restart ", StringComparison.Ordinal)) ?? earlier.LastOrDefault();
                Records.Add(new Written(run, number, line, name, offset)
                {
                    Sure = sure,
                    Before = before,
                    Rivalled = rivals.Count > 0,
                    Destroyed = _spoilt.Contains(name),
                    Truth = Truth(),
                });
                Numbered(run, number).Add(Records[^1]);
            }

            offset = end + 1;
        }
    }
}
