using System.IO.Compression;
using ThermoBench.Firmware.Fram;
using ThermoBench.Firmware.Journal;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Configuration;
using ThermoBench.Simulator.Chips;

namespace ThermoBench.Tests.Boards;

public class FramDriveTests
{
    // Files are begun, grown across a block's end, deleted and begun again in the same slot and blocks. A length of -1 deletes.
    private static readonly (string Name, int Length)[] Changes =
        [("a", 30), ("b", 0), ("a", 9), ("big", 70), ("b", 5), ("a", -1), ("a", 30), ("big", -1), ("c", 60), ("c", 1), ("b", -1), ("a", -1), ("d", 3)];

    [Fact]
    public void A_power_cut_at_any_byte_leaves_each_change_whole_or_absent_and_so_does_a_second_one()
    {
        var random = new Random(1);
        var chip = new FramChip(seed: 1);
        byte[] first = Bytes(random, 2000);
        new FramDrive(chip).Append("big", first);
        byte[] before = chip.Cells[..32768];
        int cuts = 0;
        for (int cut = 0; cuts == cut; cut++)
        {
            before.CopyTo(chip.Cells, 0);
            Dictionary<string, byte[]> files = new() { ["big"] = first };
            cuts += Suffer(chip, files, cut, random) ? 1 : 0;
            Suffer(chip, files, random.Next(400), random);
            Assert.False(Suffer(chip, files, null, random));
        }

        // 208 bytes of content, 9 entries, and 9 slots that are wiped.
        Assert.Equal(208 + (9 * 40) + (9 * 80), cuts);
    }

    [Theory, InlineData(256, 192), InlineData(512, 448)]
    public void A_full_journal_fits_beside_the_longest_plan_and_two_configurations(int chipKilobytes, int journalKilobytes)
    {
        var random = new Random(2);
        var chip = new FramChip(chipKilobytes);
        var drive = new FramDrive(chip) { JournalBytes = 1024 * 1024 };
        Assert.Empty(drive.List());
        Assert.Equal(journalKilobytes * 1024, drive.JournalBytes);
        Dictionary<string, byte[]> files = Enumerable.Range(0, drive.JournalBytes / Segment.Bytes).ToDictionary(Segment.NameOf, _ => Bytes(random, Segment.Bytes));
        files["plan"] = Bytes(random, CableFrame.MostBytes);
        (files["bench.cfg"], files["bench.new"]) = (Bytes(random, BenchConfiguration.MostBytes), Bytes(random, BenchConfiguration.MostBytes));
        foreach ((string name, byte[] content) in files)
            drive.Append(name, content);

        // What does not fit is refused whole, and takes no room.
        Assert.Throws<IOException>(() => drive.Append("more", new byte[34 * 1024]));
        drive.Append("less", files["less"] = Bytes(random, 20 * 1024));
        AssertHolds(files, new FramDrive(chip));
    }

    [Theory, InlineData(0x00), InlineData(0xFF)]
    public void A_chip_that_is_unplugged_is_an_error_and_never_an_empty_drive(byte level)
    {
        var chip = new FramChip { IdleLevel = level };
        var drive = new FramDrive(chip);
        drive.Append("a", [1, 2]);
        chip.Dead = true;

        Assert.Throws<IOException>(() => drive.Read("a"));
        Assert.Throws<IOException>(() => drive.Delete("a"));
        Assert.Throws<IOException>(() => drive.Append("a", [level]));
        Assert.Throws<IOException>(() => new FramDrive(chip).List());
        chip.Dead = false;
        Assert.Equal([1, 2], drive.Read("a"));
    }

    [Fact]
    public void A_protected_chip_and_one_that_is_too_small_are_errors()
    {
        Assert.Throws<IOException>(() => new FramDrive(new FramChip { WriteProtected = true }).Append("a", [1]));
        Assert.Throws<IOException>(() => new FramDrive(new FramChip(128)).List());
    }

    [Fact]
    public void Noise_on_the_bus_gives_the_right_bytes_or_an_error()
    {
        var chip = new FramChip(seed: 3);
        byte[] content = Bytes(new Random(3), 3003);
        new FramDrive(chip).Append("a", content);
        chip.Noise = 0.1;
        int read = 0;
        for (int i = 0; i < 300; i++)
        {
            byte[] found = null;
            if (Record.Exception(() => found = new FramDrive(chip).Read("a")) is IOException)
                continue;
            Assert.Equal(content, found);
            read++;
        }

        Assert.InRange(read, 200, 299);
    }

    [Fact]
    public void The_stored_format_is_the_documented_one_and_a_newer_one_is_left_alone()
    {
        var chip = new FramChip();
        byte[] entry = [1, .. "plan"u8, .. new byte[12], 0x02, 0x08, 9, 7, .. new byte[15]];
        byte[] content = [.. chip.Cells.AsSpan(9 * 2048, 2048), .. chip.Cells.AsSpan(7 * 2048, 2)];
        Sealed(entry).CopyTo(chip.Cells, (5 * 80) + 40);
        AssertHolds(new() { ["plan"] = content }, new FramDrive(chip));

        entry[0] = 2;
        Sealed(entry).CopyTo(chip.Cells, (5 * 80) + 40);
        Assert.Throws<IOException>(() => new FramDrive(chip).Append("a", [1]));
    }

    // A gzip stream ends with the CRC-32 of its content, low byte first, and its length.
    private static byte[] Sealed(byte[] entry)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(entry);
        return [.. entry, .. packed.ToArray()[^8..^4]];
    }

    private static byte[] Bytes(Random random, int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }

    /// <summary>Makes the changes until the power goes, and says whether it did.</summary>
    private static bool Suffer(FramChip chip, Dictionary<string, byte[]> files, int? cut, Random random)
    {
        chip.BytesToPowerCut = cut;
        var drive = new FramDrive(chip);
        foreach ((string name, int length) in Changes)
        {
            byte[] added = length < 0 ? null : Bytes(random, length), after = added is null ? null : [.. files.GetValueOrDefault(name, []), .. added];
            Exception failure = Record.Exception(added is null ? () => drive.Delete(name) : () => drive.Append(name, added));
            Assert.Equal(chip.Dead, failure is IOException);
            chip.Dead = false;
            if (failure is not null)
                drive = new FramDrive(chip);
            bool made = failure is null || (drive.List().Contains(name) ? drive.Read(name).Length : -1) == (after?.Length ?? -1);
            if (made && after is null)
                files.Remove(name);
            else if (made)
                files[name] = after;
            if (failure is null)
                continue;
            AssertHolds(files, drive);
            return true;
        }

        AssertHolds(files, new FramDrive(chip));
        return false;
    }

    private static void AssertHolds(Dictionary<string, byte[]> files, FramDrive drive)
    {
        Assert.Equal(files.Keys.Order(), drive.List().Order());
        Assert.All(files, file => Assert.True(file.Value.AsSpan().SequenceEqual(drive.Read(file.Key)), file.Key));
    }
}
