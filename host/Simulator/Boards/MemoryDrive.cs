using ThermoBench.Firmware.Hardware;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Simulator.Boards;

/// <summary>Flash on which the power can go at any byte.</summary>
internal class MemoryDrive : IDrive
{
    /// <summary>Is given the name of each file that is about to be read.</summary>
    public event Action<string>? Reading;

    public int JournalBytes { get; set; } = BenchConfiguration.UsualJournalKilobytes * 1024;

    public Dictionary<string, List<byte>> Files { get; } = [];

    /// <summary>How many more bytes reach the flash before the power goes; null if it stays.</summary>
    public long? BytesToPowerCut { get; set; }

    /// <summary>The power has gone: nothing that the firmware still does has any effect.</summary>
    public bool Dead { get; set; }

    public bool RefusesWrites { get; set; }

    public virtual string[] List() => [.. Files.Keys];

    public virtual byte[] Read(string name)
    {
        List<byte> file = Files.GetValueOrDefault(name) ?? throw new FileNotFoundException(name);
        Reading?.Invoke(name);
        return [.. file];
    }

    public virtual void Append(string name, byte[] bytes)
    {
        if (Dead || RefusesWrites)
            throw new IOException("The drive does not answer.");
        if (!Files.TryGetValue(name, out List<byte>? file))
            Files[name] = file = [];
        file.AddRange(bytes.AsSpan(0, (int)Math.Min(bytes.Length, BytesToPowerCut ?? bytes.Length)));
        BytesToPowerCut -= bytes.Length;
        if (BytesToPowerCut is not <= 0)
            return;
        (Dead, BytesToPowerCut) = (true, null);
        throw new IOException("The power went.");
    }

    public virtual void Delete(string name)
    {
        if (!Dead)
            Files.Remove(name);
    }
}
