using ThermoBench.Metrology;

namespace ThermoBench.App.Store;

/// <summary>The folder that holds a store.</summary>
internal static class StoreFolder
{
    /// <summary>A new one is its owner's alone, since it holds the hashes of passwords.</summary>
    public static void Create(string folder) =>
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    /// <summary>For a verb that only reads, and must not make an empty store of a misspelt folder.</summary>
    public static string Existing(string folder) =>
        File.Exists(Path.Combine(folder, Database.FileName)) ? folder : throw new BadInputException(folder, "there is no store here. Name its folder with --data.");
}
