using ThermoBench.Metrology;

namespace ThermoBench.Lab.Store;

/// <summary>The folder that holds a store.</summary>
internal static class StoreFolder
{
    /// <summary>With less room than this, a disk counts as nearly full.</summary>
    public const long FewMegabytes = 100;

    /// <summary>A new one is its owner's alone, since it holds the hashes of passwords.</summary>
    public static string Create(string folder)
    {
        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, OwnerOnly);
        return folder;
    }

    /// <summary>On the folder's disk; null if the system does not tell, as for a network share on Windows.</summary>
    public static long? FreeMegabytes(string folder)
    {
        try
        {
            return new DriveInfo(Path.GetFullPath(folder)).AvailableFreeSpace >> 20;
        }
        catch (Exception problem) when (problem is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>For a verb that only reads, and must not make an empty store of a misspelt folder.</summary>
    public static string Existing(string folder) =>
        File.Exists(Path.Combine(folder, Database.FileName))
            ? folder
            : throw new BadInputException(folder, "there is no store here. Name its folder with --data.");
}
