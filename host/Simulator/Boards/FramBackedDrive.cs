using System.Runtime.InteropServices;
using ThermoBench.Firmware.Fram;
using ThermoBench.Simulator.Chips;

namespace ThermoBench.Simulator.Boards;

/// <summary>
/// The STM32's drive, on a simulated chip, wherever a <see cref="MemoryDrive"/> will do. The firmware reads only from the chip.
/// <see cref="MemoryDrive.Files"/> is a separate account of what should be there, and harm that is done to it is copied to the chip.
/// </summary>
internal sealed class FramBackedDrive : MemoryDrive
{
    private readonly FramChip _chip;
    private readonly Dictionary<string, byte[]> _onChip = [];
    private FramDrive _drive;

    public FramBackedDrive(int seed = 0)
    {
        _chip = new FramChip(seed: seed);
        _drive = new FramDrive(_chip);
    }

    public override string[] List() => Harmed().List();

    public override byte[] Read(string name) => Harmed().Read(name);

    public override void Append(string name, byte[] bytes)
    {
        if (Dead)
            throw new IOException("The drive does not answer.");
        Change(name, [.. Files.GetValueOrDefault(name) ?? [], .. bytes], drive => drive.Append(name, bytes));
    }

    public override void Delete(string name)
    {
        if (!Dead)
            Change(name, null, drive => drive.Delete(name));
    }

    private FramDrive Harmed()
    {
        foreach (string name in _onChip.Keys.Union(Files.Keys).Where(Differs).ToList())
        {
            _drive.Delete(name);
            if (Files.TryGetValue(name, out List<byte>? content))
                _drive.Append(name, [.. content]);
            Note(name, content?.ToArray());
        }

        return _drive;
    }

    private bool Differs(string name) =>
        !_onChip.TryGetValue(name, out byte[]? stored)
        || !Files.TryGetValue(name, out List<byte>? wanted)
        || !CollectionsMarshal.AsSpan(wanted).SequenceEqual(stored);

    /// <param name="after">Null if the file is to go.</param>
    private void Change(string name, byte[]? after, Action<FramDrive> change)
    {
        FramDrive drive = Harmed();
        (_chip.BytesToPowerCut, _chip.WriteProtected) = (BytesToPowerCut, RefusesWrites);
        bool done = false;
        try
        {
            change(drive);
            done = true;
        }
        finally
        {
            (Dead, BytesToPowerCut) = (_chip.Dead, _chip.BytesToPowerCut);
            (_chip.Dead, _chip.BytesToPowerCut, _chip.WriteProtected) = (false, null, false);
            if (Dead)
                _drive = new FramDrive(_chip);

            // A change that was cut short is either whole or absent, and only the chip can tell which.
            if (done || (_drive.List().Contains(name) ? _drive.Read(name).Length == after?.Length : after is null))
                Note(name, after);
        }
    }

    private void Note(string name, byte[]? content)
    {
        if (content is not null)
        {
            (_onChip[name], Files[name]) = (content, [.. content]);
            return;
        }

        _onChip.Remove(name);
        Files.Remove(name);
    }
}
