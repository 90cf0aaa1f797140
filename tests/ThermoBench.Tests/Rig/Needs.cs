namespace ThermoBench.Tests.Rig;

/// <summary>What a test needs from outside the repository. Without it the test skips visibly; in CI it fails.</summary>
internal static class Needs
{
    /// <summary>A file or folder under <c>../shared/data</c>.</summary>
    public static string Data(string relativePath)
    {
        string path = Path.GetFullPath(Repository.Path("../shared/data/" + relativePath));
        Require(Path.Exists(path), $"../shared/data/{relativePath}");
        return path;
    }

    /// <summary>The full path of an outside program.</summary>
    public static string Program(string name)
    {
        // Debian puts servers in /usr/sbin, which is not on a plain user's PATH.
        string[] folders = [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/sbin"];
        string path = folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)).FirstOrDefault(File.Exists);
        Require(path is not null, $"the program {name}");
        return path;
    }

    public static void Require(bool present, string what)
    {
        if (present)
            return;
        Assert.False(Environment.GetEnvironmentVariable("THERMOBENCH_NO_SKIP") == "1", $"This run must not skip, and it lacks {what}.");
        Assert.Skip($"Needs {what}.");
    }
}
